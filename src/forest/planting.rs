//! Makes a segment from a stretch of text: sorts it, then streams out its pages and its top tree.
//!
//! The bytes depend on the text alone, not on the number of threads, so a segment is verified by
//! planting it again.

use std::io;
use std::ops::Range;

use memmap2::MmapMut;
use rayon::prelude::*;

use super::leaf::{self, Layout};
use super::sort::Order;
use super::top_writer::TopWriter;
use super::{Bit, END, MAX_PATTERN, Points, Shape};
use crate::Result;
use crate::store::mapping::scratch;
use crate::store::{PAGE, Section};
use crate::text::is_continuation;

/// The longest stretch: with its look-ahead, what 32-bit sorting can take.
const MAX_STRETCH: usize = (2 << 30) - 4 * MAX_PATTERN;
/// Zeros after the text, so that comparing near its end needs no special case.
const PADDING: usize = Bit::CAP.0 / 8 + 64;
/// The pages encoded while the ones before them are written.
const BATCH: usize = 256;
/// The bytes of the longest character.
const CHAR: usize = 4;

/// Cuts `text` at characters into the fewest equal stretches of about `limit` bytes at most.
pub fn stretches(text: &Section, limit: usize) -> Result<Vec<Range<usize>>> {
    let count = text.len().div_ceil(limit.clamp(CHAR, MAX_STRETCH));
    let mut start = 0;
    let mut stretches = Vec::new();
    for number in 1..=count {
        let cut = (text.len() as u128 * number as u128 / count as u128) as usize;
        let end = next_character(text, cut)?;
        stretches.extend((start < end).then_some(start..end));
        start = end;
    }
    Ok(stretches)
}

fn next_character(text: &Section, at: usize) -> Result<usize> {
    let bytes = text.bytes(at..text.len().min(at + CHAR))?;
    Ok(at + bytes.iter().take_while(|&&byte| is_continuation(byte)).count())
}

/// A stretch of text, sorted in memory.
pub struct Planting {
    stretch: Range<usize>,
    /// The stretch and its look-ahead, then [`PADDING`].
    text: MmapMut,
    order: Order,
}

impl Planting {
    /// Sorts the sistrings that start in `stretch`, in about five bytes of memory for each of its.
    pub fn sort(source: &Section, stretch: Range<usize>, points: Points) -> Result<Self> {
        if stretch.is_empty() || stretch.len() > MAX_STRETCH + CHAR {
            return Err(source.damaged("a segment is empty, or longer than a writer makes one"));
        }
        let failed = |error: io::Error| source.failed(error);
        let end = look_ahead(source, stretch.end)?;
        let mut text = scratch(end - stretch.start + 1 + PADDING).map_err(failed)?;
        let mut length = 0;
        source.scan(stretch.start..end, |bytes| {
            text[length..][..bytes.len()].copy_from_slice(bytes);
            length += bytes.len();
            Ok(())
        })?;
        if text[length - 1] != END {
            text[length] = END;
            length += 1;
        }

        let mut order = Order::of(&text[..length]).map_err(failed)?;
        if points != Points::Char {
            let marks = mark_points(source, &stretch, &text, points)?;
            order.retain(|at| marks.get(at / 64).is_some_and(|word| word >> (at % 64) & 1 == 1));
        } else if length > stretch.len() {
            order.retain(|at| at < stretch.len());
        }
        Ok(Self { stretch, text, order })
    }

    pub fn shape(&self) -> Shape {
        Shape::new(self.stretch.clone(), self.order.positions().len())
    }

    /// Passes the leaf pages to `write`, in order, and gives the bytes of the top tree.
    pub fn grow(mut self, mut write: impl FnMut(&[u8]) -> Result<()> + Send) -> Result<Vec<u8>> {
        let layout = Layout::for_length(self.stretch.len());
        let pages = self.order.positions().len().div_ceil(layout.capacity);
        let mut top = TopWriter::default();
        let (mut filling, mut full) = (Vec::<[u8; PAGE]>::new(), Vec::<[u8; PAGE]>::new());
        let mut from_previous = Bit(0);
        for first in (0..pages).step_by(BATCH) {
            self.order.free_before(first * layout.capacity);
            let order = self.order.positions();
            filling.resize(BATCH.min(pages - first), [0; PAGE]);
            let encode =
                |(index, page)| leaf::encode(page, first + index, layout, order, &self.text);
            let (written, bits) = rayon::join(
                || write(full.as_flattened()),
                || filling.par_iter_mut().enumerate().map(encode).collect::<Vec<_>>(),
            );
            written?;
            for (page, [base, next]) in (first..).zip(bits) {
                top.push(&self.text, order[page * layout.capacity], from_previous);
                from_previous = base.min(next);
            }
            std::mem::swap(&mut filling, &mut full);
        }
        write(full.as_flattened())?;
        Ok(top.finish())
    }
}

/// How far a stretch that stops at `end` is sorted: to the end of its last document, or as far as
/// the longest pattern reaches.
fn look_ahead(text: &Section, end: usize) -> Result<usize> {
    let limit = next_character(text, text.len().min(end + MAX_PATTERN))?;
    Ok(memchr::memchr(END, text.bytes(end - 1..limit)?).map_or(limit, |found| end + found))
}

/// A bit for each byte of the stretch: whether a sistring starts there.
fn mark_points(
    source: &Section,
    stretch: &Range<usize>,
    text: &[u8],
    points: Points,
) -> Result<Vec<u64>> {
    let is_point = |at| at < stretch.len() && points.include(text, at);
    let mut marks: Vec<u64> = (0..stretch.len().div_ceil(64))
        .into_par_iter()
        .map(|word| {
            (0..64).fold(0, |marks, bit| marks | u64::from(is_point(64 * word + bit)) << bit)
        })
        .collect();
    // The character before the first is in the segment before.
    let from = stretch.start.saturating_sub(CHAR);
    let seam = source.bytes(from..source.len().min(stretch.start + CHAR))?;
    marks[0] = marks[0] & !1 | u64::from(points.include(seam, stretch.start - from));
    Ok(marks)
}
