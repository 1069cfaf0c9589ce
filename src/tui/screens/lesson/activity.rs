//! What the learner has done on one page.

use std::rc::Rc;
use std::time::Duration;

use super::histogram::Histograms;
use super::lab::LabState;
use super::paging::Paging;
use super::practice::Practice;
use super::proving::Proving;
use super::quiz::{Asked, Quiz};
use crate::learn::{Attempt, Page};
use crate::tui::Shared;
use crate::tui::input::{Command, Key};

pub enum Activity {
    Reading,
    Practice(Box<Practice>),
    Predicting(Asked),
    Lab(Box<LabState>),
    Histograms(Box<Histograms>),
    Proving(Box<Proving>),
    Quiz(Quiz),
}

impl Activity {
    pub fn new(page: &Page, shared: &mut Shared) -> Self {
        let motion = shared.settings.motion;
        let mut chance = || shared.home.chance();
        match page {
            Page::Read(_) | Page::Play { .. } | Page::Reveal() => Self::Reading,
            Page::Do(exercise) => Self::Practice(
                Practice::new(Attempt::new(exercise.clone(), chance()), motion).into(),
            ),
            Page::Predict(question) => Self::Predicting(Asked::new(question, &mut chance())),
            Page::Lab(recipe) => {
                let lab = recipe.build().expect("the tests take every lesson");
                Self::Lab(LabState::new(lab.into(), chance(), motion).into())
            }
            Page::File(lab) => Self::Lab(LabState::new(Rc::clone(lab), chance(), motion).into()),
            Page::Tally(tally) => Self::Histograms(Histograms::new(tally, chance(), motion).into()),
            Page::Proof(page) => Self::Proving(Proving::new(page, chance()).into()),
            Page::Ask(questions) => Self::Quiz(Quiz::new(questions, &mut chance())),
        }
    }

    /// Whether a list is open on top of the page.
    pub fn is_asking(&self) -> bool {
        match self {
            Self::Lab(state) => state.choosing.is_some(),
            Self::Practice(practice) => practice.handling.is_asking(),
            _ => false,
        }
    }

    pub fn commands(&self, can_go_back: bool) -> Vec<Command> {
        match self {
            Self::Reading => Paging::commands(can_go_back),
            Self::Practice(practice) => practice.commands(),
            Self::Predicting(_) => Asked::commands("predict"),
            Self::Lab(state) => state.commands(),
            Self::Histograms(histograms) => histograms.commands(),
            Self::Proving(proving) => proving.commands(),
            Self::Quiz(quiz) => quiz.commands(),
        }
    }

    pub fn press(&mut self, key: Key) -> Paging {
        match self {
            Self::Reading => Paging::when_reading(key),
            Self::Practice(practice) => practice.press(key),
            Self::Predicting(asked) => match key {
                Key::Left => Paging::Back,
                _ if asked.press(key) => Paging::On,
                _ => Paging::for_key(key),
            },
            Self::Lab(state) => state.press(key),
            Self::Histograms(histograms) => histograms.press(key),
            Self::Proving(proving) => proving.press(key),
            Self::Quiz(quiz) => quiz.press(key),
        }
    }

    pub fn pass(&mut self, time: Duration) {
        match self {
            Self::Practice(practice) => practice.handling.pass(time),
            Self::Lab(state) => state.pass(time),
            Self::Histograms(histograms) => histograms.pass(time),
            _ => {}
        }
    }

    pub fn timeout(&self) -> Option<Duration> {
        match self {
            Self::Practice(practice) => practice.handling.timeout(),
            Self::Lab(state) => state.timeout(),
            Self::Histograms(histograms) => histograms.timeout(),
            _ => None,
        }
    }
}
