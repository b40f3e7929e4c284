//! The documents that have all, any or none of several queries.
//!
//! Each query's stream leaps to the document that the others have come to, so the rarest of those
//! that are required sets the cost.

use super::limits::Meter;
use super::matches::Matches;
use super::{DocumentId, Limits, Query};
use crate::Result;
use crate::index::Index;

/// Which documents [`Index::find_documents`] gives. An empty filter lets all through.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    all: Vec<Query>,
    any: Vec<Query>,
    none: Vec<Query>,
    skips_counts: bool,
}

impl Filter {
    /// A filter that asks for nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds to the queries that a document must all have.
    #[must_use]
    pub fn all(mut self, query: Query) -> Self {
        self.all.push(query);
        self
    }

    /// Adds to the queries of which a document must have one at least.
    #[must_use]
    pub fn any(mut self, query: Query) -> Self {
        self.any.push(query);
        self
    }

    /// Adds to the queries that a document must not have.
    #[must_use]
    pub fn none(mut self, query: Query) -> Self {
        self.none.push(query);
        self
    }

    /// Whether hits are counted, as they are by default. If not, a document is left at its first
    /// hit, and every count is 0.
    #[must_use]
    pub fn counts(mut self, counts: bool) -> Self {
        self.skips_counts = !counts;
        self
    }
}

/// A document that passes a [`Filter`].
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct DocumentHit {
    /// Its name.
    pub doc: String,
    /// The document, for [`Index::document_by_id`].
    pub doc_id: DocumentId,
    /// Its hits, of the filter's `all` and `any` queries together.
    pub count: u64,
}

/// The documents of [`Index::find_documents`], oldest first.
#[must_use = "a search does nothing until it is iterated"]
pub struct DocumentHits {
    index: Index,
    meter: Meter,
    all: Vec<Matches>,
    any: Vec<Matches>,
    none: Vec<Matches>,
    counts: bool,
    /// The first document not yet tried.
    next: DocumentId,
    is_over: bool,
}

impl Index {
    /// The documents that pass `filter`, oldest first, each with its number of hits.
    ///
    /// ```
    /// # use patforest::{index::{Index, IndexWriter}, search::{Filter, Limits, Query}};
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("trees.pat");
    /// # let mut writer = IndexWriter::create(&path)?;
    /// writer.add("park", "oak, elm, oak")?;
    /// writer.add("wood", "oak, ash")?;
    /// # writer.commit()?;
    /// # let index = Index::open(&path)?;
    /// let filter = Filter::new().all(Query::literal("oak")?).none(Query::literal("ash")?);
    /// let found = index.find_documents(&filter, &Limits::new()).collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!((found.len(), found[0].doc.as_str(), found[0].count), (1, "park", 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn find_documents(&self, filter: &Filter, limits: &Limits) -> DocumentHits {
        let meter = Meter::start(limits);
        let streams = |queries: &[Query], first_only| {
            queries
                .iter()
                .map(|query| Matches::new(self, query, &meter).first_only(first_only))
                .collect()
        };
        DocumentHits {
            index: self.clone(),
            all: streams(&filter.all, filter.skips_counts),
            any: streams(&filter.any, filter.skips_counts),
            none: streams(&filter.none, true),
            meter,
            counts: !filter.skips_counts,
            next: DocumentId { volume: 0, number: 0 },
            is_over: false,
        }
    }
}

impl DocumentHits {
    fn advance(&mut self) -> Result<Option<DocumentHit>> {
        let index = self.index.clone();
        while let Some(volume) = index.volumes().get(self.next.volume as usize) {
            let (home, number) = (self.next, self.next.number as usize);
            if number >= volume.documents.len() {
                self.next = DocumentId { volume: home.volume + 1, number: 0 };
                continue;
            }
            self.meter.charge(size_of::<DocumentHit>())?;
            let start = volume.documents.span(number)?.start;
            let Some(earliest) = self.earliest(start)? else { break };
            if earliest > home {
                self.next = earliest;
                continue;
            }
            let passes = volume.is_live(number)? && !self.is_excluded(start)?;
            self.next.number += 1;
            if passes {
                let doc = volume.documents.name(number)?.into_owned();
                return Ok(Some(DocumentHit { doc, doc_id: home, count: self.count(home)? }));
            }
        }
        Ok(None)
    }

    /// No document before this one has what is required. The next to try starts at `start`.
    fn earliest(&mut self, start: usize) -> Result<Option<DocumentId>> {
        for stream in &mut self.all {
            match home_from(stream, self.next.volume, start)? {
                Some(home) if home <= self.next => {}
                later => return Ok(later),
            }
        }
        let mut earliest = self.any.is_empty().then_some(self.next);
        for stream in &mut self.any {
            earliest =
                earliest.into_iter().chain(home_from(stream, self.next.volume, start)?).min();
        }
        Ok(earliest)
    }

    fn is_excluded(&mut self, start: usize) -> Result<bool> {
        for stream in &mut self.none {
            if home_from(stream, self.next.volume, start)? == Some(self.next) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn count(&mut self, home: DocumentId) -> Result<u64> {
        let mut count = 0;
        for stream in self.all.iter_mut().chain(&mut self.any) {
            while self.counts && stream.next_if(|hit| hit.home == home)?.is_some() {
                count += 1;
            }
        }
        Ok(count)
    }
}

/// The document of the first hit from `start` of `volume` on.
fn home_from(stream: &mut Matches, volume: u32, start: usize) -> Result<Option<DocumentId>> {
    stream.skip_to(volume, start)?;
    Ok(stream.peek()?.map(|hit| hit.home))
}

stream!(DocumentHits, DocumentHit);
