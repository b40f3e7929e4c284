//! A volume's table of documents: where each starts, its name, and the lines of the text.
//!
//! Everything is found by arithmetic or by halves, so opening it reads nothing.

use std::borrow::Cow;
use std::ops::Range;

use zerocopy::little_endian::{U16, U32, U64};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

use super::partition::partition;
use crate::Result;
use crate::store::{PAGE, Section};

/// A document. Its name is a stem, then its number in decimal unless that is 0, so that the lines
/// of one file share the bytes of its path.
#[derive(Clone, Copy, Debug, FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned)]
#[repr(C)]
pub struct Row {
    /// Just past the byte that ends the document.
    pub end: U64,
    pub stem: U32,
    pub stem_length: U16,
    pub number: U32,
}

impl Row {
    pub fn stem(&self) -> Range<usize> {
        let start = self.stem.get() as usize;
        start..start + usize::from(self.stem_length)
    }

    pub fn name<'a>(&self, stem: &'a str) -> Cow<'a, str> {
        if self.number == 0 { stem.into() } else { format!("{stem}{}", self.number).into() }
    }
}

/// An entry of the list that finds documents by name; sorted by hash, then by document.
#[derive(Clone, Copy, Debug, FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned)]
#[repr(C)]
pub struct Named {
    pub hash: U32,
    pub document: U32,
}

pub fn name_hash(name: &str) -> u32 {
    crc32fast::hash(name.as_bytes())
}

#[derive(Clone, Debug)]
pub struct Documents {
    pub section: Section,
    text: Section,
    count: usize,
    /// Where the parts after the rows start.
    named: usize,
    lines: usize,
    stems: usize,
}

impl Documents {
    pub fn new(section: Section, text: Section, count: u32) -> Result<Self> {
        let count = count as usize;
        let named = count * size_of::<Row>();
        let lines = named + count * size_of::<Named>();
        let stems = lines + text.len().div_ceil(PAGE) * size_of::<U64>();
        if stems > section.len() || count > text.len() {
            return Err(section.damaged("the size does not fit the number of documents"));
        }
        Ok(Self { section, text, count, named, lines, stems })
    }

    /// How many there are, removed ones included.
    pub fn len(&self) -> usize {
        self.count
    }

    /// The text of `document`, without the byte that ends it.
    #[inline]
    pub fn span(&self, document: usize) -> Result<Range<usize>> {
        let start = document.checked_sub(1).map_or(Ok(0), |before| self.end(before))?;
        match self.end(document)? {
            end if start < end && end <= self.text.len() && document < self.count => {
                Ok(start..end - 1)
            }
            _ => {
                Err(self.section.damaged(format_args!("document {document} lies outside the text")))
            }
        }
    }

    /// The document that `position` is in or ends, with its [span](Self::span).
    pub fn at(&self, position: usize) -> Result<(usize, Range<usize>)> {
        let document = partition(0..self.count, |document| Ok(self.end(document)? <= position))?;
        match self.span(document)? {
            span if (span.start..=span.end).contains(&position) => Ok((document, span)),
            _ => Err(self.section.damaged("documents are out of order")),
        }
    }

    pub fn name(&self, document: usize) -> Result<Cow<'_, str>> {
        let row: &Row = self.section.record(document)?;
        Ok(row.name(self.section.str(self.stems + row.stem().start..self.stems + row.stem().end)?))
    }

    /// The hash of a name and its document, by the order of the hashes.
    pub fn by_hash(&self, index: usize) -> Result<(u32, usize)> {
        let named: &Named = self.section.record_at(self.named + index * size_of::<Named>())?;
        Ok((named.hash.get(), named.document.get() as usize))
    }

    /// How many names have `hash` or a smaller one.
    pub fn hashes_through(&self, hash: u32) -> Result<usize> {
        partition(0..self.count, |index| Ok(self.by_hash(index)?.0 <= hash))
    }

    /// The documents called `name`, removed ones included.
    pub fn named(&self, name: &str) -> Result<Vec<usize>> {
        let (hash, mut documents) = (name_hash(name), Vec::new());
        for index in (0..self.hashes_through(hash)?).rev() {
            match self.by_hash(index)? {
                (found, _) if found != hash => break,
                (_, document) => {
                    documents.extend((self.name(document)? == name).then_some(document))
                }
            }
        }
        Ok(documents)
    }

    /// The line ends in `range` of the text. However long it is, two pages of text are read.
    pub fn line_ends(&self, range: Range<usize>) -> Result<u64> {
        let counted =
            |range| Ok(memchr::memchr_iter(b'\n', self.text.bytes(range)?).count() as u64);
        if range.len() <= PAGE {
            return counted(range);
        }
        let before = |position: usize| {
            let page = position.min(self.text.len().saturating_sub(1)) / PAGE;
            let listed: &U64 = self.section.record_at(self.lines + page * size_of::<U64>())?;
            Ok(listed.get().saturating_add(counted(page * PAGE..position)?))
        };
        // No more than a byte each, whatever the table says.
        Ok(before(range.end)?.saturating_sub(before(range.start)?).min(range.len() as u64))
    }

    #[inline]
    fn end(&self, document: usize) -> Result<usize> {
        Ok(self.section.record::<Row>(document)?.end.get() as usize)
    }
}
