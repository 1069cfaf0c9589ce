//! Reading files, and storing the program's own: saves, progress, the record and the menu's choices.
//!
//! A save holds every hand, so the code that decides or draws a move may not import this module.

mod replace;
#[cfg(test)]
mod tests;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use serde::de::DeserializeOwned;

use self::replace::{follow_links, replace};
use crate::text::{Document, FileError, MEBIBYTE};

/// What a command takes for standard input or output, in place of a file's name.
pub(crate) const STANDARD_STREAM: &str = "-";
const LARGEST_DATA_FILE: u64 = 16 * MEBIBYTE;

/// Reads a file of at most `limit` bytes, in whichever encoding it was saved.
pub(crate) fn read(path: &Path, limit: u64) -> Result<Document, FileError> {
    Document::from_bytes(path, &read_bytes(path, File::open(path), limit)?)
}

/// The same for a file named on the command line, where `-` is standard input.
pub(crate) fn read_argument(path: &Path, limit: u64) -> Result<Document, FileError> {
    // It can be read only once, and may be named twice.
    static INPUT: OnceLock<Result<Vec<u8>, String>> = OnceLock::new();
    if path != Path::new(STANDARD_STREAM) {
        return read(path, limit);
    }
    let name = Path::new("standard input");
    let input = || read_bytes(name, Ok(io::stdin()), limit).map_err(|error| error.message);
    match INPUT.get_or_init(input) {
        Ok(bytes) => Document::from_bytes(name, bytes),
        Err(why) => Err(FileError::new(name, why)),
    }
}

fn read_bytes(name: &Path, from: io::Result<impl Read>, limit: u64) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    from.and_then(|source| source.take(limit + 1).read_to_end(&mut bytes))
        .map_err(|error| FileError::new(name, format!("cannot be read: {error}")))?;
    if bytes.len() as u64 > limit {
        let message = format!("larger than {} MiB; is it the right file?", limit / MEBIBYTE);
        return Err(FileError::new(name, message));
    }
    Ok(bytes)
}

/// Who may read a new file. One that exists keeps its permissions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Readers {
    /// Those whom the umask allows.
    Usual,
    Owner,
}

/// A file that the program writes. It is never left half written, and a link to it stays a link.
#[derive(Clone, Debug)]
pub(crate) struct DataFile {
    path: PathBuf,
    readers: Readers,
}

impl DataFile {
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), readers: Readers::Usual }
    }

    /// A file that other users of the machine must not read.
    pub fn secret(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), readers: Readers::Owner }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// `None` if it has not been written yet.
    pub fn read(&self) -> Result<Option<Document>, FileError> {
        self.path.exists().then(|| read(&self.path, LARGEST_DATA_FILE)).transpose()
    }

    /// Reads a file whose format has a number, which may be up to `newest`.
    pub fn parse<T: DeserializeOwned>(&self, newest: u32) -> Result<Option<T>, FileError> {
        let parse = |document: Document| {
            document.check_version(newest)?;
            document.parse()
        };
        self.read()?.map(parse).transpose()
    }

    /// Replaces all that it holds. For a file that two windows may both add to, use `update`.
    pub fn write(&self, text: &str) -> io::Result<()> {
        replace(&follow_links(&self.path)?, text, self.readers)
    }

    /// Writes the text that `change` returns, if any. No other update runs meanwhile, in this
    /// program or another, so what `change` reads from the file is what it replaces.
    pub fn update(
        &self,
        change: impl FnOnce(&Self) -> Result<Option<String>, FileError>,
    ) -> Result<(), FileError> {
        // Where files cannot be locked, storing is still worth doing.
        let _lock = self.lock();
        match change(self)? {
            Some(text) => self.write(&text).map_err(|why| FileError::new(&self.path, why)),
            None => Ok(()),
        }
    }

    /// Writing replaces the file itself, so the lock is on one beside it.
    fn lock(&self) -> io::Result<Lock> {
        Lock::wait_for(&follow_links(&self.path)?.with_extension("lock"))
    }
}

/// A lock on a file, which is made if need be. The system releases it however the program ends.
#[derive(Debug)]
pub(crate) struct Lock(File);

impl Lock {
    fn wait_for(path: &Path) -> io::Result<Self> {
        let file = Self::open(path)?;
        file.lock()?;
        Ok(Self(file))
    }

    /// Fails with `WouldBlock` if it is held already.
    pub fn take(path: &Path) -> io::Result<Self> {
        let file = Self::open(path)?;
        file.try_lock()?;
        Ok(Self(file))
    }

    fn open(path: &Path) -> io::Result<File> {
        path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        File::options().write(true).create(true).truncate(false).open(path)
    }
}

impl Drop for Lock {
    /// Unlocks explicitly. A child process that is just starting may share the open file, and would
    /// keep the lock.
    fn drop(&mut self) {
        let _ = self.0.unlock();
    }
}
