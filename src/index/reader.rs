//! The reader of a text index: one snapshot of one file, or of several taken as one.

use std::path::Path;
use std::sync::Arc;

use super::{Document, IndexCursor, manifest};
use crate::forest::{MAX_PATTERN, Points, Segment, Volume};
use crate::store::Snapshot;
use crate::{CacheStats, Error, ErrorKind, Kind, ReadOptions, Result};

/// A text index, open for reading.
///
/// It is cheap to open and to clone, may be shared by any number of threads, and keeps answering
/// from the commit it opened, whatever a writer does since.
///
/// ```
/// # use patforest::index::{Index, IndexWriter};
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("fruit.pat");
/// # let mut writer = IndexWriter::create(&path)?;
/// # writer.add("one", "banana")?;
/// # writer.commit()?;
/// let index = Index::open(&path)?;
/// assert_eq!(index.count("ana")?, 2);
/// assert_eq!(index.count_each(&["a", "nab"])?, [3, 0]);
/// assert_eq!(index.document("one")?.text()?, "banana");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Index(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    /// Never empty.
    files: Vec<Snapshot>,
    points: Points,
    volumes: Vec<Volume>,
    segments: Vec<(Segment, i64)>,
}

impl Index {
    /// Opens the last commit of the index at `path`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &ReadOptions::new())
    }

    /// Opens the last commit of the index at `path`, with options.
    pub fn open_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        Self::of(vec![Snapshot::open(path.as_ref(), Kind::Index, options)?])
    }

    /// A reader of this index and the one at `path` as if they were one, with that one's documents
    /// last. They share one cache budget. Documents of the same name in both are both kept.
    pub fn also(&self, path: impl AsRef<Path>) -> Result<Self> {
        let other =
            Snapshot::open_any(path.as_ref(), self.0.files[0].pager())?.expect(Kind::Index)?;
        if self.0.files.iter().any(|file| file.shares_file_with(&other)) {
            return Err(Error::invalid("this index is given twice, which would double its counts")
                .in_file(path));
        }
        Self::of([self.0.files.as_slice(), &[other]].concat())
    }

    /// A reader of the newest commit. This takes microseconds where nothing has changed, and
    /// otherwise maps only what is new.
    pub fn refresh(&self) -> Result<Self> {
        let newer = self.0.files.iter().map(Snapshot::refresh).collect::<Result<Vec<_>>>()?;
        if newer.iter().all(Option::is_none) {
            return Ok(self.clone());
        }
        Self::of(
            newer
                .into_iter()
                .zip(&self.0.files)
                .map(|(new, old)| new.unwrap_or_else(|| old.clone()))
                .collect(),
        )
    }

    pub(crate) fn of(files: Vec<Snapshot>) -> Result<Self> {
        let (points, mut volumes) = manifest::read(&files[0])?;
        for file in &files[1..] {
            let (other, more) = manifest::read(file)?;
            if other != points {
                let cause = format_args!(
                    "its points are `{other}`, but those of the first index are `{points}`"
                );
                return Err(Error::invalid(cause).in_file(file.path()));
            }
            volumes.extend(more);
        }
        let segments = volumes
            .iter()
            .flat_map(Volume::forests)
            .flat_map(|(forest, weight)| {
                forest.segments.iter().map(move |segment| (segment.clone(), weight))
            })
            .collect();
        Ok(Self(Arc::new(Inner { files, points, volumes, segments })))
    }

    /// How often `pattern` occurs, overlaps included. The time does not depend on the answer.
    ///
    /// An empty pattern is refused, as is one longer than [`MAX_PATTERN`].
    pub fn count(&self, pattern: &str) -> Result<u64> {
        check_pattern(pattern)?;
        let mut count = 0;
        for (segment, weight) in self.segments() {
            count += weight * segment.find(pattern.as_bytes())?.len() as i64;
        }
        self.settle(count)
    }

    /// The [count](Self::count) of each pattern. Their lookups are interleaved, which is faster
    /// than one call each.
    pub fn count_each(&self, patterns: &[impl AsRef<str>]) -> Result<Vec<u64>> {
        patterns.iter().try_for_each(|pattern| check_pattern(pattern.as_ref()))?;
        let mut counts = vec![0; patterns.len()];
        for (segment, weight) in self.segments() {
            segment
                .find_each(patterns, |index, ranks| counts[index] += weight * ranks.len() as i64)?;
        }
        counts.into_iter().map(|count| self.settle(count)).collect()
    }

    /// Every document, oldest first.
    pub fn documents(&self) -> impl Iterator<Item = Result<Document<'_>>> + Send {
        self.volumes().iter().flat_map(|volume| {
            (0..volume.documents.len())
                .filter_map(|number| Document::if_live(volume, number).transpose())
        })
    }

    /// The document called `name`; the first, if several files have one.
    pub fn document(&self, name: &str) -> Result<Document<'_>> {
        for volume in self.volumes() {
            for number in volume.documents.named(name)? {
                if let Some(document) = Document::if_live(volume, number)? {
                    return Ok(document);
                }
            }
        }
        Err(no_such_document(self.path(), name))
    }

    /// How many documents there are.
    pub fn document_count(&self) -> u64 {
        self.volumes().iter().map(|volume| volume.live_documents() as u64).sum()
    }

    /// The bytes of text in all documents.
    pub fn text_bytes(&self) -> u64 {
        let with_ends: u64 = self.volumes().iter().map(|volume| volume.live_bytes() as u64).sum();
        with_ends.saturating_sub(self.document_count())
    }

    /// Where matches may start.
    pub fn points(&self) -> Points {
        self.0.points
    }

    /// What the pager has done, if the index was opened with a cache budget.
    pub fn cache_stats(&self) -> Option<CacheStats> {
        self.0.files[0].cache_stats()
    }

    /// The first file's path, for messages.
    pub(crate) fn path(&self) -> &Path {
        self.0.files[0].path()
    }

    /// The empty prefix.
    pub(crate) fn cursor(&self) -> Result<IndexCursor<'_>> {
        IndexCursor::root(self)
    }

    /// The volumes of all files, in document order.
    pub(crate) fn volumes(&self) -> &[Volume] {
        &self.0.volumes
    }

    /// Every segment with its weight: 1 in a volume's own forest, −1 in a shadow.
    #[inline]
    pub(crate) fn segments(&self) -> &[(Segment, i64)] {
        &self.0.segments
    }

    /// A sum over weighted segments as a count.
    #[inline]
    pub(crate) fn settle(&self, sum: i64) -> Result<u64> {
        u64::try_from(sum)
            .map_err(|_| Error::damaged(self.path(), "a shadow has more than its volume"))
    }
}

/// Refuses a pattern that is empty or past the limit.
#[inline]
pub fn check_pattern(pattern: &str) -> Result<()> {
    match pattern.len() {
        0 => Err(Error::invalid("the pattern is empty; give at least one character")),
        1..=MAX_PATTERN => Ok(()),
        length => Err(pattern_too_long(length)),
    }
}

pub(super) fn pattern_too_long(length: usize) -> Error {
    Error::too_large(
        format_args!("a pattern of {length} bytes"),
        format_args!("{} KiB", MAX_PATTERN >> 10),
    )
}

pub(super) fn no_such_document(path: &Path, name: &str) -> Error {
    let cause = format_args!("no document is called {name:?}; `pat docs` lists the names");
    Error::new(ErrorKind::NotFound, cause).in_file(path)
}
