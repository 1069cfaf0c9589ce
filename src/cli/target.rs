//! Finds the protocol file that a command is given.

use std::path::Path;

use super::Failure;
use crate::learn::workshop::Puzzle;
use crate::protocol::file::{ProtocolFile, Task, library};
use crate::storage::{self, STANDARD_STREAM};
use crate::text::{FileError, MEBIBYTE, list};

/// Reads a protocol that may use the files beside it. Standard input lies in the working folder.
fn read_file(path: &Path) -> Result<ProtocolFile, FileError> {
    ProtocolFile::read_in(&storage::read_argument(path, MEBIBYTE)?, &|name| {
        let beside = path.parent()?.join(name);
        let is_file = beside.is_file() && beside != Path::new(STANDARD_STREAM);
        is_file.then(|| storage::read_argument(&beside, MEBIBYTE))
    })
}

/// A file and its name, from the disk or else from the library. `None` if it is in neither.
pub(super) fn find_file(target: &Path) -> Result<Option<(String, ProtocolFile)>, Failure> {
    let built_in = target.to_str().filter(|_| !target.is_file()).and_then(library::find);
    let with_ending = target.with_extension("ron");
    match built_in {
        Some((name, file)) => Ok(Some((name.into(), file))),
        None if target.exists() || target == Path::new(STANDARD_STREAM) => {
            let file = read_file(target)?;
            Ok(Some((target.display().to_string(), file)))
        }
        None if with_ending.is_file() => Err(format!(
            "there is no file {}; did you mean {}?",
            target.display(),
            with_ending.display()
        )
        .into()),
        None if target.to_str().is_some_and(has_wildcard) => {
            Err(format!("there is no file {}", target.display()).into())
        }
        None => Ok(None),
    }
}

/// The files that a name with `*` or `?` in it stands for, since cmd and PowerShell leave that to
/// the program. Any other name, and one that matches nothing, stands for itself.
pub(super) fn expand_wildcards(name: &str) -> Vec<String> {
    if !has_wildcard(name) || Path::new(name).exists() {
        return vec![name.into()];
    }
    let options = glob::MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_leading_dot: true,
        ..glob::MatchOptions::new()
    };
    // Brackets are ordinary characters in a folder's name.
    let paths = glob::glob_with(&name.replace('[', "[[]"), options).into_iter().flatten().flatten();
    let files: Vec<String> =
        paths.filter(|path| !path.is_dir()).map(|path| path.display().to_string()).collect();
    if files.is_empty() { vec![name.into()] } else { files }
}

pub(super) fn has_wildcard(name: &str) -> bool {
    name.contains(['*', '?'])
}

pub(super) fn open_file(target: &Path) -> Result<(String, ProtocolFile), Failure> {
    find_file(target)?.ok_or_else(|| {
        let target = target.display().to_string();
        format!("{target:?} is neither a file nor in the library. {}", library_help()).into()
    })
}

pub(super) fn library_help() -> String {
    format!("The library has {}.", library::names().collect::<Vec<_>>().join(", "))
}

/// The task of a puzzle, or else of a library protocol. `library/xor` is never the puzzle.
pub(super) fn find_task(name: &str) -> Result<Task, String> {
    if let Some(puzzle) = Puzzle::find(name).map(|it| &Puzzle::all()[it]) {
        return puzzle.task().map_err(|why| format!("--as: {why}; leave the flag out"));
    }
    let found = library::find(name.strip_prefix("library/").unwrap_or(name));
    found.map(|(name, file)| Task::of_protocol(name, file)).ok_or_else(|| {
        let puzzles = Puzzle::all().iter().filter(|it| it.task().is_ok()).map(|it| &it.name);
        format!(
            "--as: {name:?} is neither a puzzle nor in the library. The puzzles are {}. {}",
            list(puzzles, "and"),
            library_help()
        )
    })
}
