//! Finds the sistrings of a segment that start with a pattern.
//!
//! The top tree gives the pages. Matches within one page take a blind search and one look at the
//! text; matches over several take the two boundary pages and none. Only past a page's horizon is
//! the text searched by halves.

use std::cmp::Ordering;
use std::ops::Range;

use super::partition::partition;
use super::top::KEY;
use super::{Bit, Rank, Ranks, Segment};
use crate::Result;
use crate::store::PAGE;

/// The other lookups of a batch that run between two steps of one, while its memory arrives.
const SPACING: usize = 3;
/// The steps of a lookup, each of which ends by asking for the memory that the next will read.
const STEPS: usize = 4;
const CACHE_LINE: usize = 64;

/// How far a lookup has come.
#[derive(Clone, Debug)]
enum Lookup {
    Start,
    /// The pages whose first sistring matches.
    Pages(Range<usize>),
    /// The entries of a page that all match if the first does.
    Entries(usize, Range<usize>),
    /// The ranks that all match if the text at this position does.
    Text(usize, Ranks),
    Found(Ranks),
}

impl Segment {
    /// The sistrings that start with `pattern`, which must not be empty. Where there are none, the
    /// empty range is in no particular place.
    #[inline]
    pub fn find(&self, pattern: &[u8]) -> Result<Ranks> {
        let mut lookup = Lookup::Start;
        loop {
            self.advance(&mut lookup, pattern)?;
            if let Lookup::Found(ranks) = lookup {
                return Ok(ranks);
            }
        }
    }

    /// Like [`Self::find`] for each pattern, but interleaved so that their cache misses overlap.
    pub fn find_each(
        &self,
        patterns: &[impl AsRef<str>],
        mut found: impl FnMut(usize, Ranks),
    ) -> Result<()> {
        const RING: usize = (STEPS * SPACING).next_power_of_two();
        let mut ring = [const { Lookup::Start }; RING];
        for turn in 0..patterns.len() + STEPS * SPACING {
            for step in 0..STEPS {
                let index = turn.wrapping_sub(step * SPACING);
                let Some(pattern) = patterns.get(index) else { continue };
                let lookup = &mut ring[index % RING];
                if step == 0 {
                    *lookup = Lookup::Start;
                }
                self.advance(lookup, pattern.as_ref().as_bytes())?;
                if let (Lookup::Found(ranks), true) = (lookup, step == STEPS - 1) {
                    found(index, *ranks);
                }
            }
        }
        Ok(())
    }

    /// The rank of the first sistring that is not less than `pattern`, which must not be empty.
    pub fn lower_bound(&self, pattern: &[u8]) -> Result<Rank> {
        let Some(page) = self.pages_of(pattern)?.start.checked_sub(1) else { return Ok(Rank(0)) };
        let ranks = self.ranks(page, 1..self.leaf(page)?.entries);
        Ok(self.bisect(ranks, 0, pattern)?.start)
    }

    #[inline(always)]
    fn advance(&self, lookup: &mut Lookup, pattern: &[u8]) -> Result<()> {
        *lookup = match lookup.clone() {
            Lookup::Start => {
                let pages = self.pages_of(pattern)?;
                self.fetch_decisions(pages.start);
                if !pages.is_empty() {
                    self.fetch_decisions(pages.end);
                }
                Lookup::Pages(pages)
            }
            Lookup::Pages(pages) if !pages.is_empty() => {
                Lookup::Found(self.across(pages, pattern)?)
            }
            Lookup::Pages(Range { start: 0, .. }) => Lookup::Found(Ranks::default()),
            Lookup::Pages(pages) => {
                let (page, leaf) = (pages.start - 1, self.leaf(pages.start - 1)?);
                let entries = leaf.descend(0..leaf.entries, 0, pattern);
                if entries.len() > 1 && Bit::of_byte(pattern.len()) > leaf.horizon() {
                    Lookup::Found(self.bisect(self.ranks(page, entries), 0, pattern)?)
                } else {
                    self.leaves.prefetch(page * PAGE + self.layout.position_offset(entries.start));
                    Lookup::Entries(page, entries)
                }
            }
            Lookup::Entries(page, entries) => {
                let position = self.in_text(self.leaf(page)?.position(entries.start))?;
                self.text.prefetch(position);
                self.text.prefetch(position + pattern.len() - 1);
                Lookup::Text(position, self.ranks(page, entries))
            }
            Lookup::Text(position, ranks) => {
                let matches = self.text_at(position, pattern.len())? == pattern;
                Lookup::Found(if matches { ranks } else { Ranks::default() })
            }
            found @ Lookup::Found(_) => found,
        };
        Ok(())
    }

    /// Starts fetching the decision bytes of the page before `next`.
    #[inline]
    fn fetch_decisions(&self, next: usize) {
        let start = next.saturating_sub(1) * PAGE;
        let lines = (start..start + self.layout.decisions_end()).step_by(CACHE_LINE);
        lines.for_each(|line| self.leaves.prefetch(line));
    }

    /// The pages whose first sistring starts with `pattern`. Where there are none, the empty range
    /// lies after the pages that start lower.
    #[inline]
    pub fn pages_of(&self, pattern: &[u8]) -> Result<Range<usize>> {
        let pages = self.top.jump(pattern)?;
        if pages.is_empty() || pattern.len() <= KEY {
            Ok(pages)
        } else {
            self.break_tie(pages, pattern)
        }
    }

    /// Searches the slots of `pages`, which all share the pattern's first 16 bytes.
    fn break_tie(&self, pages: Range<usize>, pattern: &[u8]) -> Result<Range<usize>> {
        let first_of = |page| self.in_text(self.top.slot(page)?.position());
        let (subtree, depth) = (self.top.subtree(pages)?, Bit::of_byte(pattern.len()));
        let pages = self.top.descend(subtree.clone(), pattern, depth.min(Bit::CAP))?;
        let differs = Bit::between(pattern, self.text_at(first_of(pages.start)?, pattern.len())?);
        if differs < depth.min(Bit::CAP) {
            // The pattern leaves the tree at that bit, to one side of all that lies below it.
            let below = self.top.descend(subtree, pattern, differs)?;
            let place = if differs.is_set_in(pattern) { below.end } else { below.start };
            Ok(place..place)
        } else if depth > Bit::CAP {
            equal_range(pages, |page| self.compare(first_of(page)?, pattern))
        } else {
            Ok(pages)
        }
    }

    /// The matches around `pages`, whose first sistrings all match.
    #[inline]
    fn across(&self, pages: Range<usize>, pattern: &[u8]) -> Result<Ranks> {
        let depth = Bit::of_byte(pattern.len());
        let order = |rank| self.compare(self.position(Rank(rank))?, pattern);

        let last = self.leaf(pages.end - 1)?;
        let head = self.ranks(pages.end - 1, 1..last.run_end(0, depth));
        let end = match depth > last.horizon() {
            true => Rank(partition(head.numbers(), |rank| Ok(order(rank)?.is_eq()))?),
            false => head.end,
        };

        let mut start = self.ranks(pages.start, 0..0).start;
        if let Some(page) = pages.start.checked_sub(1)
            && let before = self.leaf(page)?
            && before.next >= depth.min(Bit::CAP)
        {
            let tail = self.ranks(page, before.last_run_start(depth)..before.entries);
            start = match depth > before.horizon() {
                true => Rank(partition(tail.numbers(), |rank| Ok(order(rank)?.is_lt()))?),
                false => tail.start,
            };
        }
        Ok(Ranks { start, end })
    }

    /// The part of `ranks` that goes on with `more` after `shared` bytes, from the text alone.
    pub(super) fn bisect(&self, ranks: Ranks, shared: usize, more: &[u8]) -> Result<Ranks> {
        let order = |rank| self.compare(self.position(Rank(rank))? + shared, more);
        equal_range(ranks.numbers(), order).map(Ranks::numbered)
    }

    /// Orders the text at `position` against `pattern`; equal if it starts with it.
    #[inline]
    fn compare(&self, position: usize, pattern: &[u8]) -> Result<Ordering> {
        Ok(self.text_at(position, pattern.len())?.cmp(pattern))
    }
}

/// The part of a sorted `range` for which `order` is equal.
fn equal_range(
    mut range: Range<usize>,
    order: impl Fn(usize) -> Result<Ordering>,
) -> Result<Range<usize>> {
    while !range.is_empty() {
        let middle = range.start + range.len() / 2;
        match order(middle)? {
            Ordering::Less => range.start = middle + 1,
            Ordering::Greater => range.end = middle,
            Ordering::Equal => {
                let start = partition(range.start..middle, |at| Ok(order(at)?.is_lt()))?;
                return Ok(start..partition(middle + 1..range.end, |at| Ok(order(at)?.is_eq()))?);
            }
        }
    }
    Ok(range)
}
