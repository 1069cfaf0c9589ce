//! `facedown kit`: activities with real cards, to print.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use super::Outcome;
use super::output::note;
use crate::kit::{self, Part};

pub(super) fn run(parts: &[Part]) -> Outcome {
    let mut stdout = io::stdout();
    stdout.write_all(kit::html(parts).as_bytes())?;
    if stdout.is_terminal() {
        note("To print it, run `facedown kit > kit.html` and open that file in a browser.");
    }
    Ok(ExitCode::SUCCESS)
}
