//! What every command starts from, and how it can end.

use std::io;
use std::process::ExitCode;

use super::output::Output;
use crate::config::{Folders, Loaded};
use crate::table::Chance;
use crate::text::FileError;
use crate::verify::VerifyError;

pub(super) const FAULT_FOUND: u8 = 1;
pub(super) const BAD_INPUT: u8 = 2;

#[derive(Debug, thiserror::Error)]
pub(super) enum Failure {
    #[error("{0}")]
    Input(String),
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Verify(#[from] VerifyError),
    #[error("cannot write: {0}")]
    Write(#[from] io::Error),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Input(message)
    }
}

pub(super) type Outcome = Result<ExitCode, Failure>;

pub(super) struct Context {
    pub folders: Folders,
    pub loaded: Loaded,
    pub seed: Option<u64>,
    /// Whether `--ascii` was given.
    pub ascii_flag: bool,
}

impl Context {
    pub fn output(&self) -> Output {
        Output::new(self.ascii_flag || self.loaded.settings.ascii)
    }

    pub fn seed(&self) -> u64 {
        self.seed.unwrap_or_else(Chance::fresh_seed)
    }
}
