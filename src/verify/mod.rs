//! The exact verifier. It runs the protocols' own code on every possible table.

pub(crate) mod audit;
mod beliefs;
mod branch;
pub(crate) mod catalogue;
mod compact;
mod counterexample;
mod error;
mod exact;
mod experiment;
mod file;
mod itinerary;
mod judge;
mod meter;
mod odds;
mod progress;
mod promise;
mod reach;
mod recipe;
mod report;
mod secrecy;
mod spectator;
mod tree;
pub(crate) mod trials;
mod worlds;

pub(crate) use error::VerifyError;
pub(crate) use exact::Figure;
pub(crate) use experiment::{Experiment, Procedure, Secret};
pub(crate) use file::{Cost, Example};
pub(crate) use progress::Progress;
pub(crate) use report::Report;
pub(crate) use spectator::Belief;
pub(crate) use tree::{Format, Tree};

#[cfg(test)]
mod tests;
