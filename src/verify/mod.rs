//! The exact verifier. It runs the protocols' own code on every possible table.
//!
//! An `experiment` is a protocol and its secrets, which are the inputs or deals that it must keep
//! hidden. `judge` turns it into a `report`. A built-in protocol, from the `catalogue`, is Rust code:
//! `compact` runs it, and its results are compared with its `promise`. A protocol `file` is data, and
//! its steps are taken directly on a `kwh` state. The `meter` limits the work and memory of both.
//! See docs/researcher/verification.md.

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
