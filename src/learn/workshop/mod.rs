//! Puzzles, and the protocols that a learner builds for them. Its words are in assets/puzzles.ron.

mod draft;
mod export;
mod outline;
mod puzzle;
mod state;
mod verdict;

pub(crate) use draft::{Added, Draft, End, Position};
pub(crate) use export::export;
pub(crate) use outline::{Item, ItemKind, Outline};
pub(crate) use puzzle::{Goal, Price, Puzzle};
pub(crate) use state::State;
pub(crate) use verdict::Verdict;
