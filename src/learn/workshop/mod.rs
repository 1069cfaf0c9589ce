//! Puzzles, and the protocols that a learner builds for them. Its words are in assets/puzzles.ron.
//!
//! A `draft` is what the learner has entered, and is all that is stored. Its `outline` lists every
//! step that can be reached, with the `state` there. A finished outline is written as a protocol
//! `file`, with the solutions that it uses from the `toolbox`, and the verifier's report on that
//! file becomes the `verdict`. Before that, the `outlook` says whether it can still be finished.

mod draft;
mod export;
mod file;
mod inputs;
mod labels;
mod objective;
mod outline;
mod outlook;
mod puzzle;
mod state;
mod step;
#[cfg(test)]
mod tests;
mod toolbox;
mod using;
mod verdict;

pub(crate) use draft::{Added, Draft, End, Position};
pub(crate) use export::export;
pub(crate) use inputs::Sample;
pub(crate) use objective::Objective;
pub(crate) use outline::{DraftOutline, Item, ItemKind};
pub(crate) use outlook::Outlook;
pub(crate) use puzzle::{Chapter, Puzzle};
pub(crate) use state::State;
pub(crate) use step::DraftStep;
pub(crate) use toolbox::{Price, Solutions, Tool, Toolbox, record_solution};
pub(crate) use verdict::Verdict;
