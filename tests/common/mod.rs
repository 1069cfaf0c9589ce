//! A user's machine: a home folder of its own, and the real binary.

use std::ffi::OsString;
use std::path::Path;

use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_facedown");

pub struct Home(TempDir);

impl Home {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// Keeps the developer's own folders, locale and terminal out of a test, on Windows too.
    pub fn variables(&self) -> Vec<(&'static str, OsString)> {
        let folders = [
            ("HOME", "."),
            ("XDG_CONFIG_HOME", "config"),
            ("XDG_DATA_HOME", "data"),
            ("USERPROFILE", "."),
            ("APPDATA", "config"),
        ];
        let terminal =
            [("LC_ALL", ""), ("LC_CTYPE", ""), ("LANG", "C.UTF-8"), ("TERM", "xterm-256color")];
        let folders = folders.map(|(name, folder)| (name, self.path().join(folder).into()));
        folders.into_iter().chain(terminal.map(|(name, value)| (name, value.into()))).collect()
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
}
