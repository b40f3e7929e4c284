//! Files and folders to sources, in an order that does not depend on the file system.
//!
//! Ignore files are not obeyed and hidden files are read. Whatever is left out is told.

use std::fs::{self, FileType};
use std::io;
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
        let given = |path: &Path| Found { path: path.to_owned(), listed: None };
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

    fn open(&self, Found { path, listed }: Found) -> Result<Option<Source>> {
        let unread = Unread::open(&path, &self.meter)?;
        if listed.is_some() && unread.seems_binary(&self.options) {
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
    /// What its folder lists it as. What the caller named has none, and is read whatever it is.
    listed: Option<FileType>,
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
        let kind = match found.listed {
            None if path == STANDARD_INPUT => return Ok(Some(found)),
            None => path.metadata().in_file(path)?.file_type(),
            Some(link) if link.is_symlink() => path.metadata().map_or(link, |m| m.file_type()),
            Some(kind) => kind,
        };
        if let Some(reason) = self.reason_to_skip(&found, kind) {
            self.listener.skipped(path, reason);
        } else if kind.is_dir() {
            self.enter(path).in_file(path)?;
        } else {
            return Ok(Some(found));
        }
        Ok(None)
    }

    fn enter(&mut self, folder: &Path) -> io::Result<()> {
        let start = self.pending.len();
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            self.pending.push(Found { path: entry.path(), listed: Some(entry.file_type()?) });
        }
        self.pending[start..].sort_unstable_by(|a, b| b.path.as_os_str().cmp(a.path.as_os_str()));
        Ok(())
    }

    /// `kind` is that of what `found` leads to, if it is a link that leads anywhere.
    fn reason_to_skip(&self, found: &Found, kind: FileType) -> Option<&'static str> {
        let name = found.path.file_name().unwrap_or_default();
        // Looked up afresh, since a commit puts a new file under the name.
        let identity = |path: &Path| path.metadata().ok().map(|file| (file.dev(), file.ino()));
        let is_it = |path: &PathBuf| {
            path.file_name() == Some(name) && identity(path) == identity(&found.path)
        };
        match found.listed {
            _ if self.excluded.iter().any(is_it) => Some("the file being written"),
            None => None,
            Some(_) if kind.is_symlink() => Some("a broken link"),
            Some(listed) if kind.is_dir() && listed.is_symlink() => Some("a link to a folder"),
            Some(_) if kind.is_dir() => VERSION_CONTROL
                .iter()
                .any(|folder| name == *folder)
                .then_some("a folder of version control"),
            Some(_) => (!kind.is_file()).then_some("not a regular file"),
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
