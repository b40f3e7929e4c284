//! Hits with their lines and context.

use super::limits::Meter;
use super::matches::Matches;
use super::place::{Locator, Place, text_of, widened};
use super::{DocumentId, Limits, Query};
use crate::Result;
use crate::index::Index;

/// A place where a query matches.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// The document's name.
    pub doc: String,
    /// The document, for [`Index::document_by_id`].
    pub doc_id: DocumentId,
    /// The byte of the document at which the match starts.
    pub offset: u64,
    /// Just past its last byte.
    pub end: u64,
    /// The line on which it starts, from 1.
    pub line: u64,
    /// The match.
    pub text: String,
    /// The [context](Hits::context) before it.
    pub before: String,
    /// The context after it.
    pub after: String,
}

/// The hits of [`Index::find`], in document order.
#[must_use = "a search does nothing until it is iterated"]
pub struct Hits {
    index: Index,
    matches: Matches,
    locator: Locator,
    context: usize,
    is_over: bool,
}

impl Index {
    /// The hits of `query`, in document order. They are found as they are asked for, so the first
    /// few of millions come at once.
    ///
    /// ```
    /// # use patforest::{index::{Index, IndexWriter}, search::{Limits, Query}};
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("stems.pat");
    /// # let mut writer = IndexWriter::create(&path)?;
    /// writer.add("stems", "甲乙丙丁戊")?;
    /// # writer.commit()?;
    /// # let index = Index::open(&path)?;
    /// let hit = index.find(&Query::literal("丙")?, &Limits::new()).context(1).next().unwrap()?;
    /// assert_eq!([hit.before, hit.text, hit.after], ["乙", "丙", "丁"]);
    /// assert_eq!((hit.offset, hit.end, hit.line), (6, 9, 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn find(&self, query: &Query, limits: &Limits) -> Hits {
        let matches = Matches::new(self, query, &Meter::start(limits));
        Hits {
            index: self.clone(),
            matches,
            locator: Locator::default(),
            context: 0,
            is_over: false,
        }
    }
}

impl Hits {
    /// Gives each hit up to `chars` characters of its document on each side. The default is none.
    pub fn context(mut self, chars: usize) -> Self {
        self.context = chars;
        self
    }

    fn advance(&mut self) -> Result<Option<Hit>> {
        let Some(found) = self.matches.next_if(|_| true)? else { return Ok(None) };
        let Place { doc, doc_id, offset, end, line } = self.locator.place(&self.index, found)?;
        let section = text_of(&self.index, found);
        let wide = widened(section, found.start..found.end, self.context, &self.locator.span)?;
        let parts = section.str(wide.clone())?.split_at_checked(found.start - wide.start);
        let (before, (text, after)) = parts
            .and_then(|(before, rest)| {
                Some((before, rest.split_at_checked(found.end - found.start)?))
            })
            .ok_or_else(|| section.damaged("a hit splits a character"))?;
        let [text, before, after] = [text, before, after].map(str::to_owned);
        Ok(Some(Hit { doc, doc_id, offset, end, line, text, before, after }))
    }
}

stream!(Hits, Hit);
