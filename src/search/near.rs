//! Pairs of hits that lie close together.
//!
//! The two streams leap over each other, so the rarer query sets the cost, and memory holds only
//! the hits of the second that are within reach of one hit of the first.

use std::collections::VecDeque;

use super::limits::Meter;
use super::matches::Matches;
use super::matches::scan::Found;
use super::place::{Locator, Place, chars_in, text_of};
use super::{DocumentId, Limits, Query};
use crate::Result;
use crate::index::Index;
use crate::store::Section;

/// A hit of one query near a hit of another.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Pair {
    /// The document's name.
    pub doc: String,
    /// The document, for [`Index::document_by_id`].
    pub doc_id: DocumentId,
    /// The byte of the document at which the first query's hit starts.
    pub offset: u64,
    /// The byte at which the second query's hit starts.
    pub other_offset: u64,
    /// The characters between the two.
    pub gap: u64,
    /// The line of the first query's hit, from 1.
    pub line: u64,
    /// The two hits and what lies between them.
    pub text: String,
}

/// The pairs of [`Index::near`], by `offset` and then by `other_offset`.
#[must_use = "a search does nothing until it is iterated"]
pub struct Pairs {
    index: Index,
    meter: Meter,
    first: Matches,
    second: Matches,
    /// The most bytes in a hit of each.
    longest: [usize; 2],
    within: usize,
    ordered: bool,
    /// The hits of the second query that can be near the first's next.
    window: VecDeque<Found>,
    /// The partners of the first query's last hit that are still to be given, with their gaps.
    partners: VecDeque<(Found, Found, usize)>,
    locator: Locator,
    is_over: bool,
}

impl Index {
    /// Each pair of a hit of `first` and a hit of `second`, in one document and in either order,
    /// with at most `within` characters between them. Hits that overlap are no pair.
    ///
    /// ```
    /// # use patforest::{index::{Index, IndexWriter}, search::{Limits, Query}};
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("trees.pat");
    /// # let mut writer = IndexWriter::create(&path)?;
    /// writer.add("park", "oak..elm")?;
    /// # writer.commit()?;
    /// # let index = Index::open(&path)?;
    /// let (elm, oak) = (Query::literal("elm")?, Query::literal("oak")?);
    /// let pair = index.near(&elm, &oak, 2, &Limits::new()).next().unwrap()?;
    /// assert_eq!((pair.offset, pair.other_offset, pair.gap), (5, 0, 2));
    /// assert_eq!(index.near(&elm, &oak, 2, &Limits::new()).ordered(true).count(), 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn near(&self, first: &Query, second: &Query, within: usize, limits: &Limits) -> Pairs {
        let meter = Meter::start(limits);
        Pairs {
            index: self.clone(),
            first: Matches::new(self, first, &meter),
            second: Matches::new(self, second, &meter),
            longest: [first, second].map(|query| query.0.reach.longest.unwrap_or(usize::MAX)),
            meter,
            within,
            ordered: false,
            window: VecDeque::new(),
            partners: VecDeque::new(),
            locator: Locator::default(),
            is_over: false,
        }
    }
}

impl Pairs {
    /// Whether the first query's hit must come before the second's.
    pub fn ordered(mut self, ordered: bool) -> Self {
        self.ordered = ordered;
        self
    }

    fn advance(&mut self) -> Result<Option<Pair>> {
        loop {
            if let Some((hit, other, gap)) = self.partners.pop_front() {
                let Place { doc, doc_id, offset, line, .. } =
                    self.locator.place(&self.index, hit)?;
                let other_offset = (other.start - self.locator.span.start) as u64;
                let both = hit.start.min(other.start)..hit.end.max(other.end);
                self.meter.charge(both.len())?;
                let text = text_of(&self.index, hit).str(both)?.to_owned();
                return Ok(Some(Pair {
                    doc,
                    doc_id,
                    offset,
                    other_offset,
                    gap: gap as u64,
                    line,
                    text,
                }));
            }
            let Some(hit) = self.first.next_if(|_| true)? else { return Ok(None) };
            self.slide_to(hit)?;
            if self.window.is_empty() {
                let Some(other) = self.second.peek()? else { return Ok(None) };
                self.first
                    .skip_to(other.home.volume, self.earliest_near(other, self.longest[0])?)?;
            }
            self.pair_up(hit)?;
        }
    }

    /// The most bytes in a gap.
    fn reach(&self) -> usize {
        self.within.saturating_mul(4)
    }

    /// No hit of `longest` bytes at most that starts before this is near `hit`.
    fn earliest_near(&self, hit: Found, longest: usize) -> Result<usize> {
        let documents = &self.index.volumes()[hit.home.volume as usize].documents;
        let start = documents.span(hit.home.number as usize)?.start;
        Ok(hit.start.saturating_sub(self.reach()).saturating_sub(longest).max(start))
    }

    fn slide_to(&mut self, hit: Found) -> Result<()> {
        let reach = self.reach();
        self.second.skip_to(hit.home.volume, self.earliest_near(hit, self.longest[1])?)?;
        let is_behind = |other: &mut Found| {
            other.home != hit.home || other.end.saturating_add(reach) < hit.start
        };
        loop {
            while self.window.pop_front_if(is_behind).is_some() {}
            let is_reached = |other: &Found| {
                other.home == hit.home && other.start <= hit.end.saturating_add(reach)
            };
            let Some(other) = self.second.next_if(is_reached)? else { return Ok(()) };
            self.window.push_back(other);
        }
    }

    fn pair_up(&mut self, hit: Found) -> Result<()> {
        let text = text_of(&self.index, hit);
        let (mut back, mut forth) = (Ruler::at(text, hit.start), Ruler::at(text, hit.end));
        for &other in &self.window {
            let gap = if other.start >= hit.end && other.start != hit.start {
                forth.chars_to(other.start, &self.meter)?
            } else if other.end <= hit.start && other.start != hit.start && !self.ordered {
                back.chars_to(other.end, &self.meter)?
            } else {
                self.meter.charge(1)?;
                continue;
            };
            if gap <= self.within {
                self.partners.push_back((hit, other, gap));
            } else if other.start >= hit.end {
                break;
            }
        }
        Ok(())
    }
}

/// Measures characters from one place to others, reading only from each of those to the next.
struct Ruler<'a> {
    text: &'a Section,
    position: usize,
    chars: isize,
}

impl<'a> Ruler<'a> {
    fn at(text: &'a Section, position: usize) -> Self {
        Self { text, position, chars: 0 }
    }

    fn chars_to(&mut self, position: usize, meter: &Meter) -> Result<usize> {
        let between = self.position.min(position)..self.position.max(position);
        meter.charge(between.len())?;
        let chars = chars_in(self.text.bytes(between)?) as isize;
        self.chars += if position < self.position { -chars } else { chars };
        self.position = position;
        Ok(self.chars.unsigned_abs())
    }
}

stream!(Pairs, Pair);
