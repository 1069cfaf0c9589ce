//! Where games are dealt and resumed. It keeps the seeds and the paths, which give a deal away.

use std::path::PathBuf;
use std::rc::Rc;

use super::{Finished, Host, Practice, Save, Setup, Store};
use crate::table::Chance;
use crate::text::{FileError, count};

pub(crate) struct Lobby {
    /// `None` if there is nowhere to save.
    store: Option<Store>,
    /// `--seed`, and then the numbers after it. Without it, no seed tells anything about the next.
    seed: Option<u64>,
    /// Every game in progress holds a clone.
    in_play: Rc<()>,
}

impl Lobby {
    pub fn new(store: Option<Store>, seed: Option<u64>) -> Self {
        Self { store, seed, in_play: Rc::default() }
    }

    pub fn store(&self) -> Option<&Store> {
        self.store.as_ref()
    }

    fn next_seed(&mut self) -> u64 {
        let seed = self.seed.unwrap_or_else(Chance::fresh_seed);
        self.seed = self.seed.map(|seed| seed.wrapping_add(1));
        seed
    }

    /// Chance for a lesson. Its seed is used up, so that it tells nothing about any game's deal.
    pub fn chance(&mut self) -> Chance {
        Chance::new(self.next_seed())
    }

    pub fn deal(&mut self, setup: Rc<Setup>) -> Host {
        let seed = self.next_seed();
        Host::deal(setup, seed, self.store()).holding(&self.in_play)
    }

    pub fn deal_practice(&mut self, practice: Practice) -> Host {
        Host::practice(practice, self.chance()).holding(&self.in_play)
    }

    /// Reads the file afresh, since another copy of the program may have played on in it.
    ///
    /// It refuses while a game is in progress. That game's copy could otherwise be played to its
    /// end, and its hands opened.
    pub fn resume(&mut self, SavedGame(path): &SavedGame) -> Result<Host, FileError> {
        if Rc::strong_count(&self.in_play) > 1 {
            return Err(FileError::new(path, "cannot be resumed while a game is in progress"));
        }
        let (save, seed) = (Save::load(path)?, self.next_seed());
        Ok(Host::resume(&save, path, seed, self.store()).holding(&self.in_play))
    }

    /// The one last played comes first.
    pub fn saved_games(&self, finished: bool) -> Vec<SavedGame> {
        self.store().into_iter().flat_map(|store| store.list(finished)).map(SavedGame).collect()
    }
}

/// A save file that can be resumed or replayed, but not read.
pub(crate) struct SavedGame(PathBuf);

impl From<PathBuf> for SavedGame {
    fn from(path: PathBuf) -> Self {
        Self(path)
    }
}

impl SavedGame {
    /// Such as "UNO, 4 players, 12 moves". `None` if it cannot be read.
    pub fn summary(&self) -> Option<String> {
        let save = Save::load(&self.0).ok()?;
        let (game, players) = (save.setup.game.title, save.setup.players.len());
        Some(format!("{game}, {players} players, {}", count(save.len(), "move")))
    }

    /// `None` if it has not ended, so that its hands are still secret.
    pub fn finished(&self) -> Result<Option<Finished>, FileError> {
        Save::load(&self.0).map(Finished::of)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::play::tests::{BOT, setup};

    fn dealt() -> (tempfile::TempDir, Lobby, Host) {
        let home = tempfile::tempdir().unwrap();
        let mut lobby = Lobby::new(Some(Store::new(home.path())), Some(1));
        let mut host = lobby.deal(setup("dominoes", "paper", &[BOT, BOT]).into());
        host.advance();
        host.save("quick").unwrap();
        (home, lobby, host)
    }

    #[test]
    fn a_game_in_progress_cannot_be_opened_a_second_time() {
        let (_home, mut lobby, host) = dealt();
        let game = lobby.saved_games(false).remove(0);
        assert!(game.finished().unwrap().is_none());
        assert!(lobby.resume(&game).is_err_and(|why| why.message.contains("in progress")));
        drop(host);
        assert!(lobby.resume(&game).is_ok());
    }

    #[test]
    fn a_game_that_is_dropped_unsaved_in_a_panic_cannot_be_resumed() {
        let (_home, mut lobby, mut host) = dealt();
        host.advance();
        let unwinding = std::panic::catch_unwind(std::panic::AssertUnwindSafe(move || {
            let _held = host;
            std::panic::resume_unwind(Box::new(()));
        }));
        let game = lobby.saved_games(false).remove(0);
        assert!(unwinding.is_err() && lobby.resume(&game).is_err());
    }

    #[test]
    fn a_game_cannot_be_played_out_for_a_look_and_then_taken_up_where_it_was() {
        let (_home, lobby, mut host) = dealt();
        while host.finished().is_none() {
            host.advance();
        }
        drop(host);
        assert_eq!([false, true].map(|finished| lobby.saved_games(finished).len()), [0, 1]);
    }
}
