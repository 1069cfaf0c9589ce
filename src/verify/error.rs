//! Why there is no verdict.

use super::meter::GIGABYTES;
use super::progress::Progress;
use crate::table::{Step, Tamper};
use crate::text::{FileError, list};

#[derive(Debug, thiserror::Error)]
pub(crate) enum VerifyError {
    #[error(
        "{0} has too many possible tables to check exactly in good time and {GIGABYTES} GB of \
         memory; use fewer cards or shuffles"
    )]
    TooLarge(String),
    #[error(
        "{0} is undecided: no fault was found, but its states do not close, since what an onlooker \
         knows keeps changing round a loop; `facedown tree` shows how"
    )]
    Undecided(String),
    #[error(
        "the tree of {name} has {states} states with {terms} chances in them, and at most {} and {} \
         are drawn; use fewer cards or inputs", most.0, most.1
    )]
    TooLargeToDraw { name: String, states: usize, terms: usize, most: (usize, usize) },
    #[error("the check broke down, which is a fault in facedown: {0}")]
    Crashed(String),
    #[error("the check was cancelled")]
    Cancelled,
    #[error("{name} has no shuffle called {wanted}; {choices}")]
    NoSuchShuffle { name: String, wanted: String, choices: String },
    #[error(transparent)]
    File(#[from] FileError),
}

impl VerifyError {
    /// Why a check of the protocol `name` was stopped.
    pub(super) fn stopped(name: &str, progress: &Progress) -> Self {
        if progress.is_cancelled() { Self::Cancelled } else { Self::TooLarge(name.into()) }
    }
}

pub(super) fn check_exists(
    tamper: &Tamper,
    shuffles: &[Step],
    name: &str,
) -> Result<(), VerifyError> {
    if shuffles.iter().any(|&step| tamper.fault_at(step).is_some()) {
        return Ok(());
    }
    let mut names: Vec<String> = Vec::new();
    for step in shuffles {
        let by_round = step.name == tamper.name.as_str();
        let name = if by_round {
            format!("{}@{}", step.name, step.round + 1)
        } else {
            step.name.to_string()
        };
        if !names.contains(&name) {
            names.push(name);
        }
    }
    let choices = if names.is_empty() {
        "it has none".into()
    } else {
        format!("choose {}", list(names, "or"))
    };
    Err(VerifyError::NoSuchShuffle { name: name.into(), wanted: tamper.to_string(), choices })
}
