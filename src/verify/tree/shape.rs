//! What every format draws: states, their sequences, and the arrows between them.

use crate::cards::Face;
use crate::verify::exact::{Exact, Figure};

pub(crate) struct Tree {
    pub(super) name: String,
    pub(super) source: Option<String>,
    /// The inputs' names, and each setting of them in brief.
    pub(super) inputs: Vec<String>,
    pub(super) settings: Vec<String>,
    /// The root, then each of its subtrees in turn.
    pub(super) states: Vec<State>,
}

pub(super) struct State {
    /// The step that is taken next, and its line.
    pub step: usize,
    pub line: Option<usize>,
    pub label: Option<String>,
    pub sequences: Vec<Sequence>,
    pub action: String,
    pub fate: Fate,
    pub arrows: Vec<Arrow>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    GoesOn,
    UnsafeTurn,
    Ends,
    NeverEnds,
    NotDrawn,
}

pub(super) struct Sequence {
    pub cards: Vec<Face>,
    /// Its chance under each setting that allows it, scaled so that the likeliest setting's sum to 1.
    pub chances: Vec<(usize, Exact)>,
}

pub(super) struct Arrow {
    pub to: usize,
    pub shows: Vec<Face>,
    /// Of a turn's outcome, where that is the same under every input.
    pub chance: Option<Exact>,
    /// Whether it leads to a state that hangs elsewhere in the tree, as a loop's does.
    pub is_back: bool,
}

impl Tree {
    pub(super) fn title(&self) -> String {
        self.source.as_ref().map_or(self.name.clone(), |source| format!("{}, {source}", self.name))
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.states.iter().any(|state| state.fate == Fate::NotDrawn)
    }

    /// A sequence's chances as papers write them, such as `1/3 (X00 + X01) + X11`.
    pub(super) fn polynomial(
        &self,
        sequence: &Sequence,
        coefficient: impl Fn(Figure) -> String,
        variable: impl Fn(&str) -> String,
    ) -> String {
        let mut groups: Vec<(&Exact, Vec<String>)> = Vec::new();
        for (setting, chance) in &sequence.chances {
            let variable = variable(&self.settings[*setting]);
            match groups.iter_mut().find(|(known, _)| *known == chance) {
                Some((_, variables)) => variables.push(variable),
                None => groups.push((chance, vec![variable])),
            }
        }
        let term = |(chance, variables): &(&Exact, Vec<String>)| match &variables[..] {
            _ if chance.is_one() => variables.join(" + "),
            [one] => format!("{} {one}", coefficient(Figure::of(chance))),
            _ => format!("{} ({})", coefficient(Figure::of(chance)), variables.join(" + ")),
        };
        groups.iter().map(term).collect::<Vec<_>>().join(" + ")
    }
}

impl State {
    /// What stands under it, if no arrow leaves it.
    pub fn last_words(&self) -> Option<&str> {
        match self.fate {
            Fate::GoesOn | Fate::UnsafeTurn => None,
            Fate::Ends => Some(&self.action),
            Fate::NeverEnds => Some("never ends"),
            Fate::NotDrawn => Some("and so on"),
        }
    }
}
