//! A learner's progress, and the file that keeps it. See docs/workshop.md.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use ron::ser::PrettyConfig;
use serde::{Deserialize, Serialize};

use super::workshop::{Draft, Price, Puzzle, Survey};
use crate::text::{Document, FileError, MEBIBYTE, write_atomically};

const FILE: &str = "progress.ron";
const VERSION: u32 = 1;

/// Lessons and puzzles go by their names. Names that this version does not know are kept.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Notes {
    version: u32,
    pub lessons: BTreeSet<String>,
    /// What lies on each puzzle's table.
    pub drafts: BTreeMap<String, Draft>,
    pub best: BTreeMap<String, (Price, Draft)>,
}

#[derive(Default)]
pub(crate) struct Notebook {
    /// `None` if there is no file that may be written.
    path: Option<PathBuf>,
    pub notes: Notes,
}

fn read(path: &Path) -> Result<Notes, FileError> {
    if !path.exists() {
        return Ok(Notes::default());
    }
    let document = Document::read(path, 4 * MEBIBYTE)?;
    document.check_version(VERSION)?;
    document.parse()
}

fn check(notes: Notes, path: &Path) -> Result<Notes, FileError> {
    for puzzle in Puzzle::all() {
        let best = notes.best.get(&puzzle.name).map(|(_, draft)| draft);
        for draft in notes.drafts.get(&puzzle.name).into_iter().chain(best) {
            let named = |why: String| FileError::new(path, format!("in {:?}, {why}", puzzle.name));
            Survey::of(puzzle, draft.clone()).map_err(named)?;
        }
    }
    Ok(notes)
}

fn left_alone(mistake: FileError) -> String {
    format!(
        "Progress is not being kept. Mend or remove this file, which is left as it is: {mistake}"
    )
}

impl Notebook {
    pub fn open(data: Option<&Path>) -> Result<Self, String> {
        let path = data.ok_or("Progress is not being kept: there is no home folder.")?.join(FILE);
        let notes = read(&path).and_then(|notes| check(notes, &path)).map_err(left_alone)?;
        Ok(Self { path: Some(path), notes })
    }

    /// The file is read again first, since another window may have added to it. After a failure,
    /// changes last until the program ends.
    pub fn change(&mut self, change: impl FnOnce(&mut Notes)) -> Result<(), String> {
        let Some(path) = self.path.take() else {
            change(&mut self.notes);
            return Ok(());
        };
        let reread = read(&path).map(|notes| self.notes = notes);
        change(&mut self.notes);
        reread.map_err(left_alone)?;
        self.notes.version = VERSION;
        let text = ron::ser::to_string_pretty(&self.notes, PrettyConfig::new().depth_limit(2));
        let written = text.map_err(|why| why.to_string()).and_then(|text| {
            write_atomically(&path, &(text + "\n")).map_err(|why| why.to_string())
        });
        written.map_err(|why| format!("Progress is not being kept: {}: {why}", path.display()))?;
        self.path = Some(path);
        Ok(())
    }
}
