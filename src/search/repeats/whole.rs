//! All the sistrings of an index in one order that holds at any depth.
//!
//! An index of one segment is such an order already. Otherwise the live documents are copied and
//! sorted afresh, in five bytes of memory for each of theirs.

use memmap2::MmapMut;

use crate::forest::{END, MAX_PATTERN, Order, Points, Rank, Ranks, Segment};
use crate::index::Index;
use crate::search::DocumentId;
use crate::search::limits::Meter;
use crate::search::matches::scan::Found;
use crate::store::mapping::scratch;
use crate::threads::with_threads;
use crate::{Error, ErrorKind, Result};

/// The most text, with the ends of its documents: what 32-bit sorting can take.
const MAX_TEXT: usize = (2 << 30) - MAX_PATTERN;

pub enum Whole {
    Segment(Box<Segment>),
    /// `documents` has each one's first place in its volume, after its first place in `text`.
    Sorted {
        text: MmapMut,
        order: Order,
        documents: Vec<(usize, Found)>,
    },
}

impl Whole {
    /// The bytes of its text, and the memory that it will take for `index`.
    pub fn size(index: &Index) -> Result<(usize, usize)> {
        let (text, memory) = match index.segments() {
            [(segment, _)] => (segment.text.len(), 0),
            _ => {
                let text: usize = index.volumes().iter().map(|volume| volume.live_bytes()).sum();
                (text, 5 * text + index.document_count() as usize * size_of::<(usize, Found)>())
            }
        };
        if text > MAX_TEXT {
            let what = format_args!("finding repeats in {} MiB of text", text >> 20);
            return Err(Error::too_large(what, "2 GiB").in_file(index.path()));
        }
        Ok((text, memory))
    }

    /// The index must have some text.
    pub fn of(index: &Index, meter: &Meter) -> Result<Self> {
        if let [(segment, _)] = index.segments() {
            return Ok(Self::Segment(segment.clone().into()));
        }
        let (length, memory) = Self::size(index)?;
        meter.charge(memory)?;
        let failed = |error| Error::io(index.path(), error);
        let mut text = scratch(length).map_err(failed)?;
        let documents = copy_documents(index, &mut text, meter)?;
        let mut order = with_threads(meter.limits().threads, || Order::of(&text).map_err(failed))?;
        if index.points() != Points::Char {
            order.retain(|at| index.points().include(&text, at));
        }
        Ok(Self::Sorted { text, order, documents })
    }

    /// The documents, each with its [`END`].
    pub fn text(&self) -> Result<&[u8]> {
        match self {
            Self::Segment(segment) => segment.text.bytes(0..segment.text.len()),
            Self::Sorted { text, .. } => Ok(text),
        }
    }

    pub fn sistrings(&self) -> usize {
        match self {
            Self::Segment(segment) => segment.all().len(),
            Self::Sorted { order, .. } => order.positions().len(),
        }
    }

    /// Appends the positions of `ranks` to `out`.
    pub fn positions(&self, ranks: Ranks, out: &mut Vec<u32>) -> Result<()> {
        match self {
            Self::Segment(segment) => segment.positions(ranks, |position| {
                out.push(position as u32);
                Ok(())
            }),
            Self::Sorted { order, .. } => {
                out.extend(&order.positions()[ranks.start.0..ranks.end.0]);
                Ok(())
            }
        }
    }

    /// Passes all positions to `visit` in order, a batch at a time, with the rank of the first.
    pub fn batches(&self, mut visit: impl FnMut(Rank, &[u32]) -> Result<()>) -> Result<()> {
        const BATCH: usize = 16 << 10;
        let mut positions = Vec::with_capacity(BATCH);
        (0..self.sistrings()).step_by(BATCH).try_for_each(|start| {
            let end = Rank(self.sistrings().min(start + BATCH));
            positions.clear();
            self.positions(Ranks { start: Rank(start), end }, &mut positions)?;
            visit(Rank(start), &positions)
        })
    }

    /// The error for an order that is not that of the text.
    pub fn out_of_order(&self) -> Error {
        let cause = "sistrings are out of order";
        match self {
            Self::Segment(segment) => segment.leaves.damaged(cause),
            Self::Sorted { .. } => Error::new(ErrorKind::Damaged, cause),
        }
    }

    /// Where in `index` the `length` bytes at `position` are.
    pub fn found(&self, index: &Index, position: usize, length: usize) -> Result<Found> {
        let (from, first) = match self {
            Self::Segment(_) => {
                let volumes = index.volumes();
                let volume =
                    volumes.iter().position(|one| !one.forest.segments.is_empty()).unwrap_or(0);
                let number = volumes[volume].documents.at(position)?.0 as u32;
                let home = DocumentId { volume: volume as u32, number };
                (0, Found { home, start: 0, end: 0 })
            }
            Self::Sorted { documents, .. } => {
                documents[documents.partition_point(|&(from, _)| from <= position) - 1]
            }
        };
        let start = first.start + position - from;
        Ok(Found { start, end: start + length, ..first })
    }
}

/// Fills `text` with the live documents, and tells where each is from.
fn copy_documents(index: &Index, text: &mut [u8], meter: &Meter) -> Result<Vec<(usize, Found)>> {
    let misfit = || Error::damaged(index.path(), "the sizes of its documents do not add up");
    let (mut documents, mut length) = (Vec::new(), 0);
    for (number, volume) in (0..).zip(index.volumes()) {
        for document in 0..volume.documents.len() {
            if !volume.is_live(document)? {
                continue;
            }
            let span = volume.documents.span(document)?;
            let (start, end) = (span.start, span.end);
            let home = DocumentId { volume: number, number: document as u32 };
            documents.push((length, Found { home, start, end }));
            volume.forest.text.scan(start..end + 1, |bytes| {
                let room = text.get_mut(length..length + bytes.len()).ok_or_else(misfit)?;
                room.copy_from_slice(bytes);
                length += bytes.len();
                meter.charge(bytes.len())
            })?;
        }
    }
    if length != text.len() || text.last() != Some(&END) {
        return Err(misfit());
    }
    Ok(documents)
}
