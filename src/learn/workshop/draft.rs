//! A protocol that is being built, and the changes that can be made to it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::DraftStep;

/// It is stored with the learner's progress, so its shape is part of that format.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Draft {
    /// What has been laid to the right of the puzzle's cards.
    pub added: Vec<Added>,
    #[serde(rename = "line")]
    pub steps: Block,
    /// Where the learner has laid a ♥, in a puzzle that asks for a cheat.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub hearts: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "&str", try_from = "String")]
pub(crate) enum Added {
    Club,
    Heart,
    ThirdInput,
}

impl From<Added> for &str {
    fn from(added: Added) -> Self {
        added.word()
    }
}

impl TryFrom<String> for Added {
    type Error = String;

    fn try_from(word: String) -> Result<Self, String> {
        let known =
            [Self::Club, Self::Heart, Self::ThirdInput].into_iter().find(|it| it.word() == word);
        known.ok_or(format!("{word:?} cannot be added; choose \"C\", \"H\" or \"c\""))
    }
}

impl Added {
    /// As a protocol file lays it.
    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Club => "C",
            Self::Heart => "H",
            Self::ThirdInput => "c",
        }
    }

    pub(super) fn is_input(self) -> bool {
        self == Self::ThirdInput
    }
}

/// Moves that follow one another without a turn.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Block {
    pub moves: Vec<DraftStep>,
    #[serde(skip_serializing_if = "End::is_open")]
    pub end: End,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum End {
    #[default]
    Open,
    /// The cards, and what follows each sight of them, such as "CH". A case that cannot come up
    /// just now is kept, since another change may bring it back.
    Turn(Vec<usize>, BTreeMap<String, Block>),
    Say(i64),
    /// The cards of each face-down value in turn.
    Leave(Vec<usize>),
}

impl End {
    fn is_open(&self) -> bool {
        *self == Self::Open
    }
}

/// A point between two moves.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Position {
    /// What the turns on the way have shown.
    pub cases: Vec<String>,
    /// The moves made since the last of them.
    pub moves: usize,
}

impl Block {
    /// Its steps, those of every case included.
    pub(super) fn size(&self) -> usize {
        let cases = if let End::Turn(_, cases) = &self.end { Some(cases) } else { None };
        self.moves.len() + 1 + cases.into_iter().flatten().map(|it| it.1.size()).sum::<usize>()
    }

    /// Counts one more for every position past `last`.
    fn shift_past(&mut self, last: usize) {
        let shift =
            |cards: &mut [usize]| cards.iter_mut().filter(|it| **it > last).for_each(|it| *it += 1);
        for step in &mut self.moves {
            match step {
                DraftStep::Swap(cards)
                | DraftStep::Cut(cards)
                | DraftStep::Use(_, cards)
                | DraftStep::Mark(cards) => shift(cards),
                DraftStep::Scramble(piles) | DraftStep::Sort(piles) => {
                    piles.iter_mut().for_each(|it| shift(it))
                }
            }
        }
        match &mut self.end {
            End::Open | End::Say(_) => {}
            End::Leave(cards) => shift(cards),
            End::Turn(cards, cases) => {
                shift(cards);
                cases.values_mut().for_each(|case| case.shift_past(last));
            }
        }
    }

    fn find(&mut self, cases: &[String]) -> &mut Self {
        let Some((case, rest)) = cases.split_first() else { return self };
        match self.end {
            End::Turn(_, ref mut known) => known.entry(case.clone()).or_default().find(rest),
            _ => self,
        }
    }
}

impl Draft {
    /// With more cards to the right of the `laid` ones. The places that a used solution has added
    /// there move along, and the steps follow them.
    pub fn with(&self, added: Added, laid: usize) -> Self {
        let mut draft = self.clone();
        draft.added.push(added);
        (0..if added.is_input() { 2 } else { 1 }).for_each(|_| draft.steps.shift_past(laid));
        draft
    }

    pub fn insert(&mut self, at: &Position, it: DraftStep) {
        self.steps.find(&at.cases).moves.insert(at.moves, it);
    }

    /// Takes out the move that ends at this position.
    pub fn remove(&mut self, after: &Position) {
        self.steps.find(&after.cases).moves.remove(after.moves - 1);
    }

    /// Whatever came after this position is dropped.
    pub fn end(&mut self, at: &Position, end: End) {
        let block = self.steps.find(&at.cases);
        block.moves.truncate(at.moves);
        block.end = end;
    }

    /// Whatever came after this position goes on in each case.
    pub fn turn(&mut self, at: &Position, cards: Vec<usize>, cases: Vec<String>) {
        let block = self.steps.find(&at.cases);
        let rest = Block { moves: block.moves.split_off(at.moves), end: block.end.clone() };
        block.end = End::Turn(cards, cases.into_iter().map(|case| (case, rest.clone())).collect());
    }
}
