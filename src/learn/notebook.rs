//! A learner's progress, and the file that keeps it. See docs/teacher/workshop.md.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use ron::ser::PrettyConfig;
use serde::{Deserialize, Serialize};

use super::workshop::{Draft, DraftOutline, Puzzle, Solutions};
use crate::storage::DataFile;
use crate::text::FileError;

const FILE: &str = "progress.ron";
/// Format 2 adds the steps `Use`, `Mark` and `Sort`, and a draft's `hearts`.
const VERSION: u32 = 2;

/// Lessons and puzzles go by their names. Names that this version does not know are kept.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Notes {
    version: u32,
    pub lessons: BTreeSet<String>,
    /// What lies on each puzzle's table.
    pub drafts: BTreeMap<String, Draft>,
    pub best: Solutions,
}

#[derive(Default)]
pub(crate) struct Notebook {
    /// `None` if there is no file that may be written.
    file: Option<DataFile>,
    pub notes: Notes,
}

fn read(file: &DataFile) -> Result<Notes, FileError> {
    Ok(file.parse(VERSION)?.unwrap_or_default())
}

fn check(notes: Notes, path: &Path) -> Result<Notes, FileError> {
    for puzzle in Puzzle::all() {
        let best = notes.best.get(&puzzle.name).map(|(_, draft)| draft);
        for draft in notes.drafts.get(&puzzle.name).into_iter().chain(best) {
            let named = |why: String| FileError::new(path, format!("in {:?}, {why}", puzzle.name));
            DraftOutline::of(puzzle, draft.clone()).map_err(named)?;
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
        let file = DataFile::new(&path);
        let notes = read(&file).and_then(|notes| check(notes, &path)).map_err(left_alone)?;
        Ok(Self { file: Some(file), notes })
    }

    /// The file is read again first, since another window may have added to it. After a failure,
    /// changes last until the program ends.
    pub fn change(&mut self, change: impl FnOnce(&mut Notes)) -> Result<(), String> {
        let Some(file) = self.file.take() else {
            change(&mut self.notes);
            return Ok(());
        };
        let mut was_read = false;
        let updated = file.update(|file| {
            let reread = read(file).map(|notes| self.notes = notes);
            change(&mut self.notes);
            reread?;
            (was_read, self.notes.version) = (true, VERSION);
            let text = ron::ser::to_string_pretty(&self.notes, PrettyConfig::new().depth_limit(2));
            Ok(Some(text.map_err(|why| FileError::new(file.path(), why))? + "\n"))
        });
        updated.map_err(|why| match was_read {
            true => format!("Progress is not being kept: {why}"),
            false => left_alone(why),
        })?;
        self.file = Some(file);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_two_windows_note_at_one_instant_is_all_kept() {
        let home = tempfile::tempdir().unwrap();
        let open = || Notebook::open(Some(home.path())).unwrap();
        std::thread::scope(|scope| {
            for (window, mut notebook) in [open(), open()].into_iter().enumerate() {
                scope.spawn(move || {
                    for lesson in (0..15).map(|number| format!("{window}-{number}")) {
                        notebook.change(|notes| _ = notes.lessons.insert(lesson)).unwrap();
                    }
                });
            }
        });
        assert_eq!(open().notes.lessons.len(), 30);
    }
}
