//! Writing a file that must never be half there.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Replaces a file whole or not at all, whenever the program is killed. It keeps the file's
/// permissions, and refuses a read-only one, which replacing would not even notice.
pub(crate) fn write_atomically(path: &Path, text: &str) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let permissions = fs::metadata(path).map(|old| old.permissions()).ok();
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    if let Some(permissions) = permissions {
        // Some file systems have none to set.
        let _ = file.as_file().set_permissions(permissions);
    }
    file.write_all(text.as_bytes())?;
    file.as_file().sync_data()?;
    file.persist(path)?;
    Ok(())
}
