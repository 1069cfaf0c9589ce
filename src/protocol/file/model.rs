//! A protocol file, once it has been read and checked.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::faces::Case;
use super::formula::Formula;
use super::inputs::Inputs;
use super::notes::{NOTHING, Note};
use super::orders::{self, Order};
use super::players::{Player, Viewer};
use super::promise::Promise;
use super::row::CardGroup;
use super::shuffles::Shuffle;
use crate::cards::Face;

#[derive(Clone, Debug)]
pub(crate) struct ProtocolFile {
    pub name: String,
    /// Whose protocol it is.
    pub source: Option<String>,
    pub about: Option<String>,
    pub inputs: Inputs,
    pub players: Vec<Player>,
    /// Who is judged, besides an onlooker: each player, unless some are judged together.
    pub viewers: Vec<Viewer>,
    /// The player that each of the first values of an `Output` goes to.
    pub gives: Vec<usize>,
    /// The opening sequence, from left to right.
    pub groups: Vec<CardGroup>,
    pub row_as_written: String,
    /// How many places the row has, with those that only a `Use` fills.
    pub places: usize,
    pub notes: Vec<Note>,
    /// The most cards of each face that it takes to lay any input, and to run what it uses.
    pub deck: BTreeMap<Face, usize>,
    pub promise: Promise,
    /// Whether an `Output` is a secret in its own right. Before format 3 only the inputs were, which
    /// makes a difference to the leak of a file that is not correct.
    pub has_secret_outputs: bool,
    /// Every step in the order of the file, with those of branches and of used protocols.
    pub steps: Vec<Instruction>,
    /// Where it was read from, for messages.
    pub(super) file: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Instruction {
    pub action: Action,
    /// Its number in the file, from 1, and its line. A used protocol's steps have those of the `Use`.
    pub number: usize,
    pub line: Option<usize>,
    /// The used protocol that it belongs to.
    pub within: Option<String>,
    /// The step that follows, unless a branch or an ending says otherwise.
    pub(super) next: Option<usize>,
    pub(super) is_in_case: bool,
    /// Whether its orders were written as lists and not as cycles. Papers often mean a list's
    /// inverse.
    pub(super) is_listed: bool,
    /// A bit for each note that this step or a later one may read, before it is written again.
    pub(super) notes_needed: u128,
}

/// What a step does. docs/maintainer/adding-a-game.md lists the places that a new one must be added to.
///
/// Positions count from zero here, and from one in files and on screen.
#[derive(Clone, Debug)]
pub(crate) enum Action {
    /// Moves the cards in the open.
    Rearrange(Order),
    Shuffle(Shuffle),
    /// Turns the card at `by` in each pile, and orders the piles by those.
    Sort {
        piles: Vec<Vec<usize>>,
        by: usize,
    },
    /// Player `by` draws one of `values` in private, and remembers it as a note.
    Toss {
        by: usize,
        note: usize,
        values: RangeInclusive<usize>,
    },
    /// Player `by` alone sees some cards, and may remember their value as a note.
    Look {
        by: usize,
        cards: Vec<usize>,
        note: Option<usize>,
    },
    /// A rearrangement out of sight, if a formula holds. `when` is that as it is shown.
    Private {
        by: Option<usize>,
        when: String,
        formula: Formula,
        order: Order,
    },
    /// Turns cards face up. With `cases`, what they show decides the next step.
    Turn {
        cards: Vec<usize>,
        cases: Vec<Case>,
    },
    /// Goes on to one of these steps, by open and even chance.
    Choose(Vec<Option<usize>>),
    /// Begins another protocol, whose steps follow, on the cards `taken`. Its helpers are laid.
    Use {
        name: String,
        taken: Vec<usize>,
        helpers: Vec<(usize, Face)>,
    },
    /// Ends a used protocol: some places are cleared, and `order` then brings its outputs to theirs.
    Return {
        cleared: Vec<usize>,
        order: Order,
        outputs: Vec<Vec<usize>>,
    },
    Label(String),
    Goto(String),
    /// Announces the values. In a proof, 1 accepts and 0 rejects.
    Result(Vec<i64>),
    /// Names the face-down cards that hold each value.
    Output(Vec<Vec<usize>>),
}

impl Action {
    pub fn is_ending(&self) -> bool {
        matches!(self, Self::Result(_) | Self::Output(_))
    }

    /// The places whose faces it shows, be it only to one player.
    pub fn shown(&self) -> Vec<usize> {
        match self {
            Self::Turn { cards, .. } | Self::Look { cards, .. } => cards.clone(),
            Self::Sort { piles, by } => piles.iter().map(|pile| pile[*by]).collect(),
            Self::Rearrange(_)
            | Self::Shuffle(_)
            | Self::Toss { .. }
            | Self::Private { .. }
            | Self::Choose(_)
            | Self::Use { .. }
            | Self::Return { .. }
            | Self::Label(_)
            | Self::Goto(_)
            | Self::Result(_)
            | Self::Output(_) => Vec::new(),
        }
    }
}

impl Instruction {
    /// Every step that may follow it. `None` is the end of the list of steps.
    pub(super) fn successors(&self) -> Vec<Option<usize>> {
        match &self.action {
            Action::Turn { cases, .. } if !cases.is_empty() => {
                cases.iter().map(|it| it.next).collect()
            }
            Action::Choose(starts) => starts.clone(),
            action if action.is_ending() => Vec::new(),
            _ => vec![self.next],
        }
    }

    /// Where each of its branches begins.
    pub(super) fn branches_mut(&mut self) -> Vec<&mut Option<usize>> {
        match &mut self.action {
            Action::Turn { cases, .. } => cases.iter_mut().map(|case| &mut case.next).collect(),
            Action::Choose(starts) => starts.iter_mut().collect(),
            _ => Vec::new(),
        }
    }

    /// "step 3", or "step 3, in xor".
    pub fn name(&self) -> String {
        let within = self.within.as_ref().map(|name| format!(", in {name}"));
        format!("step {}{}", self.number, within.unwrap_or_default())
    }
}

impl ProtocolFile {
    /// The cards to lay for a setting of the inputs.
    pub fn sequence(&self, setting: usize) -> Vec<Face> {
        self.groups.iter().flat_map(|group| group.faces(setting)).copied().collect()
    }

    /// The same, followed by the empty places and the notes.
    pub fn opening_row(&self, setting: usize) -> Vec<Face> {
        let mut row = self.sequence(setting);
        row.resize(self.places + self.notes.len(), NOTHING);
        row
    }

    pub fn cards(&self) -> usize {
        self.deck.values().sum()
    }

    pub fn has_loop(&self) -> bool {
        let mut steps = self.steps.iter().enumerate();
        steps.any(|(index, step)| step.next.is_some_and(|next| next <= index))
    }

    /// Whether its answers are public, and not left face down.
    pub fn announces(&self) -> bool {
        let ending = self.steps.iter().find(|step| step.action.is_ending());
        ending.is_some_and(|step| matches!(step.action, Action::Result(_)))
    }

    /// Whether someone moves cards out of sight, and so could peek or cheat unseen.
    pub fn trusts_private_moves(&self) -> bool {
        self.steps.iter().any(|step| matches!(step.action, Action::Private { .. }))
    }

    /// Whether some `Result` can never be right, but would make sense as card positions. The author
    /// then probably meant `Output`.
    pub fn has_positions_as_result(&self) -> bool {
        let (settings, cards) = (0..self.inputs.settings(), self.places);
        let is_promised = |values: &Vec<i64>| {
            settings.clone().flat_map(|it| self.promise.answers(it)).any(|it| it.0 == *values)
        };
        self.steps.iter().any(|step| {
            matches!(&step.action, Action::Result(values)
                if values.len() > 1 && orders::positions(values, cards).is_ok() && !is_promised(values))
        })
    }

    /// The protocol with each listed order inverted, unless that changes nothing. It is for a hint:
    /// papers list where each card goes, and files list where each comes from.
    pub fn with_lists_inverted(&self) -> Option<Self> {
        let (mut other, mut differs) = (self.clone(), false);
        for step in other.steps.iter_mut().filter(|step| step.is_listed) {
            differs |= match &mut step.action {
                Action::Rearrange(order) | Action::Private { order, .. } => {
                    std::mem::replace(order, orders::inverse(order)) != *order
                }
                Action::Shuffle(it) => std::mem::replace(it, it.inverted()) != *it,
                _ => false,
            };
        }
        differs.then_some(other)
    }
}
