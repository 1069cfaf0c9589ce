//! `facedown kit`: cards, mats and instructions to print.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use super::Outcome;
use super::output::note;

pub(super) fn run() -> Outcome {
    let mut stdout = io::stdout();
    stdout.write_all(crate::kit::html().as_bytes())?;
    if stdout.is_terminal() {
        note("To print it, run `facedown kit > kit.html` and open that file in a browser.");
    }
    Ok(ExitCode::SUCCESS)
}
