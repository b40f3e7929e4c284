//! All the segments of an index as one trie: a node is a range of ranks in each segment that has
//! its prefix, and its count their weighted sum.

use smallvec::SmallVec;

use super::Index;
use super::reader::pattern_too_long;
use crate::Result;
use crate::cursor::Cursor;
use crate::forest::{MAX_PATTERN, Ranks};

/// A prefix in a text index, of [`MAX_PATTERN`] bytes at most.
#[derive(Clone, Debug)]
pub struct IndexCursor<'a> {
    index: &'a Index,
    depth: usize,
    count: u64,
    spans: Spans,
}

type Spans = SmallVec<[(usize, Ranks); 1]>;

impl<'a> IndexCursor<'a> {
    pub(super) fn root(index: &'a Index) -> Result<Self> {
        Self::new(
            index,
            0,
            index.segments().iter().map(|(segment, _)| segment.all()).enumerate().collect(),
        )
    }

    #[inline]
    fn new(index: &'a Index, depth: usize, spans: Spans) -> Result<Self> {
        let weighted =
            spans.iter().map(|&(segment, ranks)| index.segments()[segment].1 * ranks.len() as i64);
        Ok(Self { index, depth, count: index.settle(weighted.sum())?, spans })
    }

    /// The bytes of the prefix.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The prefix's sistrings, by place in [`Index::segments`]. Those of removed documents are
    /// there twice: in their volume and in a shadow.
    pub fn spans(&self) -> &[(usize, Ranks)] {
        &self.spans
    }

    fn check_depth(&self, more: usize) -> Result<()> {
        match self.depth + more {
            ..=MAX_PATTERN => Ok(()),
            length => Err(pattern_too_long(length)),
        }
    }

    fn merged_children(&self, at_least: u64, out: &mut Vec<(char, Self)>) -> Result<()> {
        let mut found = Vec::new();
        for &(number, ranks) in &self.spans {
            let segment = &self.index.segments()[number].0;
            segment.children(ranks, self.depth, 1, |c, ranks| found.push((c, (number, ranks))))?;
        }
        found.sort_by_key(|&(c, _)| c);
        for same in found.chunk_by(|a, b| a.0 == b.0) {
            let (c, spans) = (same[0].0, same.iter().map(|&(_, span)| span).collect());
            let child = Self::new(self.index, self.depth + c.len_utf8(), spans)?;
            if child.count >= at_least.max(1) {
                out.push((c, child));
            }
        }
        Ok(())
    }
}

impl Cursor for IndexCursor<'_> {
    #[inline]
    fn count(&self) -> u64 {
        self.count
    }

    fn step(&self, text: &str) -> Result<Option<Self>> {
        if text.is_empty() {
            return Ok(Some(self.clone()));
        }
        self.check_depth(text.len())?;
        let mut spans = Spans::new();
        for &(number, ranks) in &self.spans {
            let ranks =
                self.index.segments()[number].0.narrow(ranks, self.depth, text.as_bytes())?;
            spans.extend((!ranks.is_empty()).then_some((number, ranks)));
        }
        Ok(Some(Self::new(self.index, self.depth + text.len(), spans)?)
            .filter(|next| next.count > 0))
    }

    fn children(&self, at_least: u64, out: &mut Vec<(char, Self)>) -> Result<()> {
        self.check_depth(1)?;
        let &[(number, ranks)] = self.spans.as_slice() else {
            return self.merged_children(at_least, out);
        };
        self.index.segments()[number].0.children(
            ranks,
            self.depth,
            at_least as usize,
            |c, ranks| {
                let (depth, count) = (self.depth + c.len_utf8(), ranks.len() as u64);
                out.push((
                    c,
                    Self { index: self.index, depth, count, spans: [(number, ranks)].into() },
                ));
            },
        )
    }
}
