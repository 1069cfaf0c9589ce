//! A protocol file as it is written. Files of every earlier version must keep parsing.

use ron::extensions::Extensions;
use serde::Deserialize;

use super::loose::{Loose, Shape};
use crate::text::{Entries, Word};

pub(super) const VERSION: u32 = 1;
/// Lets a step's own brackets hold its fields or its list: `Turn(cards: [1])`, `Cut(1, 2, 3)`.
pub(super) const EXTENSIONS: Extensions = Extensions::UNWRAP_VARIANT_NEWTYPES;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Written {
    pub version: Option<Word>,
    pub name: Option<Word>,
    pub inputs: Loose,
    pub cards: Loose,
    pub computes: Loose,
    pub steps: Vec<Step>,
}

pub(super) const STEP_NAMES: &[&str] =
    &["Rearrange", "Shuffle", "Scramble", "Cut", "Turn", "Result", "Output"];

#[derive(Deserialize)]
pub(super) enum Step {
    Rearrange(Loose),
    Shuffle(Loose<Outcome>),
    Scramble(Loose),
    Cut(Loose),
    Turn(Loose<Turn>),
    Result(Loose),
    Output(Loose),
}

impl Step {
    /// What to say when the step's brackets hold something of the wrong shape.
    pub fn right_form(&self) -> String {
        let form = match self {
            Self::Rearrange(_) => "every position in its new order, as in Rearrange([2, 1, 3])",
            Self::Shuffle(_) => Outcome::FORM,
            Self::Scramble(_) => "piles of positions, as in Scramble([[1, 2], [3, 4]])",
            Self::Cut(_) => "a list of positions, as in Cut([1, 2, 3])",
            Self::Turn(_) => Turn::FORM,
            Self::Result(_) => "0 or 1 for each formula, as in Result([1])",
            Self::Output(_) => "two positions for each formula, as in Output([[3, 4], [5, 6]])",
        };
        format!("expected {form}")
    }

    pub fn cases(&self) -> &[(String, Vec<Step>)] {
        if let Self::Turn(Loose::Fields(turn)) = self { &turn.cases.0 } else { &[] }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Turn {
    pub cards: Loose,
    #[serde(default)]
    pub cases: Entries<Vec<Step>>,
}

impl Shape for Turn {
    const FORM: &str = r#"Turn([1, 2]), or Turn(cards: [1, 2], cases: {"CH": [], "HC": []})"#;
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Outcome {
    pub order: Loose,
    pub chance: Option<Word>,
}

impl Shape for Outcome {
    const IS_LISTED: bool = true;
    const FORM: &str = "Shuffle([[1, 2], [2, 1]]), or \
        Shuffle([(order: [1, 2], chance: 1/3), (order: [2, 1], chance: 2/3)])";
}
