//! Puzzles, and the protocols that a learner builds for them. Its words are in assets/puzzles.ron.

mod draft;
mod export;
mod puzzle;
mod state;
mod survey;
mod verdict;

pub(crate) use draft::{Added, Draft, End, Waypoint};
pub(crate) use export::export;
pub(crate) use puzzle::{Aim, Price, Puzzle};
pub(crate) use state::State;
pub(crate) use survey::{Entry, Kind, Survey};
pub(crate) use verdict::Verdict;
