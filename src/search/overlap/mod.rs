//! The spans of a new text that an index has.
//!
//! The search keeps a window that is long enough and reaches past the last span. If the index has
//! it, it is extended to a span. If not, its start moves up to the longest end of it that the index
//! does have, so that unrelated text is crossed in strides.

mod long;

use super::Limits;
use super::limits::{Meter, STEP};
use crate::Result;
use crate::forest::MAX_PATTERN;
use crate::index::Index;
use long::longest_prefix;

/// A span of a new text that an index has, and that is in no longer one.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Overlap {
    /// The byte of the new text at which it starts.
    pub offset: u64,
    /// Just past its last byte.
    pub end: u64,
    /// Its text.
    pub text: String,
    /// How often the index has it.
    pub count: u64,
}

/// The spans of [`Index::overlap`], in order. They may overlap each other.
#[must_use = "a search does nothing until it is iterated"]
pub struct Overlaps {
    index: Index,
    meter: Meter,
    text: String,
    min_length: usize,
    /// No span that is still to come starts before `start`, or ends at or before `covered`.
    start: usize,
    covered: usize,
    is_over: bool,
}

impl Index {
    /// The maximal spans of `text`, of `min_length` characters or more, that the index has. They
    /// can be of any length; the time is near linear in that of the text and the spans.
    ///
    /// ```
    /// # use patforest::{index::{Index, IndexWriter}, search::Limits};
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("poems.pat");
    /// # let mut writer = IndexWriter::create(&path)?;
    /// writer.add("blake", "In the forests of the night")?;
    /// # writer.commit()?;
    /// # let index = Index::open(&path)?;
    /// let span = index.overlap("Dark:forests of the north", 10, &Limits::new()).next().unwrap()?;
    /// assert_eq!((span.offset, span.text.as_str()), (5, "forests of the n"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn overlap(&self, text: impl Into<String>, min_length: usize, limits: &Limits) -> Overlaps {
        Overlaps {
            index: self.clone(),
            meter: Meter::start(limits),
            text: text.into(),
            min_length: min_length.max(1),
            start: 0,
            covered: 0,
            is_over: false,
        }
    }
}

impl Overlaps {
    fn advance(&mut self) -> Result<Option<Overlap>> {
        loop {
            let start = self.next_point(self.start, self.text.len());
            let Some(end) = self.window_end(start) else { return Ok(None) };
            if self.occurrences(start, end)? == 0 {
                let occurs = |back: usize| {
                    let start = self.next_point(end - back, end);
                    Ok(start == end || self.occurrences(start, end)? > 0)
                };
                self.start = end - greatest(end - start - 1, occurs)?;
                continue;
            }
            let (end, count) = self.extend(start, end)?;
            (self.start, self.covered) = (start + 1, end);
            let text = self.text[start..end].to_owned();
            return Ok(Some(Overlap { offset: start as u64, end: end as u64, text, count }));
        }
    }

    /// The first place in `from..to` at which a match may start, or else `to`.
    fn next_point(&self, from: usize, to: usize) -> usize {
        (from..to).find(|&at| self.index.points().include(self.text.as_bytes(), at)).unwrap_or(to)
    }

    /// The least end of a span from `start`.
    fn window_end(&self, start: usize) -> Option<usize> {
        let (last, _) = self.text[start..].char_indices().nth(self.min_length - 1)?;
        let last = self.covered.max(start + last);
        (last < self.text.len()).then(|| self.text.ceil_char_boundary(last + 1))
    }

    /// The end and the count of the longest span from `start`, which reaches `end` at least.
    fn extend(&self, start: usize, mut end: usize) -> Result<(usize, u64)> {
        let deepest = self.text.floor_char_boundary(start + MAX_PATTERN);
        if end < deepest {
            let further = |more| self.text.floor_char_boundary(end + more);
            end = further(greatest(deepest - end, |more| {
                Ok(self.occurrences(start, further(more))? > 0)
            })?);
        }
        if end < deepest || end == self.text.len() {
            return Ok((end, self.occurrences(start, end)?));
        }
        let (length, count) = longest_prefix(&self.index, &self.text[start..], &self.meter)?;
        Ok((end.max(start + length), count))
    }

    fn occurrences(&self, start: usize, end: usize) -> Result<u64> {
        let span = &self.text[start..end];
        self.meter.charge(self.index.segments().len() * STEP + span.len())?;
        if span.len() <= MAX_PATTERN {
            return self.index.count(span);
        }
        let (length, count) = longest_prefix(&self.index, span, &self.meter)?;
        Ok(if length == span.len() { count } else { 0 })
    }
}

/// The greatest number up to `most` that `holds`, where 0 and all below any that does do. The cost
/// goes by the answer and not by `most`.
fn greatest(most: usize, holds: impl Fn(usize) -> Result<bool>) -> Result<usize> {
    let (mut low, mut high) = (0, most + 1);
    while low + 1 < high {
        let guess = (2 * low + 8).min(low.midpoint(high));
        if holds(guess)? { low = guess } else { high = guess }
    }
    Ok(low)
}

stream!(Overlaps, Overlap);
