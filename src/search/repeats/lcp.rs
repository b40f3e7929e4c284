//! How much each sistring shares with the one sorted before it, in linear time and little memory.
//!
//! A sistring shares at least what the one *d* bytes before it in the text does, less *d*. So the
//! lengths for one sistring in each block of text are found in a single pass, and they bound all the
//! others from both sides (the sparse Φ method of Kärkkäinen, Manzini and Puglisi).

use crate::forest::{END, Points};
use crate::store::mapping::prefetch;
use crate::text::{common_prefix, is_continuation};

const BLOCK: usize = 32;
/// The bytes of the longest character.
const CHAR: usize = 4;

#[derive(Clone, Copy)]
struct Sample {
    /// The first sistring of its block, or `NONE`.
    position: u32,
    /// At first the sistring sorted before it; once measured, the bytes that the two share.
    value: u32,
}

const NONE: u32 = u32::MAX;

pub struct Samples<'a> {
    text: &'a [u8],
    blocks: Vec<Sample>,
    /// How far into a block its first sistring is looked for.
    head: usize,
}

impl<'a> Samples<'a> {
    pub fn memory(text: usize) -> usize {
        text / BLOCK * size_of::<Sample>()
    }

    pub fn new(text: &'a [u8], points: Points) -> Self {
        let blocks = vec![Sample { position: NONE, value: NONE }; text.len() / BLOCK + 2];
        Self { text, blocks, head: if points == Points::Char { CHAR } else { BLOCK } }
    }

    /// Notes that `position` is sorted right after `previous`.
    #[inline]
    pub fn note(&mut self, previous: Option<u32>, position: u32) {
        if (position as usize % BLOCK) < self.head {
            let sample = &mut self.blocks[position as usize / BLOCK];
            if position < sample.position {
                *sample = Sample { position, value: previous.unwrap_or(NONE) };
            }
        }
    }

    /// Measures the samples, once every sistring has been noted.
    pub fn measure(&mut self) {
        // Where the last sample's shared bytes end.
        let mut reach = 0usize;
        for block in 0..self.blocks.len() {
            if let Some(ahead) = self.blocks.get(block + 8) {
                prefetch(self.text, ahead.value as usize);
            }
            let sample = &mut self.blocks[block];
            if sample.position != NONE {
                let position = sample.position as usize;
                let known = at_least(reach, position);
                let length = shared(self.text, position, sample.value as usize, known);
                (sample.value, reach) = (length as u32, position + length);
            }
        }
    }

    /// Starts fetching what [`Self::shared`] will read first.
    #[inline]
    pub fn prefetch(&self, position: u32) {
        prefetch(&self.blocks, position as usize / BLOCK + 1);
    }

    /// Whether the sistring at `position` can share `bytes` with the one sorted before it.
    #[inline]
    pub fn may_share(&self, position: u32, bytes: usize) -> bool {
        let next = self.blocks[position as usize / BLOCK + 1];
        (next.position - position) as usize + next.value as usize + CHAR >= bytes
    }

    /// The bytes of the whole characters that `position` shares with `previous`, sorted before it.
    /// Those that had to be compared are added to `compared`.
    #[inline]
    pub fn shared(&self, previous: u32, position: u32, compared: &mut usize) -> usize {
        let (sample, position) = (self.blocks[position as usize / BLOCK], position as usize);
        let known = match sample.position as usize <= position {
            true => at_least(sample.position as usize + sample.value as usize, position),
            false => 0,
        };
        let mut length = shared(self.text, position, previous as usize, known);
        *compared += length - known;
        while length > 0 && self.text.get(position + length).is_some_and(|&b| is_continuation(b)) {
            length -= 1;
        }
        length
    }
}

/// What `position` shares for certain, if a sistring before it shares the text up to `reach`. Less
/// than a character proves nothing, since its twin need not be a point then.
#[inline]
fn at_least(reach: usize, position: usize) -> usize {
    Some(reach.saturating_sub(position)).filter(|&known| known >= CHAR).unwrap_or(0)
}

/// The bytes that `a` and `b` share within their documents, which are `length` at least.
#[inline]
fn shared(text: &[u8], a: usize, b: usize, mut length: usize) -> usize {
    const STRIDE: usize = 128;
    while let Some((a, b)) = text.get(a + length..).zip(text.get(b + length..)) {
        let equal = common_prefix(&a[..a.len().min(STRIDE)], b);
        let inside = memchr::memchr(END, &a[..equal]).unwrap_or(equal);
        length += inside;
        if inside < STRIDE {
            break;
        }
    }
    length
}
