//! All that the screens may do with the user's files and seeds, neither of which they ever hold.

use std::io;
use std::rc::Rc;

use crate::config::{Folders, Loaded, Settings};
use crate::learn::read_her_hand::{self, Deal};
use crate::learn::workshop::{Puzzle, export};
use crate::learn::{Notebook, Notes};
use crate::play::{Host, Lobby, Practice, Record, SavedGame, Setup, Store};
use crate::table::Chance;
use crate::text::FileError;

const NO_FOLDER: &str = "there is no home folder";

pub(crate) struct Home {
    folders: Folders,
    config: Loaded,
    lobby: Lobby,
    notebook: Notebook,
    has_opened_notebook: bool,
}

/// A free function and not a method, so that the import rules can allow screens `Home` but not the
/// making of one.
pub(crate) fn open(folders: Folders, config: Loaded, seed: Option<u64>) -> Home {
    let lobby = Lobby::new(folders.data.as_deref().map(Store::new), seed);
    Home { folders, config, lobby, notebook: Notebook::default(), has_opened_notebook: false }
}

/// UNO among four virtual players, with the same deal every time. It is not saved.
pub(crate) fn sample_game() -> Option<Host> {
    let setup = Settings { humans: 0, bots: 4, ..Settings::default() }.setup().ok()?;
    Some(Lobby::new(None, Some(0)).deal(setup.into()))
}

/// Games.
impl Home {
    pub fn deal(&mut self, setup: Rc<Setup>) -> Host {
        self.lobby.deal(setup)
    }

    /// A game of "Read her hand". The person has the first seat, and Ada is to move.
    pub fn deal_level(&mut self, level: usize) -> Option<Host> {
        let level = read_her_hand::levels().get(level)?;
        let Deal { top, yours, hers, deck } = level.deal(&mut self.lobby.chance());
        let setup = Settings { bots: 1, ..Settings::default() }.setup().ok()?.into();
        let (hands, tamper) = (vec![yours, hers], level.tamper());
        Some(self.lobby.deal_practice(Practice { setup, hands, deck, top, first: 1, tamper }))
    }

    pub fn resume(&mut self, game: &SavedGame) -> Result<Host, FileError> {
        self.lobby.resume(game)
    }

    /// The one last played comes first.
    pub fn saved_games(&self, finished: bool) -> Vec<SavedGame> {
        self.lobby.saved_games(finished)
    }

    pub fn record(&self) -> Result<Record, String> {
        self.lobby.store().ok_or(NO_FOLDER)?.record().read().map_err(|why| why.to_string())
    }

    /// Makes way for a new record, and says under which name the old one is kept.
    pub fn set_record_aside(&self) -> Result<String, String> {
        let moved = self.lobby.store().ok_or(NO_FOLDER)?.record().set_aside();
        moved.map(|path| path.display().to_string()).map_err(|why| why.to_string())
    }
}

/// Settings.
impl Home {
    /// As the config files and flags have them.
    pub fn configured(&self) -> &Settings {
        &self.config.settings
    }

    pub fn is_pace_named(&self) -> bool {
        self.config.named.contains(&"pace")
    }

    /// The settings with the menu's last choices on top.
    pub fn recall(&self) -> Result<Settings, FileError> {
        self.folders.recall(&self.config)
    }

    pub fn remember(&self, before: &Settings, after: &Settings) -> io::Result<()> {
        self.folders.remember(&self.config, before, after)
    }

    pub fn has_seen_tour(&self) -> bool {
        self.folders.has_seen_tour()
    }

    pub fn note_tour_seen(&self) -> io::Result<()> {
        self.folders.note_tour_seen()
    }
}

/// Lessons and the workshop.
impl Home {
    pub fn chance(&mut self) -> Chance {
        self.lobby.chance()
    }

    /// Reads the learner's progress when it is first needed, so that someone who only plays never
    /// sees a warning about it.
    pub fn open_notebook(&mut self) -> Result<(), String> {
        if !std::mem::replace(&mut self.has_opened_notebook, true) {
            self.notebook = Notebook::open(self.folders.data.as_deref())?;
        }
        Ok(())
    }

    pub fn notes(&self) -> &Notes {
        &self.notebook.notes
    }

    pub fn note(&mut self, change: impl FnOnce(&mut Notes)) -> Result<(), String> {
        let opened = self.open_notebook();
        self.notebook.change(change).and(opened)
    }

    /// Writes a protocol out to be handed in, and says where.
    pub fn export(&self, puzzle: &Puzzle, text: &str) -> Result<String, String> {
        let data = self.folders.data.as_deref().ok_or("there is no home folder to write to")?;
        // A made-up name could lead to a save, and tell whether that holds this very text.
        let known =
            Puzzle::all().iter().find(|it| it.name == puzzle.name).ok_or("unknown puzzle")?;
        let path = export(data, &known.name, text)
            .map_err(|why| format!("nothing was written to {}: {why}", data.display()))?;
        Ok(path.display().to_string())
    }
}
