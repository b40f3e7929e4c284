//! Learns in a working copy, and publishes it whole: each commit is a new file, renamed into place.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use smallvec::SmallVec;

use super::memory::Memory;
use super::{Importance, KeyKind, Learner, LearnerOptions, Settings, Stats, cutting};
use crate::slots::Tree;
use crate::store::Output;
use crate::{Error, Kind, Result};

/// The one writer of a learner. Dropping it discards what was not committed.
///
/// ```
/// use patforest::learn::{LearnerOptions, LearnerWriter};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("queries.pat");
/// let mut writer = LearnerWriter::create_with(&path, &LearnerOptions::new().capacity(2))?;
/// writer.add_weighted("weather", 10)?;
/// writer.add("wether")?;
/// writer.commit()?;
/// drop(writer);
///
/// let mut writer = LearnerWriter::open(&path)?;
/// writer.add("news")?;
/// assert_eq!(writer.stats().evictions, 1);
/// assert_eq!((writer.forget("wether")?, writer.forget("weather")?), (None, Some(10)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct LearnerWriter {
    output: Output,
    memory: Memory,
    /// `None` for a file that is rated by code which the caller did not pass.
    importance: Option<Arc<dyn Importance>>,
    /// Whether `output` is a commit, rather than an empty draft.
    published: bool,
}

impl LearnerWriter {
    /// Starts a learner with the default settings. The file appears at the first commit.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        Self::create_with(path, &LearnerOptions::new())
    }

    /// Starts a learner. The file appears at the first commit, and never changes its size.
    pub fn create_with(path: impl AsRef<Path>, options: &LearnerOptions) -> Result<Self> {
        let path = path.as_ref();
        let settings = options.settings().map_err(|error| error.in_file(path))?;
        let output = Output::create(path, Kind::Learner, options.overwrite, &options.storage)?;
        let memory = Memory::new(settings, output.folder(), path)?;
        Ok(Self { output, memory, importance: options.rater(&settings), published: false })
    }

    /// Continues a learner exactly where its last commit left it. This reads and checks all of it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &LearnerOptions::new())
    }

    /// Continues a learner, unless one of the settings in `options` differs from the file's.
    pub fn open_with(path: impl AsRef<Path>, options: &LearnerOptions) -> Result<Self> {
        let path = path.as_ref();
        let (output, snapshot) = Output::open(path, Kind::Learner, None, &options.storage)?;
        let learner = Learner::from_snapshot(snapshot)?;
        options.agree_with(learner.settings()).map_err(|error| error.in_file(path))?;
        let memory = Memory::of(&learner, output.folder(), path)?;
        Ok(Self { output, memory, importance: options.rater(&learner.settings()), published: true })
    }

    /// Cuts `text` into keys as the learner's [`KeyKind`] says, and adds each.
    pub fn add_text(&mut self, text: &str) -> Result<()> {
        match self.settings().key_kind {
            KeyKind::Sistrings => self.add_all(cutting::sistrings(text)),
            KeyKind::Lines => self.add_all(cutting::lines(text)),
            KeyKind::Words(n) => self.add_all(cutting::word_grams(text, n as usize)),
            KeyKind::Chars(n) => self.add_all(cutting::char_grams(text, n as usize)),
        }
    }

    /// Does what [`add`](Self::add) does for each of `keys`. It looks ahead, which is faster in a
    /// large learner.
    pub fn add_all(&mut self, keys: impl IntoIterator<Item: AsRef<str>>) -> Result<()> {
        let (mut keys, mut batch) = (keys.into_iter().fuse(), SmallVec::<[_; Tree::SCOUTS]>::new());
        loop {
            batch.extend(keys.by_ref().take(Tree::SCOUTS));
            if batch.is_empty() {
                return Ok(());
            }
            self.add_batch(&batch, 1)?;
            batch.clear();
        }
    }

    /// Counts `key` once. If it is longer than the key width, it is cut at a character.
    pub fn add(&mut self, key: &str) -> Result<()> {
        self.add_weighted(key, 1)
    }

    /// Counts `key` as seen `weight` times. A weight of 0 changes nothing.
    pub fn add_weighted(&mut self, key: &str, weight: u64) -> Result<()> {
        self.add_batch(&[key], weight)
    }

    fn add_batch(&mut self, keys: &[impl AsRef<str>], weight: u64) -> Result<()> {
        self.memory.prepare(keys);
        let add = |(place, key): (usize, &str)| match &self.importance {
            None => Err(Error::invalid(
                "this learner is rated by a program's own `Importance`, which is needed to add keys",
            )),
            Some(_) if key.is_empty() => Err(Error::invalid("a key cannot be empty")),
            Some(_) if weight == 0 => Ok(()),
            Some(importance) => self.memory.add(place, key, weight, &**importance),
        };
        let added = keys.iter().map(AsRef::as_ref).enumerate().try_for_each(add);
        added.map_err(|error| error.in_file(self.output.path()))
    }

    /// Deletes `key`, cut as [`add`](Self::add) cuts it. Gives its count, if it was held.
    pub fn forget(&mut self, key: &str) -> Result<Option<u64>> {
        match key.is_empty() {
            true => Err(Error::invalid("a key cannot be empty").in_file(self.output.path())),
            false => Ok(self.memory.forget(key)),
        }
    }

    /// Makes all changes durable and visible, at once. This writes the whole file.
    pub fn commit(&mut self) -> Result<()> {
        if std::mem::replace(&mut self.published, true) {
            self.output.start_over()?;
        }
        let sections =
            self.memory.sections().map(|(tag, bytes)| self.output.write_section(tag, bytes));
        let sections = sections.collect::<Result<Vec<_>>>()?;
        self.output.commit(&sections, &self.memory.header().to_bytes())
    }

    /// The settings that the learner was created with.
    pub fn settings(&self) -> Settings {
        self.memory.header().settings
    }

    /// What the learner has done so far, committed or not.
    pub fn stats(&self) -> Stats {
        self.memory.header().stats
    }
}

impl fmt::Debug for LearnerWriter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("LearnerWriter");
        fields.field("path", &self.output.path()).field("stats", &self.stats());
        fields.finish_non_exhaustive()
    }
}
