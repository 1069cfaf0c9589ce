//! What a puzzle gives, and what it asks for.

use std::fmt;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::Draft;
use super::outline::read_protocol;
use crate::protocol::file::Task;
use crate::text::{count, find_keyword};

static PUZZLES: LazyLock<Vec<Puzzle>> = LazyLock::new(|| {
    ron::from_str(include_str!("../../../assets/puzzles.ron"))
        .expect("the tests solve every puzzle")
});

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Puzzle {
    /// Progress is stored under it.
    pub name: String,
    pub title: String,
    pub summary: String,
    pub task: String,
    /// These two are written as in a protocol file.
    inputs: Vec<String>,
    cards: String,
    pub goal: Goal,
    /// How many cards there may be with those that the learner adds.
    pub most_cards: usize,
    /// What is there when it opens.
    #[serde(default)]
    pub start: Draft,
    /// From the vaguest to the plainest.
    pub hints: Vec<String>,
    /// What the best known protocols take that can be built here. None beats another in both ways.
    pub best: Vec<Price>,
    /// What is said to whoever solves it.
    #[serde(default)]
    pub moral: String,
}

#[derive(Deserialize)]
pub(crate) enum Goal {
    /// A formula's value is said aloud. The words are what 0 and 1 mean.
    Say(String, [String; 2]),
    /// 0 or 1 is said aloud, each half the time.
    Toss,
    /// Each formula's value is left face down.
    Leave(Vec<String>),
    Free,
}

/// Fewer cards count first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Price {
    pub cards: usize,
    /// In the longest run.
    pub shuffles: usize,
}

impl Price {
    pub fn is_within(self, other: Self) -> bool {
        self.cards <= other.cards && self.shuffles <= other.shuffles
    }
}

impl fmt::Display for Price {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}", count(self.cards, "card"), count(self.shuffles, "shuffle"))
    }
}

impl Puzzle {
    /// The free table comes last.
    pub fn all() -> &'static [Self] {
        &PUZZLES
    }

    pub fn names() -> Vec<&'static str> {
        Self::all().iter().map(|it| it.name.as_str()).collect()
    }

    /// Its place, from its name or its number on screen.
    pub fn find(name: &str) -> Option<usize> {
        let number = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        number.or_else(|| find_keyword(name, &Self::names()).ok()).filter(|&it| it < PUZZLES.len())
    }

    pub fn is_free(&self) -> bool {
        matches!(self.goal, Goal::Free)
    }

    /// What a file that is handed in for it must do. The free table asks for nothing.
    pub fn task(&self) -> Option<Task> {
        let model = read_protocol(&self.file(&Draft::default(), self.formulas(), "")).ok()?;
        let announces = !matches!(self.goal, Goal::Leave(_));
        (!self.is_free()).then(|| Task::of_puzzle(&self.name, model, announces, self.most_cards))
    }

    /// The formulas that it asks for, or none if any answer may do.
    pub(super) fn formulas(&self) -> &[String] {
        match &self.goal {
            Goal::Say(formula, _) => std::slice::from_ref(formula),
            Goal::Leave(formulas) => formulas,
            Goal::Toss | Goal::Free => &[],
        }
    }

    /// A protocol file of these steps.
    pub(super) fn file(&self, draft: &Draft, formulas: &[String], steps: &str) -> String {
        let added = draft.added.iter().map(|it| it.word());
        let cards = [self.cards.as_str()].into_iter().chain(added).collect::<Vec<_>>().join(" ");
        let mut inputs = self.inputs.clone();
        inputs.extend(draft.added.iter().filter(|it| it.is_input()).map(|it| it.word().into()));
        let promise = match self.goal {
            Goal::Toss => r#"chances: {"0": "1", "1": "1"}"#.into(),
            _ if formulas.is_empty() => r#"computes: ["0"]"#.into(),
            _ => format!("computes: {formulas:?}"),
        };
        format!(
            "(\n    version: 2,\n    name: {:?},\n    inputs: {inputs:?},\n    cards: {cards:?},\n    \
             {promise},\n    steps: [\n{steps}    ],\n)\n",
            self.title
        )
    }
}
