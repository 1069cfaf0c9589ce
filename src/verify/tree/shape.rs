//! What every format draws: states, their sequences, and the arrows between them.

use std::collections::BTreeSet;

use crate::cards::Face;
use crate::verify::exact::{Exact, Figure};

pub(crate) struct Tree {
    pub(super) name: String,
    pub(super) source: Option<String>,
    /// The inputs' names, and each setting of them in brief.
    pub(super) inputs: Vec<String>,
    pub(super) settings: Vec<String>,
    /// Whose view it is, unless an onlooker's.
    pub(super) seat: Option<String>,
    /// Whether it starts from a proof's witnesses alone.
    pub(super) is_of_witnesses: bool,
    pub(super) sums: Vec<Sum>,
    /// The root, then each of its subtrees in turn.
    pub(super) states: Vec<TreeState>,
}

/// One variable for all the settings that share an answer, as papers write X₀.
pub(super) struct Sum {
    pub answer: String,
    pub settings: Vec<usize>,
}

pub(super) struct TreeState {
    /// The number of the step that is taken next, and its line.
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
    /// The coins and looks that a later move depends on, each with its value.
    pub notes: Vec<(String, Option<usize>)>,
    /// Its chance under each setting that allows it, scaled so that the likeliest setting's sum to 1.
    pub chances: Vec<(usize, Exact)>,
}

pub(super) struct Arrow {
    pub to: usize,
    pub shows: Vec<Face>,
    /// What a coin or a challenge comes out as: the number, and that in words.
    pub draws: Option<(usize, String)>,
    /// Of a turn's outcome, where that is the same under every input.
    pub chance: Option<Exact>,
    /// Whether it leads to a state that hangs elsewhere in the tree, as a loop's does.
    pub is_back: bool,
}

impl Tree {
    pub(super) fn title(&self) -> String {
        self.source.as_ref().map_or(self.name.clone(), |source| format!("{}, {source}", self.name))
    }

    /// What sets it apart from an onlooker's tree over all inputs.
    pub(super) fn remarks(&self) -> Vec<String> {
        let seat = self.seat.as_ref().map(|name| format!("This is the view of {name}."));
        let witnesses = self.is_of_witnesses.then(|| {
            "Only the witnesses are laid, so this says nothing of cheats; verify does.".to_owned()
        });
        seat.into_iter().chain(witnesses).collect()
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.states.iter().any(|state| state.fate == Fate::NotDrawn)
    }

    /// The subscripts of the variables that have each coefficient in a sequence's chances.
    fn terms<'a>(&'a self, sequence: &'a Sequence) -> Vec<(&'a Exact, Vec<&'a str>)> {
        let mut groups: Vec<(&Exact, Vec<usize>)> = Vec::new();
        for (setting, chance) in &sequence.chances {
            match groups.iter_mut().find(|(known, _)| *known == chance) {
                Some((_, settings)) => settings.push(*setting),
                None => groups.push((chance, vec![*setting])),
            }
        }
        let subscripts = |mut settings: Vec<usize>| {
            let mut subscripts = Vec::new();
            for sum in &self.sums {
                if sum.settings.iter().all(|it| settings.binary_search(it).is_ok()) {
                    settings.retain(|it| sum.settings.binary_search(it).is_err());
                    subscripts.push(sum.answer.as_str());
                }
            }
            subscripts.extend(settings.into_iter().map(|it| self.settings[it].as_str()));
            subscripts
        };
        groups.into_iter().map(|(chance, settings)| (chance, subscripts(settings))).collect()
    }

    /// What each sum that the tree uses stands for, such as `X0 = X00 + X01 + X10`.
    pub(super) fn legend(&self, variable: impl Fn(&str) -> String) -> Vec<String> {
        const MOST_SPELT_OUT: usize = 8;
        let sequences = self.states.iter().flat_map(|state| &state.sequences);
        let used: BTreeSet<&str> =
            sequences.flat_map(|it| self.terms(it)).flat_map(|(_, names)| names).collect();
        let equation = |sum: &Sum| {
            let mut terms: Vec<String> =
                sum.settings.iter().map(|&it| variable(&self.settings[it])).collect();
            if terms.len() > MOST_SPELT_OUT {
                terms.splice(3..terms.len() - 1, ["...".to_owned()]);
            }
            format!("{} = {}", variable(&sum.answer), terms.join(" + "))
        };
        self.sums.iter().filter(|sum| used.contains(sum.answer.as_str())).map(equation).collect()
    }

    /// A sequence's chances as papers write them, such as `1/3 (X00 + X01) + X11`.
    pub(super) fn polynomial(
        &self,
        sequence: &Sequence,
        coefficient: impl Fn(Figure) -> String,
        variable: impl Fn(&str) -> String,
    ) -> String {
        if self.inputs.is_empty() {
            return sequence
                .chances
                .iter()
                .map(|(_, chance)| coefficient(Figure::of(chance)))
                .collect();
        }
        let groups = self.terms(sequence).into_iter();
        let groups: Vec<(&Exact, Vec<String>)> = groups
            .map(|(chance, subscripts)| (chance, subscripts.into_iter().map(&variable).collect()))
            .collect();
        let term = |(chance, variables): &(&Exact, Vec<String>)| match &variables[..] {
            _ if chance.is_one() => variables.join(" + "),
            [one] => format!("{} {one}", coefficient(Figure::of(chance))),
            _ => format!("{} ({})", coefficient(Figure::of(chance)), variables.join(" + ")),
        };
        groups.iter().map(term).collect::<Vec<_>>().join(" + ")
    }
}

impl Sequence {
    /// " r=0 x=1", to follow the cards.
    pub fn notes_in_words(&self) -> String {
        let value = |value: &Option<usize>| value.map_or("?".into(), |it| it.to_string());
        self.notes.iter().map(|(name, it)| format!(" {name}={}", value(it))).collect()
    }
}

impl Arrow {
    /// Whether it is one of the ways in which its step can be seen to go.
    pub fn is_outcome(&self) -> bool {
        !self.shows.is_empty() || self.draws.is_some()
    }

    pub fn draws_in_words(&self) -> &str {
        self.draws.as_ref().map_or("", |(_, words)| words)
    }
}

impl TreeState {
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
