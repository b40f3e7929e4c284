//! Where a keyword occurs: by document, line and page.

use std::collections::hash_map::{Entry, HashMap};
use std::sync::{Arc, Mutex, PoisonError};

use crate::Result;
use crate::index::{Document, Index};
use crate::search::{DocumentId, Hit, Limits, Query, QueryOptions};

/// What `pdftotext` and its like put at the end of each page.
const FORM_FEED: u8 = 0x0C;

/// A place where a keyword occurs.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Occurrence {
    /// The document's name.
    pub doc: String,
    /// The document, for [`Index::document_by_id`].
    pub doc_id: DocumentId,
    /// The byte of the document at which it starts.
    pub offset: u64,
    /// Just past its last byte.
    pub end: u64,
    /// Its line, from 1.
    pub line: u64,
    /// Its page, from 1, if form feeds divide the document into pages.
    pub page: Option<u64>,
}

/// Finds the places of keywords in a text index.
///
/// ```
/// use patforest::extract::Concordance;
/// # use patforest::index::{Index, IndexWriter};
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("book.pat");
/// let mut writer = IndexWriter::create(&path)?;
/// writer.add("book", "Modern art\n\x0cA fresh start\n\x0cThe art of war")?;
/// writer.commit()?;
///
/// let places = Concordance::new(&Index::open(&path)?).occurrences("art")?;
/// assert_eq!(places.iter().map(|place| place.page).collect::<Vec<_>>(), [Some(1), Some(3)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Concordance {
    index: Index,
    /// The offsets of the form feeds in each document met so far.
    page_ends: Arc<Mutex<HashMap<DocumentId, Vec<u64>>>>,
}

impl Concordance {
    /// A concordance of `index`. It reads a document once, when a keyword is first found there.
    pub fn new(index: &Index) -> Self {
        Self { index: index.clone(), page_ends: Arc::default() }
    }

    /// The places that a keyword's [count](super::Keyword::count) counts, in document order.
    pub fn occurrences(&self, keyword: &str) -> Result<Vec<Occurrence>> {
        let query = Query::new(keyword, &QueryOptions::new().word(true))?;
        let place = |hit: Result<Hit>| {
            let Hit { doc, doc_id, offset, end, line, .. } = hit?;
            Ok(Occurrence { doc, doc_id, offset, end, line, page: self.page(doc_id, offset)? })
        };
        self.index.find(&query, &Limits::new()).map(place).collect()
    }

    fn page(&self, id: DocumentId, offset: u64) -> Result<Option<u64>> {
        let mut known = self.page_ends.lock().unwrap_or_else(PoisonError::into_inner);
        let ends = match known.entry(id) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(form_feeds(&self.index.document_by_id(id)?)?),
        };
        Ok((!ends.is_empty()).then(|| 1 + ends.partition_point(|&end| end < offset) as u64))
    }
}

fn form_feeds(document: &Document) -> Result<Vec<u64>> {
    let (mut offsets, mut start) = (Vec::new(), 0);
    for chunk in document.chunks() {
        let chunk = chunk?.as_bytes();
        offsets.extend(memchr::memchr_iter(FORM_FEED, chunk).map(|at| (start + at) as u64));
        start += chunk.len();
    }
    Ok(offsets)
}
