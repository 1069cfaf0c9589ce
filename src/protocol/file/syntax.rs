//! A protocol file as it is written. Files of every earlier version must keep parsing.

use serde::Deserialize;

use crate::text::{Entries, Word};

pub(super) const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Written {
    #[serde(rename = "version")]
    pub _version: Option<u32>,
    pub name: Option<String>,
    pub inputs: Vec<String>,
    pub cards: String,
    pub computes: Vec<Word>,
    pub steps: Vec<Step>,
}

pub(super) const STEP_NAMES: &[&str] =
    &["Rearrange", "Shuffle", "Scramble", "Cut", "Turn", "Result", "Output"];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) enum Step {
    Rearrange(Vec<i64>),
    Shuffle(Vec<Outcome>),
    Scramble(Vec<Vec<i64>>),
    Cut(Vec<i64>),
    Turn {
        cards: Vec<i64>,
        #[serde(default)]
        cases: Entries<Vec<Step>>,
    },
    Result(Vec<i64>),
    Output(Vec<Vec<i64>>),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Outcome {
    pub order: Vec<i64>,
    pub chance: Option<Word>,
}
