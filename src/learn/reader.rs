//! Reads one commit of a learner.

use std::path::Path;

use zerocopy::little_endian::F64;

use super::header::Header;
use super::settings::{RATINGS, SKETCH, SLOTS};
use super::{Key, KeyQuery, Settings, Stats, search_keys};
use crate::cursor::Cursor;
use crate::slots::{Prefix, SlotId, View};
use crate::store::{Section, Snapshot};
use crate::{CacheStats, Kind, ReadOptions, Result};

/// A commit of a learner. It takes no lock, and stays as it is whatever a writer does.
///
/// ```
/// use patforest::learn::{Learner, LearnerOptions, LearnerWriter};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("stream.pat");
/// let mut writer = LearnerWriter::create_with(&path, &LearnerOptions::new().capacity(100))?;
/// writer.add_text("山水，山色。")?;
/// writer.commit()?;
///
/// let learner = Learner::open(&path)?;
/// assert_eq!((learner.count("山")?, learner.count("山水")?), (2, 1));
/// assert_eq!((learner.get("山")?, learner.get("山色。")?), (None, Some(1)));
/// assert_eq!(learner.stats().seen, 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Learner {
    snapshot: Snapshot,
    pub(super) header: Header,
    pub(crate) slots: Section,
    pub(crate) ratings: Section,
    pub(super) sketch: Option<Section>,
}

impl Learner {
    /// Opens the last commit of the learner at `path`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &ReadOptions::new())
    }

    /// Opens the last commit of the learner at `path`, with options.
    pub fn open_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        Self::from_snapshot(Snapshot::open(path.as_ref(), Kind::Learner, options)?)
    }

    pub(crate) fn from_snapshot(snapshot: Snapshot) -> Result<Self> {
        let header = Header::read(&snapshot)?;
        let section = |tag, bytes| match snapshot.section(tag)? {
            section if section.len() == bytes => Ok(section),
            section => Err(section.damaged("the length does not fit the capacity")),
        };
        let slots = section(SLOTS, header.settings.shape().bytes())?;
        let ratings = section(RATINGS, header.settings.rating_bytes())?;
        let sketch = header.settings.sketch_bytes().map(|bytes| section(SKETCH, bytes));
        Ok(Self { header, slots, ratings, sketch: sketch.transpose()?, snapshot })
    }

    /// The newest commit of the same file.
    pub fn refresh(&self) -> Result<Self> {
        self.snapshot.refresh()?.map_or_else(|| Ok(self.clone()), Self::from_snapshot)
    }

    /// The total of the counts of the keys that start with `prefix`. Every key starts with `""`.
    pub fn count(&self, prefix: &str) -> Result<u64> {
        Prefix::root(self.view())?.total(prefix)
    }

    /// The count of `key` itself, if the learner holds it.
    pub fn get(&self, key: &str) -> Result<Option<u64>> {
        self.cursor()?.step(key)?.map_or(Ok(None), |prefix| prefix.ending())
    }

    /// The keys that `query` asks for, by falling count and then by text.
    pub fn keys(&self, query: &KeyQuery) -> Result<Vec<Key>> {
        search_keys(&self.cursor()?, query)
    }

    /// The settings that the learner was created with.
    pub fn settings(&self) -> Settings {
        self.header.settings
    }

    /// What the learner had done by this commit.
    pub fn stats(&self) -> Stats {
        self.header.stats
    }

    /// What the cache has done, if [`ReadOptions::cache`] set one.
    pub fn cache_stats(&self) -> Option<CacheStats> {
        self.snapshot.cache_stats()
    }

    pub(crate) fn path(&self) -> &Path {
        self.snapshot.path()
    }

    /// The empty prefix.
    pub(crate) fn cursor(&self) -> Result<impl Cursor> {
        Prefix::root(self.view())
    }

    pub(crate) fn view(&self) -> View<'_> {
        View::of_section(&self.slots, self.header.settings.shape(), self.header.root)
    }

    /// Where the next eviction starts to look.
    pub(crate) fn eviction_cursor(&self) -> SlotId {
        self.header.cursor
    }

    pub(crate) fn rating(&self, slot: SlotId) -> Result<f64> {
        Ok(self.ratings.record::<F64>(slot.index())?.get())
    }

    /// Checks all that a writer relies on.
    pub(crate) fn verify(&self) -> Result<()> {
        self.slots.read_ahead(0..self.slots.len());
        self.view().verify(self.stats().held)?;
        for slot in self.settings().shape().slots() {
            if self.rating(slot)?.is_nan() {
                return Err(self.ratings.damaged(format_args!("the rating of {slot} is NaN")));
            }
        }
        match self.count("")? <= self.stats().seen {
            true => Ok(()),
            false => Err(self.snapshot.damaged("it holds more than it has seen")),
        }
    }
}
