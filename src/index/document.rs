//! A document of a text index, read in place.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use crate::forest::Volume;
use crate::text::is_continuation;
use crate::{Error, Result};

/// The most bytes that [`Document::chunks`] gives at once.
const CHUNK: usize = 256 << 10;

/// A document, borrowed from its index. Its text is read, and checked, only when asked for.
///
/// ```
/// # use patforest::index::{Index, IndexWriter};
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("notes.pat");
/// # let mut writer = IndexWriter::create(&path)?;
/// # writer.add("list", "eggs\nmilk\n")?;
/// # writer.commit()?;
/// let index = Index::open(&path)?;
/// let list = index.document("list")?;
/// assert_eq!((list.bytes(), list.slice(5..9)?, list.line_at(5)?), (10, "milk", 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Document<'a> {
    volume: &'a Volume,
    name: Cow<'a, str>,
    span: Range<usize>,
}

impl<'a> Document<'a> {
    /// The `number`th document of `volume`, unless it was removed.
    pub(crate) fn if_live(volume: &'a Volume, number: usize) -> Result<Option<Self>> {
        volume.is_live(number)?.then(|| Self::new(volume, number)).transpose()
    }

    pub(crate) fn new(volume: &'a Volume, number: usize) -> Result<Self> {
        Ok(Self {
            volume,
            span: volume.documents.span(number)?,
            name: volume.documents.name(number)?,
        })
    }

    /// Where its text lies in its volume's.
    pub(crate) fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The name it was added under.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The length of its text in bytes.
    pub fn bytes(&self) -> u64 {
        self.span.len() as u64
    }

    /// All its text.
    pub fn text(&self) -> Result<&'a str> {
        self.volume.forest.text.str(self.span())
    }

    /// Its text in pieces, for a document that may be larger than memory.
    pub fn chunks(&self) -> impl Iterator<Item = Result<&'a str>> + Send + use<'a> {
        let (text, mut rest) = (&self.volume.forest.text, self.span());
        std::iter::from_fn(move || {
            let start = (!rest.is_empty()).then_some(rest.start)?;
            let cut = rest.end.min(start + CHUNK);
            let chunk = text.bytes(cut..rest.end.min(cut + 3)).and_then(|after| {
                text.str(
                    start..cut + after.iter().take_while(|&&byte| is_continuation(byte)).count(),
                )
            });
            rest.start = chunk.as_ref().map_or(rest.end, |chunk| start + chunk.len());
            Some(chunk)
        })
    }

    /// The text between two byte offsets, which must be at characters.
    pub fn slice(&self, offsets: Range<u64>) -> Result<&'a str> {
        let range = self.position(offsets.start)?..self.position(offsets.end)?;
        if range.start > range.end {
            return Err(Error::invalid(format_args!(
                "the range {offsets:?} ends before it starts"
            )));
        }
        self.volume.forest.text.str(range)
    }

    /// The line, from 1, of the character at byte `offset`.
    pub fn line_at(&self, offset: u64) -> Result<u64> {
        Ok(1 + self.volume.documents.line_ends(self.span.start..self.position(offset)?)?)
    }

    fn position(&self, offset: u64) -> Result<usize> {
        let position = self.span.start + offset.min(self.bytes()) as usize;
        if offset > self.bytes() || is_continuation(*self.volume.forest.text.record(position)?) {
            let cause = format_args!("offset {offset} is not at a character of {:?}", self.name);
            return Err(Error::invalid(cause));
        }
        Ok(position)
    }
}

impl fmt::Debug for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("name", &self.name).field("bytes", &self.bytes()).finish()
    }
}
