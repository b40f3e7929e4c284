//! Sorts sistrings. This is the only module that knows of `libsais`.

use std::io;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use libsais::{SmallAlphabet, SuffixArrayConstruction};
use memmap2::MmapMut;
use rayon::prelude::*;
use zerocopy::{FromBytes, IntoBytes, KnownLayout};

use super::END;
use crate::store::mapping::{discard, scratch};
use crate::text::is_continuation;

/// Below this many bytes, sorting by characters does not repay its tables.
const WIDE_FROM: usize = 256 << 10;
/// More than any code that [`characters`] gives.
const CODES: usize = 1 << 21;
const HUGE_PAGE: usize = 2 << 20;
/// The bytes that a thread decodes at a time.
const PIECE: usize = if cfg!(test) { 100 } else { 256 << 10 };

/// Positions of a text, in the order of the sistrings that start there.
pub struct Order {
    memory: MmapMut,
    length: usize,
    /// The bytes at the start of `memory` that have been given back.
    freed: usize,
}

impl Order {
    /// Sorts every character of `text` but the document ends, in four bytes of memory for each of
    /// its bytes. It must be shorter than 2 GiB.
    pub fn of(text: &[u8]) -> io::Result<Self> {
        let starts = count_starts(text);
        // Ten bytes for each character must fit in the four for each byte.
        let is_wide = text.len() >= WIDE_FROM && 10 * starts <= 4 * text.len();
        let mut order = match is_wide.then(|| rank_characters(text)).flatten() {
            Some(ranks) => Self::by_characters(text, starts, ranks)?,
            None => Self::by_bytes(text, starts)?,
        };
        order.length = order.positions().partition_point(|&at| text[at as usize] != END);
        Ok(order)
    }

    pub fn positions(&self) -> &[u32] {
        <[u32]>::ref_from_bytes(&self.memory[..4 * self.length]).expect("a map is aligned")
    }

    /// Frees what holds the first `ranks` positions, which must not be read again. The pages that
    /// are written meanwhile can then be cached in the same memory.
    pub fn free_before(&mut self, ranks: usize) {
        let end = 4 * ranks.min(self.length) / HUGE_PAGE * HUGE_PAGE;
        if end > self.freed {
            discard(&mut self.memory, std::mem::replace(&mut self.freed, end)..end);
        }
    }

    /// Keeps the positions that `keep` accepts.
    pub fn retain(&mut self, keep: impl Fn(usize) -> bool) {
        let positions = &mut view::<u32>(&mut self.memory)[..self.length];
        self.length = 0;
        for index in 0..positions.len() {
            let position = positions[index];
            positions[self.length] = position;
            self.length += usize::from(keep(position as usize));
        }
    }

    fn by_bytes(text: &[u8], starts: usize) -> io::Result<Self> {
        let mut memory = scratch(4 * text.len())?;
        sort(text, view(&mut memory))?;
        let positions = view::<u32>(&mut memory);
        // The sistrings that start inside a character are one run, right after those of ASCII.
        let ascii = positions.partition_point(|&at| text[at as usize].is_ascii());
        positions.copy_within(ascii + text.len() - starts.., ascii);
        Ok(Self { memory, length: starts, freed: 0 })
    }

    /// Text that is mostly CJK has a third as many characters as bytes, and sorts that much faster.
    fn by_characters(text: &[u8], starts: usize, ranks: Vec<u16>) -> io::Result<Self> {
        let mut symbols = scratch(2 * starts)?;
        map_characters(text, view::<u16>(&mut symbols), |_, code| ranks[code]);
        // The sort is faster with room to spare, which it has until the offsets need it.
        let mut memory = scratch(8 * starts)?;
        sort(view::<u16>(&mut symbols), view(&mut memory))?;
        let (positions, offsets) = view::<u32>(&mut memory).split_at_mut(starts);
        map_characters(text, offsets, |at, _| at as u32);
        positions.par_chunks_mut(1 << 16).for_each(|chunk| {
            chunk.iter_mut().for_each(|position| *position = offsets[*position as usize]);
        });
        Ok(Self { memory, length: starts, freed: 0 })
    }
}

fn view<T: FromBytes + IntoBytes + KnownLayout + zerocopy::Immutable>(
    memory: &mut MmapMut,
) -> &mut [T] {
    <[T]>::mut_from_bytes(memory).expect("a map is aligned, and was made for whole items")
}

/// One thread only: the library's own threads spin, and are far slower than one on a busy machine.
fn sort<T: SmallAlphabet>(symbols: &[T], positions: &mut [i32]) -> io::Result<()>
where
    i32: libsais::IsValidOutputFor<T>,
{
    // The system clears each page on its first touch, which all threads can share.
    positions
        .par_chunks_mut(1 << 20)
        .for_each(|chunk| chunk.iter_mut().step_by(1024).for_each(|first| *first = 0));
    let sorting = SuffixArrayConstruction::for_text(symbols).in_borrowed_buffer(positions);
    let sorted = sorting.single_threaded().run();
    sorted.map(drop).map_err(|error| io::Error::other(format!("sorting failed: {error:?}")))
}

fn count_starts(text: &[u8]) -> usize {
    let count =
        |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(!is_continuation(byte))).sum::<u8>();
    text.chunks(255).map(|chunk| usize::from(count(chunk))).sum()
}

/// Cuts `text` at characters into pieces for threads.
fn pieces(text: &[u8]) -> Vec<Range<usize>> {
    let cut =
        |at: usize| (at..text.len()).find(|&at| !is_continuation(text[at])).unwrap_or(text.len());
    (0..text.len()).step_by(PIECE).map(|at| cut(at)..cut(at + PIECE)).collect()
}

/// Sets each of `items` from the place and code of one character of `text`.
fn map_characters<T: Send>(
    text: &[u8],
    mut items: &mut [T],
    item: impl Fn(usize, usize) -> T + Sync,
) {
    let item = &item;
    rayon::scope(|scope| {
        for Range { start, end } in pieces(text) {
            let share = items.split_off_mut(..count_starts(&text[start..end]));
            let pairs = share.into_iter().flatten().zip(characters(&text[start..end]));
            scope.spawn(move |_| {
                pairs.for_each(|(slot, (at, code))| *slot = item(start + at, code))
            });
        }
    });
}

/// The rank of each code among those in `text`, if they fit 16 bits.
fn rank_characters(text: &[u8]) -> Option<Vec<u16>> {
    let seen: Vec<_> = (0..CODES).map(|_| AtomicBool::new(false)).collect();
    pieces(text).into_par_iter().for_each(|piece| {
        // Storing only what is new keeps the threads from taking cache lines from each other.
        let new = characters(&text[piece]).filter(|&(_, code)| !seen[code].load(Relaxed));
        new.for_each(|(_, code)| seen[code].store(true, Relaxed));
    });
    let mut ranks = vec![0; CODES];
    for (rank, code) in (0..CODES).filter(|&code| seen[code].load(Relaxed)).enumerate() {
        ranks[code] = u16::try_from(rank).ok()?;
    }
    Some(ranks)
}

/// The place and code point of each character, with the greatest code for a document's end.
fn characters(text: &[u8]) -> impl Iterator<Item = (usize, usize)> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let (at, lead) = (next, *text.get(next)?);
        let (length, code) = match lead {
            ..0xC0 => (1, usize::from(lead)),
            0xF8.. => (1, CODES - 1),
            // Nearly all are of this length, and a constant one is decoded without a loop.
            0xE0..0xF0 => (3, decode(text.get(at..at + 3)?)),
            _ => {
                let length = lead.leading_ones() as usize;
                (length, decode(text.get(at..at + length)?))
            }
        };
        next += length;
        Some((at, code))
    })
}

/// The code point of a character of several bytes.
#[inline(always)]
fn decode(bytes: &[u8]) -> usize {
    let high = usize::from(bytes[0] & 0x7F >> bytes.len());
    bytes[1..].iter().fold(high, |code, byte| code << 6 | usize::from(byte & 0x3F))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_of_sorting_agree_with_comparing_sistrings() {
        let mut rng = fastrand::Rng::with_seed(2);
        let pieces = ["山", "水", "é", "😀", "\0", "a", "\u{FFFF}"].map(str::as_bytes);
        for length in [1, 2, 50, 2000] {
            let mut text: Vec<u8> = (0..length)
                .flat_map(|_| *pieces.get(rng.usize(..8)).unwrap_or(&&[END][..]))
                .copied()
                .collect();
            text.push(END);
            let mut expected: Vec<u32> =
                (0..text.len() as u32).filter(|&at| !is_continuation(text[at as usize])).collect();
            expected.sort_by_key(|&at| &text[at as usize..]);
            let ranks = rank_characters(&text).unwrap();
            assert_eq!(Order::by_bytes(&text, expected.len()).unwrap().positions(), expected);
            assert_eq!(
                Order::by_characters(&text, expected.len(), ranks).unwrap().positions(),
                expected
            );
        }
    }

    #[test]
    fn more_characters_than_16_bits_hold_are_sorted_as_bytes() {
        let text: String = ('\u{10000}'..='\u{20000}').rev().collect();
        let expected: Vec<u32> = (0..=0x10000).rev().map(|index| 4 * index).collect();
        assert_eq!(Order::of(text.as_bytes()).unwrap().positions(), expected);
    }
}
