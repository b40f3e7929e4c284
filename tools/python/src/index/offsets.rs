//! Turns the library's offsets, which count bytes, into those of a `str`, which count characters.
//!
//! A large document is counted through once for each reader, and only as far as its hits go. After
//! that an offset costs at most one [`STRIDE`], in whatever order they come.

use std::collections::HashMap;
use std::sync::Mutex;

use patforest::Result;
use patforest::extract::Occurrence;
use patforest::index::{Document, Index};
use patforest::search::{DocumentId, Hit, Overlap, Pair, Place, Repeat};

/// About the bytes between two marks.
const STRIDE: u64 = 16 << 10;

/// One place of a text, in both measures.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    bytes: u64,
    chars: u64,
}

impl Mark {
    /// Moves to the byte `offset`, over the text that `slice` gives, and counts its characters.
    fn move_to<'a>(
        &mut self,
        offset: u64,
        slice: impl FnOnce(u64, u64) -> Result<&'a str>,
    ) -> Result<u64> {
        let between = slice(self.bytes.min(offset), self.bytes.max(offset))?.chars().count() as u64;
        self.chars = if offset < self.bytes { self.chars - between } else { self.chars + between };
        self.bytes = offset;
        Ok(self.chars)
    }

    /// Converts a span of `text`. Spans come in order, so each is counted from the last.
    pub fn overlap(&mut self, text: &str, mut span: Overlap) -> Result<Overlap> {
        span.offset =
            self.move_to(span.offset, |from, to| Ok(&text[from as usize..to as usize]))?;
        span.end = span.offset + span.text.chars().count() as u64;
        Ok(span)
    }
}

/// The marks of the large documents of one reader. The Nth is at or just after N + 1 strides.
#[derive(Default)]
pub struct Marks(Mutex<HashMap<DocumentId, Vec<Mark>>>);

/// Converts the results of one search.
pub struct Ruler<'a> {
    index: &'a Index,
    shared: &'a Marks,
    /// For when another thread has the shared marks, or had them as this process was forked.
    own: HashMap<DocumentId, Vec<Mark>>,
    last: Option<(DocumentId, Document<'a>, Mark)>,
}

impl<'a> Ruler<'a> {
    pub fn new(index: &'a Index, shared: &'a Marks) -> Self {
        Self { index, shared, own: HashMap::new(), last: None }
    }

    /// Converts `offsets` of one document.
    fn convert(&mut self, id: DocumentId, offsets: [&mut u64; 2]) -> Result<()> {
        let (document, mut mark) = match self.last.take() {
            Some((last, document, mark)) if last == id => (document, mark),
            _ => (self.index.document_by_id(id)?, Mark::default()),
        };
        for offset in offsets {
            if mark.bytes.abs_diff(*offset) > STRIDE {
                let mut shared = self.shared.0.try_lock();
                let marks = shared.as_deref_mut().unwrap_or(&mut self.own);
                mark = mark_near(&document, marks.entry(id).or_default(), *offset)?;
            }
            *offset = mark.move_to(*offset, |from, to| document.slice(from..to))?;
        }
        self.last = Some((id, document, mark));
        Ok(())
    }

    pub fn hit(&mut self, mut hit: Hit) -> Result<Hit> {
        self.convert(hit.doc_id, [&mut hit.offset, &mut hit.end]).map(|()| hit)
    }

    pub fn pair(&mut self, mut pair: Pair) -> Result<Pair> {
        self.convert(pair.doc_id, [&mut pair.offset, &mut pair.other_offset]).map(|()| pair)
    }

    pub fn occurrence(&mut self, mut place: Occurrence) -> Result<Occurrence> {
        self.convert(place.doc_id, [&mut place.offset, &mut place.end]).map(|()| place)
    }

    pub fn repeat(&mut self, mut repeat: Repeat) -> Result<Repeat> {
        for Place { doc_id, offset, end, .. } in &mut repeat.hits {
            self.convert(*doc_id, [offset, end])?;
        }
        Ok(repeat)
    }
}

/// A mark within a stride of `offset`, which is added to `marks` with those before it if need be.
fn mark_near(document: &Document, marks: &mut Vec<Mark>, offset: u64) -> Result<Mark> {
    let Some(wanted) = ((offset / STRIDE) as usize).checked_sub(1) else {
        return Ok(Mark::default());
    };
    while marks.len() <= wanted {
        let mut mark = marks.last().copied().unwrap_or_default();
        let goal = (marks.len() as u64 + 1) * STRIDE;
        let is_at_character = |&at: &u64| document.slice(at..at).is_ok();
        let next = (goal..goal + 4).find(is_at_character).unwrap_or(goal);
        mark.move_to(next, |from, to| document.slice(from..to))?;
        marks.push(mark);
    }
    Ok(marks[wanted])
}
