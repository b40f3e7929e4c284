//! One commit of a file, mapped for reading. It takes no lock, and no writer can disturb it.

use std::fmt;
use std::fs::{File, Metadata};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zerocopy::FromBytes;

use super::{Kind, Pager, Root, Roots, Section, Tag, directory, mapping};
use crate::error::InFile;
use crate::{CacheStats, Error, Result};

/// How to open a file of any kind for reading.
///
/// ```
/// let options = patforest::ReadOptions::new().cache(32 << 20);
/// ```
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    cache: Option<u64>,
}

impl ReadOptions {
    /// The defaults: the kernel decides what stays in memory.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps at most `bytes` of the file resident (256 KiB at least). Answers stay the same.
    #[must_use]
    pub fn cache(mut self, bytes: u64) -> Self {
        self.cache = Some(bytes);
        self
    }

    pub(crate) fn pager(&self) -> Option<Arc<Pager>> {
        self.cache.map(Pager::new)
    }
}

/// The sections and metadata of one commit; cheap to clone.
#[derive(Clone, Debug)]
pub struct Snapshot(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    /// As the caller wrote it, for messages.
    path: Arc<Path>,
    /// For refreshing, wherever the process has moved since.
    absolute: PathBuf,
    file: File,
    roots: Roots,
    kind: Kind,
    sections: Vec<Section>,
    metadata: Vec<u8>,
    pager: Option<Arc<Pager>>,
}

impl Snapshot {
    /// Opens the last commit of a file that must be of `kind`.
    pub fn open(path: &Path, kind: Kind, options: &ReadOptions) -> Result<Self> {
        Self::open_any(path, options.pager())?.expect(kind)
    }

    /// Opens the last commit of a file of any kind.
    pub fn open_any(path: &Path, pager: Option<Arc<Pager>>) -> Result<Self> {
        let absolute = std::path::absolute(path).in_file(path)?;
        Self::read(mapping::open(path)?, path.into(), absolute, pager, &[])
    }

    /// Refuses a file of another kind, by name.
    pub fn expect(self, kind: Kind) -> Result<Self> {
        match self.kind() {
            found if found == kind => Ok(self),
            found => Err(found.refused(self.path(), format_args!("a {kind}"))),
        }
    }

    /// The file's last commit, if it is not this one. Sections that both have stay mapped and
    /// checked.
    pub fn refresh(&self) -> Result<Option<Self>> {
        let Inner { path, absolute, pager, .. } = &*self.0;
        let file = mapping::open(absolute)?;
        let same =
            is_same_file(&file.metadata().in_file(path)?, &self.0.file.metadata().in_file(path)?);
        if same && Roots::read(&file, path)?.latest == *self.root() {
            return Ok(None);
        }
        let known = if same { self.sections() } else { &[] };
        Self::read(file, path.clone(), absolute.clone(), pager.clone(), known)?
            .expect(self.kind())
            .map(Some)
    }

    pub(super) fn read(
        file: File,
        path: Arc<Path>,
        absolute: PathBuf,
        pager: Option<Arc<Pager>>,
        known: &[Section],
    ) -> Result<Self> {
        let roots = Roots::read(&file, &path)?;
        let kind = roots.latest.kind(&path)?;
        let (entries, metadata) = directory::read(&file, &path, &roots.latest)?;
        let known: foldhash::HashMap<_, _> =
            known.iter().map(|section| (section.entry().offset(), section)).collect();
        let sections = entries
            .into_iter()
            .map(|entry| match known.get(&entry.offset()) {
                Some(&section) if section.entry() == entry => Ok(section.clone()),
                _ => Section::map(&file, &path, entry, pager.as_ref()),
            })
            .collect::<Result<_>>()?;
        Ok(Self(Arc::new(Inner { path, absolute, file, roots, kind, sections, metadata, pager })))
    }

    pub fn path(&self) -> &Path {
        &self.0.path
    }

    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    pub fn root(&self) -> &Root {
        &self.0.roots.latest
    }

    pub fn roots(&self) -> &Roots {
        &self.0.roots
    }

    /// Whether `other` reads the same file, by whatever name.
    pub fn shares_file_with(&self, other: &Self) -> bool {
        matches!((self.0.file.metadata(), other.0.file.metadata()), (Ok(a), Ok(b)) if is_same_file(&a, &b))
    }

    /// All sections, in the directory's order.
    pub fn sections(&self) -> &[Section] {
        &self.0.sections
    }

    /// The first section tagged `tag`, which the file must have.
    pub fn section(&self, tag: Tag) -> Result<Section> {
        let found = self.sections().iter().find(|section| section.entry().tag == tag);
        found
            .cloned()
            .ok_or_else(|| self.damaged(format_args!("it has no section {}", tag.escape_ascii())))
    }

    /// The record that the metadata starts with, and the bytes after it. A later release may
    /// append fields, so a reader ignores the bytes it does not know.
    pub fn metadata<T: FromBytes>(&self) -> Result<(T, &[u8])> {
        T::read_from_prefix(&self.0.metadata).map_err(|_| self.damaged("its metadata is cut off"))
    }

    pub fn pager(&self) -> Option<Arc<Pager>> {
        self.0.pager.clone()
    }

    pub fn cache_stats(&self) -> Option<CacheStats> {
        self.0.pager.as_ref().map(|pager| pager.stats())
    }

    /// The error for an invariant of the file that does not hold.
    #[cold]
    pub fn damaged(&self, cause: impl fmt::Display) -> Error {
        Error::damaged(self.path(), cause)
    }
}

pub(super) fn is_same_file(a: &Metadata, b: &Metadata) -> bool {
    (a.dev(), a.ino()) == (b.dev(), b.ino())
}
