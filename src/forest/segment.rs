//! A segment: the sistrings of one stretch of text, in sorted order.
//!
//! Every position that it gives out lies in its stretch, whatever the file holds.

use std::ops::Range;

use zerocopy::little_endian::U64;
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout};

use super::leaf::{Layout, Leaf};
use super::top::Top;
use crate::Result;
use crate::store::{PAGE, Section};

/// The longest stretch that the format allows: a slot's position has 48 bits.
const MAX_LENGTH: usize = 1 << 48;

/// A sistring's place in the order of its segment.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Rank(pub usize);

/// Consecutive sistrings, such as all those that start with one pattern.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
pub struct Ranks {
    pub start: Rank,
    pub end: Rank,
}

impl Ranks {
    #[inline]
    pub fn len(self) -> usize {
        self.end.0.saturating_sub(self.start.0)
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.start >= self.end
    }

    #[inline]
    pub(super) fn numbers(self) -> Range<usize> {
        self.start.0..self.end.0
    }

    #[inline]
    pub(super) fn numbered(numbers: Range<usize>) -> Self {
        Self { start: Rank(numbers.start), end: Rank(numbers.end) }
    }
}

/// What the manifest says of a segment.
#[derive(Clone, Copy, Debug, Eq, FromBytes, Immutable, IntoBytes, KnownLayout, PartialEq)]
#[repr(C)]
pub struct Shape {
    start: U64,
    end: U64,
    sistrings: U64,
}

impl Shape {
    pub(super) fn new(stretch: Range<usize>, sistrings: usize) -> Self {
        let [start, end, sistrings] =
            [stretch.start, stretch.end, sistrings].map(|n| U64::new(n as u64));
        Self { start, end, sistrings }
    }
}

#[derive(Clone, Debug)]
pub struct Segment {
    /// The text of the whole forest.
    pub text: Section,
    /// Where in the text its sistrings start.
    pub stretch: Range<usize>,
    pub leaves: Section,
    pub top: Top,
    pub layout: Layout,
    sistrings: usize,
}

impl Segment {
    pub fn new(text: Section, shape: Shape, leaves: Section, top: Section) -> Result<Self> {
        let stretch = shape.start.get() as usize..shape.end.get() as usize;
        let sistrings = shape.sistrings.get() as usize;
        if stretch.is_empty()
            || stretch.end > text.len().min(MAX_LENGTH)
            || sistrings > stretch.len()
        {
            return Err(text.damaged("a segment lies outside the text"));
        }
        let layout = Layout::for_length(stretch.len());
        let pages = sistrings.div_ceil(layout.capacity);
        if leaves.len() != pages * PAGE {
            return Err(leaves.damaged("the size does not fit the number of sistrings"));
        }
        Ok(Self { text, stretch, leaves, top: Top::new(top, pages)?, layout, sistrings })
    }

    pub fn shape(&self) -> Shape {
        Shape::new(self.stretch.clone(), self.sistrings)
    }

    /// Every sistring.
    pub fn all(&self) -> Ranks {
        Ranks::numbered(0..self.sistrings)
    }

    /// The number of leaf pages.
    pub fn pages(&self) -> usize {
        self.leaves.len() / PAGE
    }

    #[inline]
    pub fn leaf(&self, page: usize) -> Result<Leaf<'_>> {
        let bytes = self.leaves.record(page)?;
        let entries = self.layout.capacity.min(self.sistrings - page * self.layout.capacity);
        Ok(Leaf::new(bytes, self.layout, entries))
    }

    /// The page of `rank`, and its entry there.
    #[inline]
    pub(super) fn place(&self, rank: Rank) -> (usize, usize) {
        (rank.0 / self.layout.capacity, rank.0 % self.layout.capacity)
    }

    /// The ranks of `entries` of `page`.
    #[inline]
    pub(super) fn ranks(&self, page: usize, entries: Range<usize>) -> Ranks {
        let first = page * self.layout.capacity;
        Ranks::numbered(first + entries.start..first + entries.end)
    }

    /// Where in the forest's text the sistring of `rank` starts.
    #[inline]
    pub fn position(&self, rank: Rank) -> Result<usize> {
        let (page, entry) = self.place(rank);
        self.in_text(self.leaf(page)?.position(entry))
    }

    /// Passes the position of each of `ranks` to `visit`, in sorted order.
    pub fn positions(
        &self,
        ranks: Ranks,
        mut visit: impl FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        if ranks.is_empty() {
            return Ok(());
        }
        let capacity = self.layout.capacity;
        let pages = ranks.start.0 / capacity..ranks.end.0.div_ceil(capacity);
        self.leaves.read_ahead(pages.start * PAGE..pages.end * PAGE);
        for page in pages {
            let (leaf, first) = (self.leaf(page)?, page * capacity);
            for entry in ranks.start.0.saturating_sub(first)..leaf.entries.min(ranks.end.0 - first)
            {
                visit(self.in_text(leaf.position(entry))?)?;
            }
        }
        Ok(())
    }

    /// A position from a page or a slot, as a place in the forest's text.
    #[inline]
    pub fn in_text(&self, position: usize) -> Result<usize> {
        match position < self.stretch.len() {
            true => Ok(self.stretch.start + position),
            false => Err(self.leaves.damaged("a position lies outside its segment")),
        }
    }

    /// Up to `length` bytes of the text from `position` on, which may run past a document's end.
    #[inline]
    pub fn text_at(&self, position: usize, length: usize) -> Result<&[u8]> {
        let end = self.text.len();
        self.text.bytes(position.min(end)..(position + length).min(end))
    }
}
