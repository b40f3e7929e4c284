//! One writer at a time. A writer locks the file itself, and the draft that will replace it, so
//! the lock passes to the new file with the rename and no lock file is left about.

use std::ffi::OsString;
use std::fs::{self, File, Permissions};
use std::io;
use std::ops::Deref;
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::snapshot::is_same_file;
use crate::error::InFile;
use crate::{Error, ErrorKind, Result};

/// Where a new version of the file at `path` is written before it is renamed into place.
///
/// A writer removes its draft when it is dropped, and the next writer removes one left by a
/// crash. A program that exits on a signal can remove its own with this path.
///
/// ```
/// let draft = patforest::draft_path("no/such/books.pat");
/// assert_eq!(draft, std::path::Path::new("no/such/.books.pat.pat-draft"));
/// ```
pub fn draft_path(path: impl AsRef<Path>) -> PathBuf {
    let path = path.as_ref();
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let mut name = OsString::from(".");
    name.push(target.file_name().unwrap_or_default());
    name.push(".pat-draft");
    target.with_file_name(name)
}

/// A file that this writer alone may change.
#[derive(Debug)]
pub struct Locked(File);

impl Locked {
    /// Locks the file at `path`. Errors name `shown`.
    pub fn open(path: &Path, shown: &Path) -> Result<Self> {
        Self::take(File::options().read(true).write(true).open(path).in_file(shown)?, path, shown)
    }

    /// Creates and locks the draft of `target`, with the owner and mode of the file it will replace.
    pub fn draft(target: &Path, shown: &Path) -> Result<(Self, TempPath)> {
        clear_draft(target, shown)?;
        let path = draft_path(target);
        let created = tempfile::Builder::new()
            .prefix(path.file_name().unwrap_or_default())
            .rand_bytes(0)
            .permissions(Permissions::from_mode(0o666))
            .tempfile_in(folder_of(&path));
        let (file, mut name) = match created {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => return Err(busy(shown)),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                return Err(Error::io(
                    shown,
                    io::Error::new(error.kind(), "its folder does not exist"),
                ));
            }
            // The crate's own message would name the draft, which the user never asked for.
            created => created.map_err(|error| error.kind().into()).in_file(shown)?.into_parts(),
        };
        // If another writer got in first, the name may be that writer's by now.
        let locked = Self::take(file, &path, shown).inspect_err(|_| name.disable_cleanup(true))?;
        if let Ok(replaced) = target.metadata() {
            // Only a privileged writer can give the file away; any other becomes its owner.
            let _ = fchown(&*locked, Some(replaced.uid()), Some(replaced.gid()));
            locked.set_permissions(replaced.permissions()).in_file(shown)?;
        }
        Ok((locked, name))
    }

    fn take(file: File, path: &Path, shown: &Path) -> Result<Self> {
        match fs2::FileExt::try_lock_exclusive(&file) {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => return Err(busy(shown)),
            other => other.in_file(shown)?,
        }
        let locked = Self(file);
        // Another writer may have renamed a new file over the one that was opened.
        match (locked.metadata(), path.metadata()) {
            (Ok(held), Ok(named)) if is_same_file(&held, &named) => Ok(locked),
            _ => Err(busy(shown)),
        }
    }
}

impl Deref for Locked {
    type Target = File;

    fn deref(&self) -> &File {
        &self.0
    }
}

impl Drop for Locked {
    fn drop(&mut self) {
        // Closing is not enough: a map of the file, or a forked child, would keep the lock.
        let _ = fs2::FileExt::unlock(&self.0);
    }
}

/// Removes the draft that a dead writer left, and refuses if its writer is alive.
pub fn clear_draft(target: &Path, shown: &Path) -> Result<()> {
    let path = draft_path(target);
    if path.exists() {
        let _held = Locked::open(&path, shown)?;
        fs::remove_file(&path).in_file(&path)?;
    }
    Ok(())
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn busy(path: &Path) -> Error {
    let cause = "locked: another writer has this file open; try again when it has finished";
    Error::new(ErrorKind::Locked, cause).in_file(path)
}
