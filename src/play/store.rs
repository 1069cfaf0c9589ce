//! The folder of saved games.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::Save;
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

    fn shelf(&self, finished: bool) -> PathBuf {
        self.folder.join(if finished { "finished" } else { "unfinished" })
    }

    /// The saved games, the latest first.
    pub fn list(&self, finished: bool) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.shelf(finished)).into_iter().flatten().flatten();
        let mut saves: Vec<(Option<SystemTime>, PathBuf)> = entries
            .map(|entry| (entry.metadata().and_then(|it| it.modified()).ok(), entry.path()))
            .filter(|(_, path)| path.extension().is_some_and(|extension| extension == "ron"))
            .collect();
        saves.sort_unstable_by(|a, b| b.cmp(a));
        saves.into_iter().map(|(_, path)| path).collect()
    }

    /// A place for a new game. Nothing is written until its first save.
    pub fn create(&self, game: &str) -> SaveFile {
        let seconds = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs());
        let name = format!("{game}-{seconds}-{:08x}.ron", Chance::fresh_seed() as u32);
        SaveFile { store: self.clone(), path: self.shelf(false).join(name), claim: None }
    }

    /// The place to go on saving a resumed game: its own file, unless another copy of the program
    /// is playing it.
    pub fn reopen(&self, path: &Path, game: &str) -> SaveFile {
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        match self.claim(&path) {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => self.create(game),
            claim => SaveFile { store: self.clone(), path, claim: claim.ok() },
        }
    }

    /// The save itself is replaced at every move, so the lock is on a file that stands for it.
    fn lock_path(&self, save: &Path) -> PathBuf {
        self.folder.join("locks").join(save.file_name().unwrap_or_default()).with_extension("lock")
    }

    /// The system releases the claim when the program ends, however it ends.
    fn claim(&self, save: &Path) -> io::Result<File> {
        fs::create_dir_all(self.folder.join("locks"))?;
        let lock = File::create(self.lock_path(save))?;
        lock.try_lock()?;
        Ok(lock)
    }
}

#[derive(Debug)]
pub(crate) struct SaveFile {
    store: Store,
    path: PathBuf,
    claim: Option<File>,
}

impl SaveFile {
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn write(&mut self, save: &Save) -> io::Result<()> {
        if self.claim.is_none() {
            // Where files cannot be locked, saving is still worth doing.
            self.claim = self.store.claim(&self.path).ok();
        }
        write_atomically(&self.path, &save.to_ron())?;
        if save.finished { self.shelve() } else { Ok(()) }
    }

    /// Moves a finished game out of the way of "continue". A file kept elsewhere stays there.
    pub fn shelve(&mut self) -> io::Result<()> {
        let folder = |path: &Path| fs::canonicalize(path).ok();
        if self.path.parent().and_then(folder) == folder(&self.store.shelf(false)) {
            let finished = self.store.shelf(true);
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

/// Replaces a file whole or not at all, whenever the program is killed.
pub(crate) fn write_atomically(path: &Path, text: &str) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    file.write_all(text.as_bytes())?;
    file.as_file().sync_data()?;
    file.persist(path)?;
    Ok(())
}
