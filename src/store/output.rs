//! Writes commits: into a draft that is then renamed, or onto the end of the file.
//!
//! Whatever fails, and wherever the power goes, the file is its last commit or the new one. After
//! a failed call the state of the disk is unknown, so the writer refuses all further work.

use std::fs;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tempfile::TempPath;

use super::lock::{Locked, clear_draft, folder_of};
use super::section_writer::SectionWriter;
use super::{
    Checksums, Entry, Kind, PAGE, Pager, Root, Roots, Section, SharedStorage, Snapshot, Tag,
};
use super::{directory, mapping};
use crate::error::InFile;
use crate::{Error, ErrorKind, Result};

/// Where the first section starts.
const BODY: u64 = 2 * PAGE as u64;

/// The one writer of a file. Dropping it discards what was not committed.
#[derive(Debug)]
pub struct Output {
    /// As the caller wrote it, for messages.
    path: Arc<Path>,
    /// Absolute, with links followed.
    target: PathBuf,
    /// Declared before `file`, so that a draft is removed while it is still locked.
    draft: Option<Draft>,
    file: Locked,
    root: Root,
    end: u64,
    section: Option<SectionWriter>,
    storage: SharedStorage,
    failed: bool,
}

#[derive(Debug)]
struct Draft {
    name: TempPath,
    replaces: Option<Locked>,
}

impl Output {
    /// Starts a new file, which appears at its first commit. With `overwrite` it may take the
    /// place of a patforest file, but never of any other.
    pub fn create(
        path: &Path,
        kind: Kind,
        overwrite: bool,
        storage: &SharedStorage,
    ) -> Result<Self> {
        let exists = |cause| Err(Error::new(ErrorKind::Exists, cause).in_file(path));
        let (target, replaces) = if path.symlink_metadata().is_err() {
            (std::path::absolute(path).in_file(path)?, None)
        } else if !path.is_file() || !Roots::are_in(&mapping::open(path)?).in_file(path)? {
            return exists(
                "it exists and is not a patforest file, so it is never replaced; choose another name",
            );
        } else if !overwrite {
            return exists(
                "it exists already; to replace it, pass --force, or `overwrite` in a program",
            );
        } else {
            (fs::canonicalize(path).in_file(path)?, Some(Locked::open(path, path)?))
        };
        let (file, name) = Locked::draft(&target, path)?;
        Ok(Self::new(path, target, file, Some(Draft { name, replaces }), Root::new(kind), storage))
    }

    /// Opens a file to add commits to it, and clears what a crash left behind.
    pub fn open(
        path: &Path,
        kind: Kind,
        pager: Option<Arc<Pager>>,
        storage: &SharedStorage,
    ) -> Result<(Self, Snapshot)> {
        Kind::of(path)?;
        let file = Locked::open(path, path)?;
        let snapshot = Snapshot::open_any(path, pager)?.expect(kind)?;
        let root = *snapshot.root();
        root.check_writable(path)?;
        let target = fs::canonicalize(path).in_file(path)?;
        clear_draft(&target, path)?;
        let mut output = Self::new(path, target, file, None, root, storage);
        output.attempt(|output| output.recover(snapshot.roots()))?;
        Ok((output, snapshot))
    }

    fn new(
        path: &Path,
        target: PathBuf,
        file: Locked,
        draft: Option<Draft>,
        root: Root,
        storage: &SharedStorage,
    ) -> Self {
        let (path, storage, end) = (path.into(), storage.clone(), root.length.get().max(BODY));
        Self { path, target, draft, file, root, end, section: None, storage, failed: false }
    }

    /// Makes both copies of the root record the last commit's, since the next commit relies on one
    /// while it overwrites the other.
    fn recover(&mut self, roots: &Roots) -> Result<()> {
        // The last writer may have died between its rename and this.
        self.storage.sync_folder(self.folder()).in_file(&self.path)?;
        for copy in (0..2).filter(|&copy| roots.copies[copy] != Some(self.root)) {
            // The sound copy may have been read from the cache of a writer that died unsynced.
            self.sync()?;
            self.write_root(copy)?;
            self.sync()?;
        }
        self.cut_off_uncommitted().in_file(&self.path)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The folder that the file is in.
    pub fn folder(&self) -> &Path {
        folder_of(&self.target)
    }

    /// The size that the file has reached, dead space included.
    pub fn size(&self) -> u64 {
        self.end
    }

    /// Sends what follows to a new, empty file that replaces this one at the next commit. The lock
    /// is held throughout, and sections mapped so far stay readable.
    pub fn start_over(&mut self) -> Result<()> {
        self.attempt(|output| {
            // An unpublished draft gives up its name, and passes on the file it was to replace.
            let inherited = output.draft.take().map(|draft| draft.replaces);
            let (file, name) = Locked::draft(&output.target, &output.path)?;
            let old = std::mem::replace(&mut output.file, file);
            output.draft = Some(Draft { name, replaces: inherited.unwrap_or(Some(old)) });
            (output.end, output.section) = (BODY, None);
            Ok(())
        })
    }

    /// Starts a section. Pages with inline checksums must come [sealed](super::seal).
    pub fn begin(&mut self, tag: Tag, checksums: Checksums) {
        self.section = Some(SectionWriter::new(tag, checksums, self.end));
    }

    /// Adds `bytes` to the section that was begun.
    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.attempt(|Self { section, storage, file, path, .. }| {
            let section = section.as_mut().expect("a section was begun");
            section.write(bytes, |at, bytes| storage.write(file, at, bytes).in_file(path))
        })
    }

    /// Ends the section that was begun.
    pub fn end(&mut self) -> Result<Entry> {
        self.attempt(|output| {
            let section = output.section.take().expect("a section was begun");
            let entry = section.finish(|at, bytes| output.write_at(at, bytes))?;
            output.end += entry.span();
            Ok(entry)
        })
    }

    /// Writes a whole section with a checksum table.
    pub fn write_section(&mut self, tag: Tag, bytes: &[u8]) -> Result<Entry> {
        self.begin(tag, Checksums::Table);
        self.write(bytes)?;
        self.end()
    }

    /// Copies a section of any file, checking it on the way.
    pub fn copy(&mut self, section: &Section) -> Result<Entry> {
        self.begin(section.entry().tag, section.entry().checksums());
        section.scan(0..section.len(), |bytes| self.write(bytes))?;
        self.end()
    }

    /// Ends the section that was begun, and maps it.
    pub fn end_mapped(&mut self, pager: &Arc<Pager>) -> Result<Section> {
        self.attempt(|output| {
            let entry = output.end()?;
            Section::map(&output.file, &output.path, entry, Some(pager))
        })
    }

    /// Maps the last commit.
    pub fn snapshot(&self, pager: &Arc<Pager>) -> Result<Snapshot> {
        let file = self.file.try_clone().in_file(&self.path)?;
        Snapshot::read(file, self.path.clone(), self.target.clone(), Some(pager.clone()), &[])
    }

    /// Makes `sections` and `metadata` the file's contents, durably and all at once.
    pub fn commit(&mut self, sections: &[Entry], metadata: &[u8]) -> Result<()> {
        self.attempt(|output| {
            let pages = directory::encode(sections, metadata);
            output.write_at(output.end, &pages)?;
            output.root.generation = output.root.generation.get().saturating_add(1).into();
            output.root.directory = output.end.into();
            output.end += pages.len() as u64;
            output.root.length = output.end.into();
            output.root.sections = (sections.len() as u32).into();
            output.root.metadata_length = (metadata.len() as u32).into();
            output.root.directory_checksum = crc32fast::hash(&pages).into();
            match output.draft.take() {
                Some(draft) => output.commit_draft(draft),
                None => output.commit_in_place(),
            }
        })
    }

    fn commit_draft(&self, Draft { name, replaces }: Draft) -> Result<()> {
        (0..2).try_for_each(|copy| self.write_root(copy))?;
        self.sync()?;
        self.storage.publish(name, &self.target, replaces.is_some()).in_file(&self.path)?;
        self.storage.sync_folder(self.folder()).in_file(&self.path)
    }

    fn commit_in_place(&self) -> Result<()> {
        self.sync()?;
        (0..2).try_for_each(|copy| self.write_root(copy).and_then(|()| self.sync()))
    }

    fn write_root(&self, copy: usize) -> Result<()> {
        self.write_at((copy * PAGE) as u64, &self.root.to_page())
    }

    fn write_at(&self, offset: u64, bytes: &[u8]) -> Result<()> {
        self.storage.write(&self.file, offset, bytes).in_file(&self.path)
    }

    fn sync(&self) -> Result<()> {
        self.storage.sync(&self.file).in_file(&self.path)
    }

    /// `root` moves ahead before any copy of it is written, so this never cuts into a commit.
    fn cut_off_uncommitted(&self) -> io::Result<()> {
        self.cut(&self.file, self.root.length.get())
    }

    fn cut(&self, file: &Locked, length: u64) -> io::Result<()> {
        if file.metadata()?.len() > length { self.storage.truncate(file, length) } else { Ok(()) }
    }

    /// Runs `work` unless earlier work has failed.
    pub fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.failed {
            let cause = "an earlier call of this writer failed; open the file again";
            return Err(Error::io(&self.path, io::Error::other(cause)));
        }
        // A caller's callback may panic, and the caller may catch that and go on.
        let outcome = catch_unwind(AssertUnwindSafe(|| work(self)));
        self.failed |= !matches!(outcome, Ok(Ok(_)));
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        // Gives a full disk its room back; failing that, the next writer does.
        let _ = self.cut_off_uncommitted();
        if let Some(Draft { replaces: Some(old), .. }) = &self.draft
            && self.root.generation > 0
            && let Ok(roots) = Roots::read(old, &self.path)
        {
            let _ = self.cut(old, roots.latest.length.get());
        }
    }
}
