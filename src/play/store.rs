//! The folder of saved games.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::Save;
use super::record::RecordFile;
use crate::storage::{DataFile, Lock};
use crate::table::Chance;

/// Each game has a file of its own, so no game ever overwrites another.
#[derive(Clone, Debug)]
pub(crate) struct Store {
    folder: PathBuf,
}

impl Store {
    pub fn new(data_folder: &Path) -> Self {
        Self { folder: data_folder.to_owned() }
    }

    fn folder_for(&self, finished: bool) -> PathBuf {
        self.folder.join(if finished { "finished" } else { "unfinished" })
    }

    pub fn record(&self) -> RecordFile {
        RecordFile::in_folder(&self.folder)
    }

    /// The saved games, the one last played first.
    pub fn list(&self, finished: bool) -> Vec<PathBuf> {
        self.dated(finished).into_iter().map(|(_, path)| path).collect()
    }

    fn dated(&self, finished: bool) -> Vec<(Option<SystemTime>, PathBuf)> {
        let entries = fs::read_dir(self.folder_for(finished)).into_iter().flatten().flatten();
        let mut saves: Vec<(Option<SystemTime>, PathBuf)> = entries
            .map(|entry| (entry.metadata().and_then(|it| it.modified()).ok(), entry.path()))
            .filter(|(_, path)| path.extension().is_some_and(|extension| extension == "ron"))
            .collect();
        saves.sort_unstable_by(|a, b| b.cmp(a));
        saves
    }

    /// Whether a file lies in the folder of finished games, or in that of unfinished ones.
    fn holds(&self, path: &Path, finished: bool) -> bool {
        let folder = |path: &Path| fs::canonicalize(path).ok();
        path.parent()
            .and_then(folder)
            .is_some_and(|parent| Some(parent) == folder(&self.folder_for(finished)))
    }

    /// Makes a save the latest, even if a clock has been wrong and another is dated ahead.
    fn put_first(&self, path: &Path, finished: bool) -> io::Result<()> {
        match self.dated(finished).first() {
            Some((Some(latest), other)) if other.file_name() != path.file_name() => {
                // Some file systems keep only every other second.
                let later = latest.checked_add(Duration::from_secs(2)).unwrap_or(*latest);
                File::options().write(true).open(path)?.set_modified(later)
            }
            _ => Ok(()),
        }
    }

    /// A place for a new game. Nothing is written until its first save.
    pub fn create(&self, game: &str) -> SaveFile {
        let seconds = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs());
        let name = format!("{game}-{seconds}-{:08x}.ron", Chance::fresh_seed() as u32);
        SaveFile { store: self.clone(), path: self.folder_for(false).join(name), lock: None }
    }

    /// The place to go on saving a resumed game: its own file, unless another copy of the program
    /// is playing it.
    pub fn reopen(&self, path: &Path, game: &str) -> SaveFile {
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        match self.lock(&path) {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => self.create(game),
            lock => SaveFile { store: self.clone(), path, lock: lock.ok() },
        }
    }

    /// The save itself is replaced at every move, so the lock is on a file that stands for it.
    fn lock_path(&self, save: &Path) -> PathBuf {
        self.folder.join("locks").join(save.file_name().unwrap_or_default()).with_extension("lock")
    }

    /// Marks a game as being played.
    fn lock(&self, save: &Path) -> io::Result<Lock> {
        Lock::take(&self.lock_path(save))
    }
}

#[derive(Debug)]
pub(crate) struct SaveFile {
    store: Store,
    path: PathBuf,
    lock: Option<Lock>,
}

impl SaveFile {
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// A file that is read-only, or lies where nothing can be written, is left as it is, and the
    /// game goes on in a new one.
    pub fn write(&mut self, save: &Save) -> io::Result<()> {
        let text = save.to_ron();
        if self.lock.is_none() {
            // Where files cannot be locked, saving is still worth doing.
            self.lock = self.store.lock(&self.path).ok();
        }
        if let Err(error) = DataFile::secret(&self.path).write(&text) {
            let mut other = self.store.create(save.setup.game.name);
            if !self.path.exists() || DataFile::secret(&other.path).write(&text).is_err() {
                return Err(error);
            }
            other.lock = self.store.lock(&other.path).ok();
            *self = other;
        }
        if save.finished {
            self.file_as_finished()?;
        }
        if self.store.holds(&self.path, save.finished) {
            // The game is saved whether or not its date can be set.
            let _ = self.store.put_first(&self.path, save.finished);
        }
        Ok(())
    }

    /// Whether `facedown resume` picks this game when it is given no file.
    pub fn is_latest(&self) -> bool {
        let latest = self.store.list(false).into_iter().next();
        self.store.holds(&self.path, false)
            && latest.is_some_and(|it| it.file_name() == self.path.file_name())
    }

    /// Whether it lies among the games that have yet to end.
    pub fn is_filed_as_unfinished(&self) -> bool {
        self.store.holds(&self.path, false)
    }

    /// Moves a finished game out of the way of "continue". A file kept elsewhere stays there.
    fn file_as_finished(&mut self) -> io::Result<()> {
        if self.is_filed_as_unfinished() {
            let finished = self.store.folder_for(true);
            fs::create_dir_all(&finished)?;
            let path = finished.join(self.path.file_name().unwrap_or_default());
            fs::rename(&self.path, &path)?;
            self.path = path;
        }
        // A lock file left behind is harmless.
        let _ = fs::remove_file(self.store.lock_path(&self.path));
        Ok(())
    }
}
