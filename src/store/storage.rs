//! Every call that changes what is on disk goes through one trait, where tests inject faults.

use std::fmt::Debug;
use std::fs::File;
use std::io;
use std::ops::Deref;
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::sync::Arc;

use tempfile::TempPath;

/// A write of this size is one of many, and the disk may as well start on it.
const BULK: usize = 1 << 20;

/// The calls that a commit is made of.
pub trait Storage: Debug + Send + Sync {
    fn write(&self, file: &File, offset: u64, bytes: &[u8]) -> io::Result<()>;
    fn truncate(&self, file: &File, length: u64) -> io::Result<()>;
    fn sync(&self, file: &File) -> io::Result<()>;
    /// Renames `draft`; over an existing file only if `replace` is set.
    fn publish(&self, draft: TempPath, target: &Path, replace: bool) -> io::Result<()>;
    fn sync_folder(&self, folder: &Path) -> io::Result<()>;
}

/// The real thing.
#[derive(Debug)]
pub struct Disk;

impl Storage for Disk {
    fn write(&self, file: &File, offset: u64, bytes: &[u8]) -> io::Result<()> {
        file.write_all_at(bytes, offset)?;
        if bytes.len() >= BULK {
            super::mapping::write_behind(file, offset, bytes.len());
        }
        Ok(())
    }

    fn truncate(&self, file: &File, length: u64) -> io::Result<()> {
        file.set_len(length)
    }

    fn sync(&self, file: &File) -> io::Result<()> {
        file.sync_data()
    }

    fn publish(&self, draft: TempPath, target: &Path, replace: bool) -> io::Result<()> {
        Ok(if replace { draft.persist(target) } else { draft.persist_noclobber(target) }?)
    }

    fn sync_folder(&self, folder: &Path) -> io::Result<()> {
        File::open(folder)?.sync_all()
    }
}

/// The storage that an options struct holds: the disk, except in tests.
#[derive(Clone, Debug)]
pub struct SharedStorage(pub(super) Arc<dyn Storage>);

impl Default for SharedStorage {
    fn default() -> Self {
        Self(Arc::new(Disk))
    }
}

impl Deref for SharedStorage {
    type Target = dyn Storage;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}
