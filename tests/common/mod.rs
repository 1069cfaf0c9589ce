//! A user's machine: a home folder of its own, and the real binary.

use std::path::{Path, PathBuf};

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

    pub fn variables(&self) -> [(&'static str, PathBuf); 3] {
        [("HOME", "."), ("XDG_CONFIG_HOME", "config"), ("XDG_DATA_HOME", "data")]
            .map(|(name, folder)| (name, self.path().join(folder)))
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
}
