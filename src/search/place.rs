//! Turns places in a volume's text into what users know: a document, an offset and a line.

use std::ops::Range;

use super::scan::Found;
use crate::Result;
use crate::index::Index;
use crate::store::Section;
use crate::text::is_continuation;

/// Where something is in the documents.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// The document's name.
    pub doc: String,
    /// The byte of the document at which it starts.
    pub offset: u64,
    /// Just past its last byte.
    pub end: u64,
    /// The line on which it starts, from 1.
    pub line: u64,
}

/// Remembers the last document and line, so that hits in document order cost little each.
#[derive(Debug, Default)]
pub struct Locator {
    home: Option<(u32, u32)>,
    name: String,
    /// The text of the document of the last place.
    pub span: Range<usize>,
    position: usize,
    line: u64,
}

impl Locator {
    pub fn place(&mut self, index: &Index, found: Found) -> Result<Place> {
        let documents = &index.volumes()[found.volume as usize].documents;
        if self.home != Some(found.home()) || found.start < self.position {
            self.name = documents.name(found.document as usize)?.into_owned();
            self.span = documents.span(found.document as usize)?;
            (self.home, self.position, self.line) = (Some(found.home()), self.span.start, 1);
        }
        self.line += documents.line_ends(self.position..found.start)?;
        self.position = found.start;
        let [offset, end] = [found.start, found.end].map(|at| (at - self.span.start) as u64);
        Ok(Place { doc: self.name.clone(), offset, end, line: self.line })
    }
}

/// The text of the volume that `found` is in.
pub fn text_of(index: &Index, found: Found) -> &Section {
    &index.volumes()[found.volume as usize].forest.text
}

/// `range` with up to `chars` more characters on each side, as far as they are in `document`.
pub fn widened(
    text: &Section,
    range: Range<usize>,
    chars: usize,
    document: &Range<usize>,
) -> Result<Range<usize>> {
    let bytes = chars.saturating_mul(4);
    let before = text.bytes(range.start.saturating_sub(bytes).max(document.start)..range.start)?;
    let after = text.bytes(range.end..range.end.saturating_add(bytes).min(document.end))?;
    if chars <= before.len().min(after.len())
        && before[before.len() - chars..].is_ascii()
        && after[..chars].is_ascii()
    {
        return Ok(range.start - chars..range.end + chars);
    }
    let starts = |bytes: &[u8], at: usize| !is_continuation(bytes[at]);
    let first = (0..before.len()).rev().filter(|&at| starts(before, at)).take(chars).last();
    let past = (0..after.len()).filter(|&at| starts(after, at)).nth(chars);
    let back = before.len() - first.unwrap_or(before.len());
    Ok(range.start - back..range.end + past.unwrap_or(after.len()))
}

/// How many characters start in `bytes`.
pub fn chars_in(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| !is_continuation(byte)).count()
}
