//! `facedown library`: lists the library, or prints one's file.

use std::io::{self, Write};
use std::process::ExitCode;

use super::target::library_help;
use super::{Context, Outcome};
use crate::protocol::file::library;
use crate::text::find_keyword;

pub(super) fn run(context: &Context, name: Option<&str>) -> Outcome {
    let Some(name) = name else { return list(context) };
    let mut files = library::SHIPPED.iter().chain(library::listed());
    let found = files.find(|(known, _)| find_keyword(name, &[known]).is_ok());
    let (_, text) =
        found.ok_or_else(|| format!("{name:?} is not in the library. {}", library_help()))?;
    // Written unchanged, whatever the terminal can show, since it is a file to be saved.
    io::stdout().write_all(text.as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

fn list(context: &Context) -> Outcome {
    let mut out = context.output();
    let width = library::names().map(str::len).max().unwrap_or(0);
    for section in library::SECTIONS {
        out.line(section.kind)?;
        for (name, file) in section.files.iter().filter_map(|(name, _)| library::find(name)) {
            out.line(format!("  {name:width$}  {}", file.name))?;
        }
        out.line("")?;
    }
    out.line("To start from one, run `facedown library NAME > mine.ron`.")?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
