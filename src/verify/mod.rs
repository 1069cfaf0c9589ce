//! The exact verifier. It runs the protocols' own code on every possible table.

pub(crate) mod audit;
mod branch;
pub(crate) mod catalogue;
mod counterexample;
mod experiment;
mod reach;
mod report;
mod spectator;
mod worlds;

pub(crate) use experiment::{Experiment, Secret};
pub(crate) use report::Report;
pub(crate) use spectator::Belief;

use crate::text::FileError;

#[derive(Debug, thiserror::Error)]
pub(crate) enum VerifyError {
    #[error("{0} has too many possible tables to check exactly; use fewer cards or shuffles")]
    TooLarge(String),
    #[error("{name} has no shuffle called {wanted}; {choices}")]
    NoSuchShuffle { name: String, wanted: String, choices: String },
    #[error(transparent)]
    File(#[from] FileError),
}

#[cfg(test)]
mod file_tests;
#[cfg(test)]
mod tests;
