//! Why there is no verdict.

use super::meter::GIGABYTES;
use crate::text::FileError;

#[derive(Debug, thiserror::Error)]
pub(crate) enum VerifyError {
    #[error(
        "{0} has too many possible tables to check exactly in good time and {GIGABYTES} GB of \
         memory; use fewer cards or shuffles"
    )]
    TooLarge(String),
    #[error("the check was cancelled")]
    Cancelled,
    #[error("{name} has no shuffle called {wanted}; {choices}")]
    NoSuchShuffle { name: String, wanted: String, choices: String },
    #[error(transparent)]
    File(#[from] FileError),
}
