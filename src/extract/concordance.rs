//! Where a keyword occurs: by document, line and page.

use std::collections::HashMap;

use crate::Result;
use crate::index::Index;
use crate::search::{Hit, Limits, Query, QueryOptions};

/// What `pdftotext` and its like put at the end of each page.
const FORM_FEED: u8 = 0x0C;

/// A place where a keyword occurs.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Occurrence {
    /// The document's name.
    pub doc: String,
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
/// let places = Concordance::new(&Index::open(&path)?)?.occurrences("art")?;
/// assert_eq!(places.iter().map(|place| place.page).collect::<Vec<_>>(), [Some(1), Some(3)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Concordance {
    index: Index,
    /// The offsets of the form feeds in each document that has any.
    page_ends: HashMap<String, Vec<u64>>,
}

impl Concordance {
    /// Reads the text of `index` once, to find where its pages end.
    pub fn new(index: &Index) -> Result<Self> {
        let mut page_ends = HashMap::new();
        for document in index.documents() {
            let (document, mut ends, mut start) = (document?, Vec::new(), 0);
            for chunk in document.chunks() {
                let chunk = chunk?.as_bytes();
                ends.extend(memchr::memchr_iter(FORM_FEED, chunk).map(|at| (start + at) as u64));
                start += chunk.len();
            }
            if !ends.is_empty() {
                page_ends.entry(document.name().to_owned()).or_insert(ends);
            }
        }
        Ok(Self { index: index.clone(), page_ends })
    }

    /// The places that a keyword's [count](super::Keyword::count) counts, in document order.
    pub fn occurrences(&self, keyword: &str) -> Result<Vec<Occurrence>> {
        let query = Query::new(keyword, &QueryOptions::new().word(true))?;
        let place = |Hit { doc, offset, end, line, .. }| {
            let page_among = |ends: &Vec<u64>| 1 + ends.partition_point(|&end| end < offset) as u64;
            Occurrence { page: self.page_ends.get(&doc).map(page_among), doc, offset, end, line }
        };
        self.index.find(&query, &Limits::new()).map(|hit| hit.map(place)).collect()
    }
}
