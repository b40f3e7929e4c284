//! Writes a file that is no container, such as a cost table, as durably as one that is.

use std::fs;
use std::path::{self, Path};

use super::SharedStorage;
use super::lock::{Locked, folder_of};
use crate::Result;
use crate::error::InFile;

/// Makes `bytes` the file at `path`, all at once; over an existing one only if it `replaces`.
pub fn write_plain(path: &Path, bytes: &[u8], replaces: bool) -> Result<()> {
    let target =
        if replaces { fs::canonicalize(path) } else { path::absolute(path) }.in_file(path)?;
    let ((file, draft), storage) = (Locked::draft(&target, path)?, SharedStorage::default());
    storage.write(&file, 0, bytes).and_then(|()| storage.sync(&file)).in_file(path)?;
    storage.publish(draft, &target, replaces).in_file(path)?;
    storage.sync_folder(folder_of(&target)).in_file(path)
}
