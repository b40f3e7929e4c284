//! Turns places in a volume's text into what users know: a document, an offset and a line.

use std::ops::Range;

use super::matches::scan::Found;
use crate::index::{Document, Index};
use crate::store::Section;
use crate::text::is_continuation;
use crate::{Error, ErrorKind, Result};

/// Tells a document from every other of the reader that gave it, even from one of the same name
/// in another file. To any other reader, even the one that [`Index::refresh`] gives, it may
/// mean another document or none.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct DocumentId {
    pub(super) volume: u32,
    pub(super) number: u32,
}

impl Index {
    /// The document of a result that this reader gave.
    ///
    /// ```
    /// # use patforest::{index::{Index, IndexWriter}, search::{Limits, Query}};
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("trees.pat");
    /// # let mut writer = IndexWriter::create(&path)?;
    /// writer.add("park", "oak, elm")?;
    /// # writer.commit()?;
    /// # let index = Index::open(&path)?;
    /// let hit = index.find(&Query::literal("elm")?, &Limits::new()).next().unwrap()?;
    /// assert_eq!(index.document_by_id(hit.doc_id)?.slice(0..hit.offset)?, "oak, ");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn document_by_id(&self, id: DocumentId) -> Result<Document<'_>> {
        let (volume, number) = (self.volumes().get(id.volume as usize), id.number as usize);
        let volume = volume.filter(|volume| number < volume.documents.len());
        volume.map_or(Ok(None), |volume| Document::if_live(volume, number))?.ok_or_else(|| {
            Error::new(
                ErrorKind::NotFound,
                "no document has this id, which must be from another reader",
            )
            .in_file(self.path())
        })
    }
}

/// Where something is in the documents.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// The document's name.
    pub doc: String,
    /// The document, for [`Index::document_by_id`].
    pub doc_id: DocumentId,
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
    home: Option<DocumentId>,
    name: String,
    /// The text of the document of the last place.
    pub span: Range<usize>,
    position: usize,
    line: u64,
}

impl Locator {
    pub fn place(&mut self, index: &Index, found: Found) -> Result<Place> {
        let documents = &index.volumes()[found.home.volume as usize].documents;
        if self.home != Some(found.home) || found.start < self.position {
            self.name = documents.name(found.home.number as usize)?.into_owned();
            self.span = documents.span(found.home.number as usize)?;
            (self.home, self.position, self.line) = (Some(found.home), self.span.start, 1);
        }
        self.line += documents.line_ends(self.position..found.start)?;
        self.position = found.start;
        let [offset, end] = [found.start, found.end].map(|at| (at - self.span.start) as u64);
        Ok(Place { doc: self.name.clone(), doc_id: found.home, offset, end, line: self.line })
    }
}

/// The text of the volume that `found` is in.
pub fn text_of(index: &Index, found: Found) -> &Section {
    &index.volumes()[found.home.volume as usize].forest.text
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
