//! What a puzzle gives, and the chapters that the puzzles come in.

use std::ops::Range;
use std::sync::{LazyLock, OnceLock};

use serde::Deserialize;

use super::{Draft, Objective, Price};
use crate::protocol::file::{ProtocolFile, Task};
use crate::text::find_keyword;

static PUZZLES: LazyLock<Vec<Puzzle>> = LazyLock::new(|| {
    let mut puzzles: Vec<Puzzle> = ron::from_str(include_str!("../../../assets/puzzles.ron"))
        .expect("the tests solve every puzzle");
    for at in 1..puzzles.len() {
        if puzzles[at].starts_as_the_one_before {
            puzzles[at].start = puzzles[at - 1].start.clone();
        }
    }
    puzzles
});

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Puzzle {
    /// The title and the introduction of the chapter that begins with it.
    #[serde(default)]
    chapter: Option<(String, String)>,
    /// Progress is stored under it.
    pub name: String,
    pub title: String,
    pub summary: String,
    pub task: String,
    /// What is said under the table until the first change, if not the usual words.
    #[serde(default)]
    pub introduction: Option<String>,
    /// These three are written as in a protocol file.
    #[serde(default)]
    pub(super) about: Option<String>,
    pub(super) inputs: Vec<String>,
    pub(super) cards: String,
    /// The word under each of the first cards, in place of what `cards` calls it.
    #[serde(default)]
    pub(super) labels: Vec<String>,
    /// How many cards of the row are drawn close together, if it is laid in piles.
    #[serde(default)]
    pub pile: Option<usize>,
    pub objective: Objective,
    /// How many cards may lie on the table, not counting a used solution's helpers.
    pub most_cards: usize,
    /// Whether solutions of earlier puzzles may be used as moves.
    #[serde(default)]
    pub builds_on_others: bool,
    /// What is there when it opens.
    #[serde(default)]
    pub start: Draft,
    #[serde(default)]
    starts_as_the_one_before: bool,
    /// From the vaguest to the plainest.
    pub hints: Vec<String>,
    /// What the best known protocols take that can be built here. None beats another in both ways.
    #[serde(default)]
    pub best: Vec<Price>,
    /// Whether the search proves that no protocol on as many cards as one of those takes fewer shuffles.
    #[serde(default)]
    pub is_best_proved: bool,
    /// What is said to whoever solves it.
    #[serde(default)]
    pub moral: String,
    /// The workshop's own, for hints to follow and to be lent to a learner who has none. One that is
    /// never lent may leave its settled cases open.
    #[serde(default)]
    pub(super) solution: Option<Draft>,
    #[serde(default)]
    pub as_move: Option<AsMove>,
    #[serde(skip)]
    model: OnceLock<ProtocolFile>,
}

/// How a puzzle's solution is offered in later ones.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct AsMove {
    pub name: String,
    /// The cards to choose for it, in words.
    pub takes: String,
    /// The word under each of its outputs.
    pub gives: Vec<String>,
}

pub(crate) struct Chapter {
    pub title: &'static str,
    pub introduction: &'static str,
    pub puzzles: Range<usize>,
}

impl Puzzle {
    /// A puzzle's number is its place here, so new ones go at the end.
    pub fn all() -> &'static [Self] {
        &PUZZLES
    }

    pub fn chapters() -> Vec<Chapter> {
        let groups = Self::all().chunk_by(|_, next| next.chapter.is_none());
        let chapter = |puzzles: &'static [Self]| {
            let ((title, introduction), first) = (puzzles[0].chapter.as_ref()?, puzzles[0].place());
            Some(Chapter { title, introduction, puzzles: first..first + puzzles.len() })
        };
        groups.filter_map(chapter).collect()
    }

    pub fn names() -> Vec<&'static str> {
        Self::all().iter().map(|it| it.name.as_str()).collect()
    }

    /// Its place, from its name or its number on screen.
    pub fn find(name: &str) -> Option<usize> {
        let number = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        number.or_else(|| find_keyword(name, &Self::names()).ok()).filter(|&it| it < PUZZLES.len())
    }

    /// Its number on screen, less one.
    pub fn place(&self) -> usize {
        Self::all().iter().take_while(|it| it.name != self.name).count()
    }

    pub fn is_free(&self) -> bool {
        matches!(self.objective, Objective::Free)
    }

    /// The puzzles whose solutions are moves in this one. None of them can lead back to it.
    pub fn earlier_moves(&self) -> impl Iterator<Item = (&'static Self, &'static AsMove)> {
        let known = if self.is_free() { PUZZLES.len() } else { self.place() };
        let has_cards_for =
            |it: &&Self| self.objective.has_numbers() || !it.objective.has_numbers();
        let known = Self::all()[..known].iter().filter(|_| self.builds_on_others);
        known.filter(has_cards_for).filter_map(|it| Some((it, it.as_move.as_ref()?)))
    }

    /// Its inputs, cards and promise, with no steps.
    pub(super) fn model(&self) -> &ProtocolFile {
        self.model.get_or_init(|| self.opening(&[]).expect("the tests solve every puzzle"))
    }

    /// How many cards each of its inputs lies on, when it is used as a move.
    pub fn input_sizes(&self) -> Vec<usize> {
        self.model().inputs.all().iter().map(|it| if it.is_bit { 2 } else { 1 }).collect()
    }

    /// What a file that is handed in for it must do, or why there is no such thing.
    pub fn task(&self) -> Result<Task, String> {
        // The helpers of the solutions that are used take no room on the table.
        let room = if self.builds_on_others { usize::MAX } else { self.most_cards };
        match self.objective {
            Objective::Free => Err("the free table has no task".into()),
            Objective::Cheat(_) => Err(format!("{} asks for no protocol", self.name)),
            _ => Ok(Task::of_puzzle(
                &self.name,
                self.model().clone(),
                self.objective.output_sizes(),
                room,
            )),
        }
    }
}
