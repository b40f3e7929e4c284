//! Sorts sistrings. This is the only module that knows of `libsais`.

use std::io;

use libsais::{SmallAlphabet, SuffixArrayConstruction};
use memmap2::MmapMut;
use rayon::prelude::*;
use zerocopy::{FromBytes, IntoBytes, KnownLayout};

use super::END;
use crate::store::mapping::scratch;
use crate::text::is_continuation;

/// Below this many bytes, sorting by characters does not repay its tables.
const WIDE_FROM: usize = 256 << 10;
/// More than any code that [`characters`] gives.
const CODES: usize = 1 << 21;

/// Positions of a text, in the order of the sistrings that start there.
pub struct Order {
    memory: MmapMut,
    length: usize,
}

impl Order {
    /// Sorts every character of `text` but the document ends, in four bytes of memory for each of
    /// its bytes. It must be shorter than 2 GiB.
    pub fn of(text: &[u8]) -> io::Result<Self> {
        let starts = text.chunks(255).map(|chunk| {
            usize::from(chunk.iter().fold(0u8, |sum, &byte| sum + u8::from(!is_continuation(byte))))
        });
        let starts: usize = starts.sum();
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
        let mut memory = sorted(text)?;
        let positions = view::<u32>(&mut memory);
        // The sistrings that start inside a character are one run, right after those of ASCII.
        let ascii = positions.partition_point(|&at| text[at as usize].is_ascii());
        positions.copy_within(ascii + text.len() - starts.., ascii);
        Ok(Self { memory, length: starts })
    }

    /// Text that is mostly CJK has a third as many characters as bytes, and sorts that much faster.
    fn by_characters(text: &[u8], starts: usize, ranks: Vec<u16>) -> io::Result<Self> {
        let mut symbols = scratch(2 * starts)?;
        for (symbol, (_, code)) in view::<u16>(&mut symbols).iter_mut().zip(characters(text)) {
            *symbol = ranks[code];
        }
        let mut offsets = scratch(4 * starts)?;
        let offsets = view::<u32>(&mut offsets);
        let list_offsets = || {
            offsets
                .iter_mut()
                .zip(characters(text))
                .for_each(|(offset, (at, _))| *offset = at as u32)
        };
        let mut memory = rayon::join(|| sorted(view::<u16>(&mut symbols)), list_offsets).0?;
        view::<u32>(&mut memory).par_chunks_mut(1 << 16).for_each(|chunk| {
            chunk.iter_mut().for_each(|position| *position = offsets[*position as usize]);
        });
        Ok(Self { memory, length: starts })
    }
}

fn view<T: FromBytes + IntoBytes + KnownLayout + zerocopy::Immutable>(
    memory: &mut MmapMut,
) -> &mut [T] {
    <[T]>::mut_from_bytes(memory).expect("a map is aligned, and was made for whole items")
}

/// One thread only: the library's own threads spin, and are far slower than one on a busy machine.
fn sorted<T: SmallAlphabet>(symbols: &[T]) -> io::Result<MmapMut>
where
    i32: libsais::IsValidOutputFor<T>,
{
    let mut memory = scratch(4 * symbols.len())?;
    SuffixArrayConstruction::for_text(symbols)
        .in_borrowed_buffer(view::<i32>(&mut memory))
        .single_threaded()
        .run()
        .map_err(|error| io::Error::other(format!("sorting failed: {error:?}")))?;
    Ok(memory)
}

/// The rank of each code among those in `text`, if they fit 16 bits.
fn rank_characters(text: &[u8]) -> Option<Vec<u16>> {
    let mut ranks = vec![0; CODES];
    characters(text).for_each(|(_, code)| ranks[code] = 1);
    for (rank, seen) in ranks.iter_mut().filter(|seen| **seen == 1).enumerate() {
        *seen = u16::try_from(rank).ok()?;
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
