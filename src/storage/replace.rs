//! Writing a file that must never be half there.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::NamedTempFile;

use super::Readers;

/// The most symbolic links to follow, as on Linux.
const MOST_LINKS: usize = 40;

/// The file that a path leads to, which need not exist yet.
pub(super) fn follow_links(path: &Path) -> io::Result<PathBuf> {
    // Replacing a device, such as /dev/null, would destroy it.
    if fs::metadata(path).is_ok_and(|it| !it.is_file()) {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// Replaces a file whole or not at all, whenever the program is killed. It keeps the file's
/// permissions, and refuses a read-only one, which replacing would not even notice.
pub(super) fn replace(path: &Path, text: &str, readers: Readers) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let mut new = temporary_file(folder, readers)?;
    if let Some(old) = &old {
        // Some file systems have no permissions to set.
        let _ = new.as_file().set_permissions(old.permissions());
    }
    fill(new.as_file_mut(), text)?;
    if old.as_ref().is_some_and(has_other_names) {
        // It has other hard links, which renaming would leave with the old text. So it is written
        // in place, and until that is done the temporary file is a whole copy.
        return fill(&mut File::options().write(true).open(path)?, text);
    }
    rename(new, path)
}

fn fill(file: &mut File, text: &str) -> io::Result<()> {
    file.write_all(text.as_bytes())?;
    file.set_len(text.len() as u64)?;
    sync(file)
}

/// Windows refuses while another window, or a virus scanner, has the old file open.
fn rename(mut new: NamedTempFile, path: &Path) -> io::Result<()> {
    let mut tries_left = if cfg!(windows) { 50 } else { 0 };
    while let Err(failure) = new.persist(path) {
        if tries_left == 0 || failure.error.kind() != io::ErrorKind::PermissionDenied {
            return Err(failure.error);
        }
        (new, tries_left) = (failure.file, tries_left - 1);
        std::thread::sleep(Duration::from_millis(10));
    }
    Ok(())
}

/// On macOS `sync_data` also empties the drive's whole cache, which is too slow for every move.
#[cfg(target_vendor = "apple")]
fn sync(file: &File) -> io::Result<()> {
    Ok(rustix::fs::fsync(file)?)
}

#[cfg(not(target_vendor = "apple"))]
fn sync(file: &File) -> io::Result<()> {
    file.sync_data()
}

#[cfg(unix)]
fn temporary_file(folder: &Path, readers: Readers) -> io::Result<NamedTempFile> {
    use std::os::unix::fs::PermissionsExt;

    let mode = if readers == Readers::Owner { 0o600 } else { 0o666 };
    tempfile::Builder::new().permissions(fs::Permissions::from_mode(mode)).tempfile_in(folder)
}

/// A new file gets the permissions of its folder.
#[cfg(not(unix))]
fn temporary_file(folder: &Path, _: Readers) -> io::Result<NamedTempFile> {
    NamedTempFile::new_in(folder)
}

#[cfg(unix)]
fn has_other_names(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}
