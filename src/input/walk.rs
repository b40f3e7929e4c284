//! Files and folders to sources, in an order that does not depend on the file system.
//!
//! Ignore files are not obeyed and hidden files are read. Whatever is left out is told.

use std::fs::{self, Metadata};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use super::meter::Meter;
use super::notice::Listener;
use super::source::{STANDARD_INPUT, Unread, stored_size};
use super::{InputOptions, Source};
use crate::error::InFile;
use crate::{Result, draft_path};

const VERSION_CONTROL: [&str; 5] = [".git", ".hg", ".svn", ".bzr", ".jj"];

/// The sources that some paths name: files, `-` for standard input, and folders, which are walked
/// in the order of their entries' names.
///
/// In a folder these are skipped, each with a [`Notice`](super::Notice): binary files, what is
/// [excluded](InputOptions::exclude), the folders of version control, links to folders, and
/// whatever is not a regular file.
///
/// ```
/// use patforest::input::{InputOptions, Sources};
///
/// let folder = tempfile::tempdir()?;
/// std::fs::write(folder.path().join("owl.txt"), "hoot")?;
/// std::fs::write(folder.path().join("owl.png"), b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR")?;
/// assert_eq!(Sources::new([folder.path()], &InputOptions::new()).count(), 1);
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Sources {
    walk: Walk,
    options: InputOptions,
    meter: Meter,
}

impl Sources {
    /// Starts on `paths`. Each is opened when its turn comes.
    pub fn new(paths: impl IntoIterator<Item: AsRef<Path>>, options: &InputOptions) -> Self {
        let given = |path: &Path| Found { path: path.to_owned(), is_given: true };
        let mut pending: Vec<_> = paths.into_iter().map(|path| given(path.as_ref())).collect();
        // A mistyped name should fail the run before the work on the others, not after it.
        pending.sort_by_cached_key(|found| {
            found.path == Path::new(STANDARD_INPUT) || found.path.exists()
        });
        pending.reverse();
        let excluded = options.excluded.iter().flat_map(|path| [path.clone(), draft_path(path)]);
        let walk =
            Walk { pending, excluded: excluded.collect(), listener: options.listener.clone() };
        let meter = Meter::new(options, || {
            let quiet = Walk { listener: Listener::default(), ..walk.clone() };
            quiet.map(|found| stored_size(&found.ok()?.path)).sum()
        });
        Self { walk, options: options.clone(), meter }
    }

    fn open(&self, Found { path, is_given }: Found) -> Result<Option<Source>> {
        let unread = Unread::open(&path, &self.meter)?;
        if !is_given && unread.seems_binary(&self.options) {
            self.options.listener.skipped(&path, "a binary file");
            return Ok(None);
        }
        unread.decode(&self.options).map(Some)
    }
}

impl Iterator for Sources {
    type Item = Result<Source>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.walk.next()?.and_then(|found| self.open(found)).transpose() {
                return Some(item);
            }
        }
    }
}

#[derive(Clone, Debug)]
struct Found {
    path: PathBuf,
    /// Whether the caller named it, and so means it to be read whatever it is.
    is_given: bool,
}

#[derive(Clone, Debug)]
struct Walk {
    /// A stack, with the next entry on top.
    pending: Vec<Found>,
    excluded: Vec<PathBuf>,
    listener: Listener,
}

impl Walk {
    /// Passes `found` on if it is to be read; a folder leaves its entries pending.
    fn visit(&mut self, found: Found) -> Result<Option<Found>> {
        let path = found.path.as_path();
        if path == STANDARD_INPUT {
            return Ok(Some(found));
        }
        let metadata = match path.metadata() {
            Err(_) if !found.is_given && path.is_symlink() => {
                self.listener.skipped(path, "a broken link");
                return Ok(None);
            }
            metadata => metadata.in_file(path)?,
        };
        if let Some(reason) = self.reason_to_skip(&found, &metadata) {
            self.listener.skipped(path, reason);
        } else if metadata.is_dir() {
            let entries = fs::read_dir(path).in_file(path)?.map(|entry| Ok(entry?.file_name()));
            let mut names = entries.collect::<std::io::Result<Vec<_>>>().in_file(path)?;
            names.sort_unstable();
            let inside = |name| Found { path: path.join(name), is_given: false };
            self.pending.extend(names.into_iter().rev().map(inside));
        } else {
            return Ok(Some(found));
        }
        Ok(None)
    }

    fn reason_to_skip(&self, found: &Found, metadata: &Metadata) -> Option<&'static str> {
        let name = found.path.file_name().unwrap_or_default();
        let is_same =
            |other: Metadata| (other.dev(), other.ino()) == (metadata.dev(), metadata.ino());
        // Looked up afresh, since a commit puts a new file under the name.
        let is_it =
            |path: &PathBuf| path.file_name() == Some(name) && path.metadata().is_ok_and(is_same);
        match metadata.is_dir() {
            _ if self.excluded.iter().any(is_it) => Some("the file being written"),
            _ if found.is_given => None,
            true if VERSION_CONTROL.iter().any(|folder| name == *folder) => {
                Some("a folder of version control")
            }
            true => found.path.is_symlink().then_some("a link to a folder"),
            false => (!metadata.is_file()).then_some("not a regular file"),
        }
    }
}

impl Iterator for Walk {
    type Item = Result<Found>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let found = self.pending.pop()?;
            if let Some(item) = self.visit(found).transpose() {
                return Some(item);
            }
        }
    }
}
