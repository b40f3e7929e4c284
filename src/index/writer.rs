//! The writer of a text index.

use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use super::IndexOptions;
use super::commit::Commit;
use super::manifest::{self, ManifestWriter};
use super::memory::Budget;
use super::plan::Plan;
use super::reader::no_such_document;
use super::staged::{Staged, doom_namesakes};
use super::volume_writer::VolumeWriter;
use crate::forest::{MAX_NAME, Points};
use crate::store::{Output, Pager};
use crate::threads::with_threads;
use crate::{Error, Kind, Result};

/// The bytes read from a streamed document at once.
const READ_BUFFER: usize = 256 << 10;
/// A commit with less text to sort is done before threads would have started.
const PARALLEL_FROM: usize = 256 << 10;

/// What a commit changed.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct Changes {
    /// The documents that were given, whether or not their names were new.
    pub added: u64,
    /// The documents of earlier commits that gave way to one of the same name.
    pub replaced: u64,
    /// The documents that gave way to a later one of the same name in this very commit.
    pub duplicates: u64,
    /// The names that were removed.
    pub removed: u64,
}

/// The one writer of a text index. Readers see its changes all at once, when it commits; dropping
/// it discards the rest.
///
/// Text goes to disk as it is added, so a commit may be far larger than memory. After a failed
/// write or commit every call fails; the file is unharmed and can be opened again.
///
/// ```
/// use patforest::index::{Index, IndexWriter};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("notes.pat");
/// let mut writer = IndexWriter::create(&path)?;
/// writer.add("today", "rain")?;
/// writer.commit()?;
/// drop(writer);
///
/// let mut writer = IndexWriter::open(&path)?;
/// writer.add_reader("today", "sun".as_bytes())?;
/// assert_eq!(writer.commit()?.replaced, 1);
/// writer.compact()?;
/// assert_eq!(Index::open(&path)?.count_each(&["rain", "sun"])?, [0, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct IndexWriter {
    output: Output,
    options: IndexOptions,
    budget: Budget,
    pager: Arc<Pager>,
    /// In document order, so those of the last commit come first.
    volumes: Vec<Staged>,
    open: VolumeWriter,
    changes: Changes,
    buffer: Vec<u8>,
}

impl IndexWriter {
    /// Starts a new index, which appears at `path` with its first commit.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        Self::create_with(path, &IndexOptions::new())
    }

    /// Starts a new index, with options.
    pub fn create_with(path: impl AsRef<Path>, options: &IndexOptions) -> Result<Self> {
        Ok(Self::new(
            Output::create(path.as_ref(), Kind::Index, options.overwrite, &options.storage)?,
            options,
        ))
    }

    /// Opens an index to change it, and clears what a crash left behind.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &IndexOptions::new())
    }

    /// Opens an index to change it, with options.
    pub fn open_with(path: impl AsRef<Path>, options: &IndexOptions) -> Result<Self> {
        let (output, _) = Output::open(path.as_ref(), Kind::Index, None, &options.storage)?;
        let mut writer = Self::new(output, options);
        (writer.options.points, writer.volumes) = load(&writer.output, &writer.pager)?;
        Ok(writer)
    }

    fn new(output: Output, options: &IndexOptions) -> Self {
        let budget = Budget::new(options);
        let pager = Pager::new(budget.cache);
        let open = VolumeWriter::new(pager.clone(), budget.table);
        let (options, changes) = (options.clone(), Changes::default());
        Self {
            output,
            options,
            budget,
            pager,
            volumes: Vec::new(),
            open,
            changes,
            buffer: Vec::new(),
        }
    }

    /// Adds a document after all others. One that has the same name is removed.
    pub fn add(&mut self, name: &str, text: &str) -> Result<()> {
        check_name(name)?;
        self.open.write(&mut self.output, text.as_bytes())?;
        self.end_document(Some(name))
    }

    /// Like [`add`](Self::add), for UTF-8 text of any length. If reading fails, or the text is not
    /// UTF-8, nothing is added and the writer can go on.
    pub fn add_reader(&mut self, name: &str, reader: impl Read) -> Result<()> {
        check_name(name)?;
        self.buffer.resize(READ_BUFFER, 0);
        let write = |text: &str| self.open.write(&mut self.output, text.as_bytes());
        let copied = copy_text(name, reader, &mut self.buffer, write);
        let ended = self.end_document(copied.is_ok().then_some(name));
        copied.and(ended)
    }

    fn end_document(&mut self, name: Option<&str>) -> Result<()> {
        self.volumes.extend(self.open.end_document(&mut self.output, name)?);
        self.changes.added += u64::from(name.is_some());
        Ok(())
    }

    /// Removes the document called `name`. If there is none, the error is of the kind
    /// [`NotFound`](crate::ErrorKind::NotFound) and the writer can go on.
    pub fn remove(&mut self, name: &str) -> Result<()> {
        let mut found = self.output.attempt(|_| Ok(self.open.doom(name)))?;
        for staged in &mut self.volumes {
            for document in staged.volume.documents.named(name)? {
                found |= staged.doom(document)?;
            }
        }
        self.changes.removed += u64::from(found);
        if found { Ok(()) } else { Err(no_such_document(self.output.path(), name)) }
    }

    /// Makes the changes so far durable and visible, all at once. Small segments are merged and
    /// dead space is reclaimed on the way, when that is due.
    pub fn commit(&mut self) -> Result<Changes> {
        let segment = self.budget.segment;
        self.commit_by(|volumes, file_size| Plan::commit(volumes, segment, file_size))
    }

    /// Commits, and rewrites the whole index into as few segments as the memory budget allows.
    pub fn compact(&mut self) -> Result<Changes> {
        self.commit_by(|volumes, _| Plan::compaction(volumes))
    }

    fn commit_by(&mut self, plan: impl FnOnce(&[Staged], u64) -> Result<Plan>) -> Result<Changes> {
        let Self { output, options, budget, pager, volumes, open, changes, .. } = self;
        output.attempt(|output| {
            volumes.extend(open.close(output)?);
            let namesakes = doom_namesakes(volumes)?;
            (changes.replaced, changes.duplicates) = (namesakes.committed, namesakes.new);
            let plan = &plan(volumes, output.size())?;
            let threads = if plan.work < PARALLEL_FROM { 1 } else { options.threads };
            let (reporter, points, manifest) =
                (&options.reporter, options.points, ManifestWriter::default());
            let commit = Commit {
                output,
                pager,
                reporter,
                budget: *budget,
                points,
                plan,
                manifest,
                done: 0,
            };
            with_threads(threads, || commit.run(volumes))?;
            *volumes = load(output, pager)?.1;
            Ok(())
        })?;
        Ok(std::mem::take(&mut self.changes))
    }
}

/// The last commit of `output`.
fn load(output: &Output, pager: &Arc<Pager>) -> Result<(Points, Vec<Staged>)> {
    let (points, volumes) = manifest::read(&output.snapshot(pager)?)?;
    Ok((points, volumes.into_iter().map(Staged::new).collect()))
}

fn check_name(name: &str) -> Result<()> {
    match name.len() {
        ..=MAX_NAME => Ok(()),
        length => Err(Error::too_large(
            format_args!("a document name of {length} bytes"),
            format_args!("{MAX_NAME} bytes"),
        )),
    }
}

/// Passes all that `reader` has to `write`, in whole characters.
fn copy_text(
    name: &str,
    mut reader: impl Read,
    buffer: &mut [u8],
    mut write: impl FnMut(&str) -> Result<()>,
) -> Result<()> {
    let (mut held, mut copied) = (0, 0);
    loop {
        let read = match reader.read(&mut buffer[held..]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            other => other.map_err(|error| {
                error.downcast().unwrap_or_else(|error| Error::io(Path::new(name), error))
            })?,
        };
        let bytes = &buffer[..held + read];
        // The last character may be unfinished, so it waits for the next read.
        let whole = match bytes.iter().rev().take(4).position(|&byte| byte >= 0xC0) {
            Some(back) if read > 0 => bytes.len() - back - 1,
            _ => bytes.len(),
        };
        write(simdutf8::compat::from_utf8(&bytes[..whole]).map_err(|error| {
            Error::invalid(format_args!(
                "the text is not UTF-8 at byte {}",
                copied + error.valid_up_to()
            ))
            .in_file(name)
        })?)?;
        if read == 0 {
            return Ok(());
        }
        buffer.copy_within(whole..held + read, 0);
        (held, copied) = (held + read - whole, copied + whole);
    }
}
