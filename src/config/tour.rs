//! The note that this person has seen the tour.

use std::io;

use serde::Deserialize;

use super::Folders;

const FILE: &str = "tour.ron";
const VERSION: u32 = 1;

#[derive(Deserialize)]
struct TourFile {
    seen: bool,
}

impl Folders {
    /// A file that cannot be read counts as yes, so that it is never written over.
    pub fn has_seen_tour(&self) -> bool {
        self.data_file(FILE).is_ok_and(|file| match file.parse::<TourFile>(VERSION) {
            Ok(note) => note.is_some_and(|it| it.seen),
            Err(_) => true,
        })
    }

    pub fn note_tour_seen(&self) -> io::Result<()> {
        self.data_file(FILE)?.write(&format!("(version: {VERSION}, seen: true)\n"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_note_is_read_and_written_as_format_1_has_it() {
        let released = include_str!("../../tests/fixtures/tour-v1.ron");
        let home = tempfile::tempdir().unwrap();
        let (folders, path) =
            (Folders { config: None, data: Some(home.path().into()) }, home.path().join(FILE));
        assert!(!folders.has_seen_tour());
        folders.note_tour_seen().unwrap();
        assert_eq!(std::fs::read_to_string(&path).unwrap(), released);
        for (text, seen) in
            [(released, true), ("(version: 1, seen: false)", false), ("(vers", true)]
        {
            std::fs::write(&path, text).unwrap();
            assert_eq!(folders.has_seen_tour(), seen, "{text}");
        }
    }
}
