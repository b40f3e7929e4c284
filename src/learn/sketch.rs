//! What is left of evicted keys: 4-bit maxima of their ratings, two cells to a key.
//!
//! Until the sketch is halved, it never recalls less than a key left with, up to [`Sketch::MAX`].

use memmap2::MmapMut;

use crate::store::mapping::prefetch;

/// Two cells to a byte, the even one in the low half.
pub struct Sketch(pub MmapMut);

impl Sketch {
    /// The highest rating that a cell holds.
    pub const MAX: u8 = 15;
    pub const BYTES_PER_SLOT: usize = 16;

    /// The rating that `key` left with; more, if others share both its cells.
    #[inline]
    pub fn recall(&self, key: &[u8]) -> u8 {
        let [a, b] = self.cells(key).map(|cell| self.get(cell));
        a.min(b)
    }

    #[inline]
    pub fn record(&mut self, key: &[u8], rating: f64) {
        let rating = (rating as u8).min(Self::MAX);
        for cell in self.cells(key) {
            let rise = rating.saturating_sub(self.get(cell));
            self.0[cell / 2] += rise << (cell % 2 * 4);
        }
    }

    pub fn prefetch(&self, key: &[u8]) {
        self.cells(key).into_iter().for_each(|cell| prefetch(&self.0, cell / 2));
    }

    pub fn halve(&mut self) {
        self.0.iter_mut().for_each(|pair| *pair = *pair >> 1 & 0x77);
    }

    #[inline]
    fn get(&self, cell: usize) -> u8 {
        self.0[cell / 2] >> (cell % 2 * 4) & Self::MAX
    }

    /// The hash is part of the file format: FNV-1a, then a round that mixes its high bits.
    #[inline]
    fn cells(&self, key: &[u8]) -> [usize; 2] {
        let step = |hash: u64, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
        let mix = |hash: u64| (hash ^ hash >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let first = mix(key.iter().fold(0xCBF2_9CE4_8422_2325, step));
        let cells = 2 * self.0.len() as u128;
        [first, mix(first)].map(|hash| ((u128::from(hash) * cells) >> 64) as usize)
    }
}
