//! What a puzzle asks for.

use std::collections::BTreeMap;

use serde::Deserialize;

/// For each answer, a formula for its share of the chances, as in a protocol file.
type Chances = BTreeMap<String, String>;

#[derive(Deserialize)]
pub(crate) enum Objective {
    /// A formula's value is said aloud. The words are what 0 and 1 mean.
    Say(String, [String; 2]),
    /// 0 or 1 is said aloud, each half the time.
    Toss,
    /// Each formula's value is left face down.
    Leave(Vec<String>),
    /// One card is left face down: a numbered one, or a ♣ for none.
    Draw(Chances),
    /// A card of a hand is named aloud, or 0 for none. The cards that can be named are those that fit.
    Play(Chances),
    /// The cards are accepted if the formula holds.
    Prove(String),
    /// The steps are a given proof of the formula, and the learner lays cards that fool it.
    Cheat(String),
    Free,
}

impl Objective {
    pub fn is_proof(&self) -> bool {
        matches!(self, Self::Prove(_) | Self::Cheat(_))
    }

    /// Whether its table has numbered cards.
    pub fn has_numbers(&self) -> bool {
        matches!(self, Self::Draw(_) | Self::Play(_))
    }

    /// How many cards hold each value of a face-down answer. It is empty if the answer is said aloud.
    pub fn output_sizes(&self) -> Vec<usize> {
        match self {
            Self::Leave(formulas) => vec![2; formulas.len()],
            Self::Draw(_) => vec![1],
            _ => Vec::new(),
        }
    }

    /// The numbers of the cards that get a ✓.
    pub(super) fn fitting_cards(&self) -> Vec<usize> {
        if let Self::Play(chances) = self { (1..chances.len()).collect() } else { Vec::new() }
    }

    /// What each value means that may be said aloud, from 0.
    pub fn meanings(&self) -> Vec<String> {
        match self {
            Self::Say(_, words) => words.to_vec(),
            Self::Play(_) => {
                let cards = self.fitting_cards().into_iter().map(|it| format!("she plays #{it}"));
                ["no card of hers fits".into()].into_iter().chain(cards).collect()
            }
            Self::Prove(_) | Self::Cheat(_) => vec!["reject".into(), "accept".into()],
            Self::Toss | Self::Free => vec![String::new(); 2],
            Self::Leave(_) | Self::Draw(_) => Vec::new(),
        }
    }

    /// As a field of a protocol file.
    pub(super) fn promise(&self) -> String {
        match self {
            Self::Say(formula, _) => format!("computes: [{formula:?}]"),
            Self::Toss => r#"chances: {"0": "1", "1": "1"}"#.into(),
            Self::Leave(formulas) => format!("computes: {formulas:?}"),
            Self::Draw(chances) | Self::Play(chances) => format!("chances: {chances:?}"),
            Self::Prove(formula) | Self::Cheat(formula) => format!("proves: {formula:?}"),
            Self::Free => r#"computes: ["0"]"#.into(),
        }
    }
}
