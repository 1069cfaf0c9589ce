//! The saved games behind one menu entry. Only the one on show is read.

use std::path::{Path, PathBuf};

use crate::play::Save;
use crate::text::count;
use crate::tui::input::{Key, cycle};

pub struct SavedGames {
    /// The latest first.
    paths: Vec<PathBuf>,
    at: usize,
    about: String,
}

impl SavedGames {
    pub fn open(paths: Vec<PathBuf>) -> Option<Self> {
        Some(Self { about: describe(paths.first()?), paths, at: 0 })
    }

    pub fn has_several(&self) -> bool {
        self.paths.len() > 1
    }

    pub fn steer(&mut self, key: Key) {
        if matches!(key, Key::Left | Key::Right) {
            self.at = cycle(self.at, self.paths.len(), key == Key::Right);
            self.about = describe(&self.paths[self.at]);
        }
    }

    pub fn summary(&self) -> String {
        match self.has_several() {
            true => format!("{}  ◂ {} of {} ▸", self.about, self.at + 1, self.paths.len()),
            false => self.about.clone(),
        }
    }

    /// Reads the file afresh, since another copy of the program may have played on in it.
    pub fn reload(&self) -> Result<(Save, PathBuf), String> {
        let path = &self.paths[self.at];
        Ok((Save::load(path).map_err(|error| error.to_string())?, path.clone()))
    }
}

fn describe(path: &Path) -> String {
    Save::load(path).map_or("a save that cannot be read".into(), |save| {
        let (game, players) = (save.setup.game.title, save.setup.players.len());
        format!("{game}, {players} players, {}", count(save.len(), "move"))
    })
}
