//! Either of the two kinds of file that count substrings.

use std::path::Path;

use crate::index::Index;
use crate::learn::Learner;
use crate::store::Snapshot;
use crate::{CacheStats, Error, Kind, ReadOptions, Result};

/// A text index or a learner, for the work that takes either.
///
/// ```
/// use patforest::model::Corpus;
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("fruit.pat");
/// # let mut writer = patforest::index::IndexWriter::create(&path)?;
/// # writer.add("one", "banana")?;
/// # writer.commit()?;
/// let corpus = Corpus::open(&path)?;
/// assert!(matches!(corpus, Corpus::Index(_)));
/// assert_eq!(corpus.count("an")?, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Corpus {
    /// Exact counts in documents.
    Index(Index),
    /// What is remembered of a stream.
    Learner(Learner),
}

impl Corpus {
    /// Opens the text index or the learner at `path`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &ReadOptions::new())
    }

    /// Opens the text index or the learner at `path`, with options.
    pub fn open_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let snapshot = Snapshot::open_any(path.as_ref(), options.pager())?;
        match snapshot.kind() {
            Kind::Index => Index::of(vec![snapshot]).map(Self::Index),
            Kind::Learner => Learner::from_snapshot(snapshot).map(Self::Learner),
            other => Err(other.refused(path.as_ref(), "a text index or a learner")),
        }
    }

    /// This text index and the one at `path` as one, as [`Index::also`] gives. A learner refuses.
    pub fn also(&self, path: impl AsRef<Path>) -> Result<Self> {
        match self {
            Self::Index(index) => index.also(path).map(Self::Index),
            Self::Learner(learner) => {
                let cause = "this is a learner, and only text indexes can be queried as one";
                Err(Error::invalid(cause).in_file(learner.path()))
            }
        }
    }

    /// The newest commit.
    pub fn refresh(&self) -> Result<Self> {
        match self {
            Self::Index(index) => index.refresh().map(Self::Index),
            Self::Learner(learner) => learner.refresh().map(Self::Learner),
        }
    }

    /// What [`Index::count`] or [`Learner::count`] gives.
    pub fn count(&self, pattern: &str) -> Result<u64> {
        match self {
            Self::Index(index) => index.count(pattern),
            Self::Learner(learner) => learner.count(pattern),
        }
    }

    /// What the cache has done, if [`ReadOptions::cache`] set one.
    pub fn cache_stats(&self) -> Option<CacheStats> {
        match self {
            Self::Index(index) => index.cache_stats(),
            Self::Learner(learner) => learner.cache_stats(),
        }
    }
}

impl From<Index> for Corpus {
    fn from(index: Index) -> Self {
        Self::Index(index)
    }
}

impl From<Learner> for Corpus {
    fn from(learner: Learner) -> Self {
        Self::Learner(learner)
    }
}
