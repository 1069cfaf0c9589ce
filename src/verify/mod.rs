//! The exact verifier. It runs the protocols' own code on every possible table.
//!
//! An `experiment` is a protocol and its secrets, and `judge` turns it into a `report`. A built-in
//! protocol, from the `catalogue`, is run by `compact` and held to its `promise`. A protocol `file`
//! is run on the `kwh` state, which lists every row. The `meter` keeps both within bounds.
//! See docs/verification.md.

pub(crate) mod audit;
mod beliefs;
mod branch;
pub(crate) mod catalogue;
mod compact;
mod counterexample;
mod ending;
mod error;
mod exact;
mod exhaustive;
mod experiment;
mod file;
mod judge;
pub(crate) mod kwh;
mod memory;
mod meter;
mod mismatch;
mod odds;
mod progress;
mod promise;
mod reach;
mod recipe;
mod report;
mod secrecy;
mod spectator;
mod step_log;
mod tree;

pub(crate) use error::VerifyError;
pub(crate) use exact::Figure;
pub(crate) use experiment::{Experiment, Procedure, Secret};
pub(crate) use file::{Cost, Example, Proof, View, check_shuffle, replay};
pub(crate) use progress::Progress;
pub(crate) use report::Report;
pub(crate) use spectator::Belief;
pub(crate) use tree::{Format, Tree};

#[cfg(test)]
mod tests;
