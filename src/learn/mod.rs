//! The course. Its words are in assets/lessons.

mod exercise;
mod job;
mod lab;
mod moves;
mod notebook;
mod proof;
pub(crate) mod read_her_hand;
mod recipe;
mod row;
mod score;
mod tally;
pub(crate) mod workshop;

use std::rc::Rc;
use std::sync::Arc;

use ron::extensions::Extensions;
use serde::Deserialize;

pub(crate) use exercise::{Attempt, Exercise};
pub(crate) use job::Job;
pub(crate) use lab::{Findings, Lab, Trial};
pub(crate) use moves::{Move, numbers};
pub(crate) use notebook::{Notebook, Notes};
pub(crate) use proof::{Check, Figure, Part, Proof, ProofPage};
pub(crate) use row::{VisibleCard, VisibleRow};
pub(crate) use score::Score;
pub(crate) use tally::Tally;

use crate::cards::{Colour, Face, Pack};
use crate::table::Sight;
use crate::text::find_keyword;
use crate::verify::Experiment;

macro_rules! lessons {
    ($($name:literal)+) => { &[$(($name, include_str!(concat!("../../assets/lessons/", $name, ".ron")))),+] };
}

const LESSONS: &[(&str, &str)] = lessons! {
    "bits" "shuffles" "five-card" "xor-copy" "and" "lottery" "selection" "full-deal" "games" "cost"
    "tickets" "colour" "knockout" "moves" "santa" "proofs"
};

pub(crate) struct Chapter {
    pub title: &'static str,
    /// How many lessons it has. They follow on from the last chapter's.
    pub lessons: usize,
}

pub(crate) const CHAPTERS: [Chapter; 3] = [
    Chapter { title: "The way to the virtual player", lessons: 7 },
    Chapter { title: "Optional: more about the virtual player", lessons: 7 },
    Chapter {
        title: "Optional: more that cards can do. These need only lessons 1 and 2",
        lessons: 2,
    },
];

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Lesson {
    /// Its place in the course. A protocol file has none.
    #[serde(skip)]
    pub number: Option<usize>,
    pub title: String,
    pub summary: String,
    pub pages: Vec<Page>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Page {
    Read(Reading),
    Do(Exercise),
    /// A question that is not judged until the next `Reveal`.
    Predict(Question),
    Reveal(),
    Lab(Box<recipe::Recipe>),
    Tally(Box<Tally>),
    Proof(ProofPage),
    /// An invitation to a level of "Read her hand", counted from 1.
    Play {
        level: usize,
        page: Reading,
    },
    Ask(Vec<Question>),
    #[serde(skip)]
    File(Rc<Lab>),
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Reading {
    pub title: String,
    /// Groups of cards, each with a caption.
    #[serde(default)]
    pub picture: Vec<(String, String)>,
    /// Whether each group is five cards in a ring.
    #[serde(default)]
    pub rings: bool,
    pub text: String,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Question {
    pub question: String,
    pub answers: Vec<Answer>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Answer {
    pub text: String,
    #[serde(default)]
    pub right: bool,
    pub because: String,
}

pub(crate) fn names() -> Vec<&'static str> {
    LESSONS.iter().map(|(name, _)| *name).collect()
}

fn ron_options() -> ron::Options {
    let extensions = Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES;
    ron::Options::default().with_default_extension(extensions)
}

impl Lesson {
    /// Lessons count from zero here, and from one on screen.
    pub fn numbered(number: usize) -> Option<Self> {
        let lesson =
            ron_options().from_str(LESSONS.get(number)?.1).expect("the tests take every lesson");
        Some(Self { number: Some(number), ..lesson })
    }

    /// By its name, or by its number on screen.
    pub fn named(name: &str) -> Option<Self> {
        let number = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        Self::numbered(number.or_else(|| find_keyword(name, &names()).ok())?)
    }

    pub fn of_file(experiment: Arc<Experiment>) -> Self {
        let title = experiment.file().map_or(&experiment.name, |file| &file.name).clone();
        let pages = vec![Page::File(Rc::new(Lab::of_file(experiment)))];
        Self { number: None, title, summary: String::new(), pages }
    }
}

/// One card of a picture, and whether it is a helper card. `?` and `#` are backs.
pub(crate) fn pictured(word: &str) -> (Sight, bool) {
    let helpers = [Face::CLUB, Face::HEART, Face::theta(0), Face::theta(1)];
    let mut helpers = helpers.into_iter().chain(Colour::ALL.map(Face::token));
    let helper = helpers.find(|face| face.to_string() == word);
    let card =
        || [Pack::Uno, Pack::Playing, Pack::Tiles].into_iter().find_map(|it| it.parse(word).ok());
    (helper.or_else(card).map_or(Sight::Back, Sight::Up), helper.is_some() || word == "?")
}
