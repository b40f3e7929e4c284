//! Depths in bits, counted from the top bit of a sistring's first byte.

use crate::text::common_prefix;

/// A depth in a PAT tree. The decision bit of two sistrings is the first in which they differ.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct Bit(pub usize);

impl Bit {
    /// No decision bit is stored deeper than 4 KiB, which bounds the work of a build on repetitive
    /// text. A stored `CAP` means "here or deeper".
    pub const CAP: Self = Self::of_byte(4096);

    /// The depth that `bytes` whole bytes reach.
    #[inline]
    pub const fn of_byte(bytes: usize) -> Self {
        Self(8 * bytes)
    }

    /// The first bit in which `a` and `b` differ, or the end of the shorter.
    #[inline]
    pub fn between(a: &[u8], b: &[u8]) -> Self {
        let shared = common_prefix(a, b);
        let within = a.get(shared).zip(b.get(shared)).map_or(0, |(a, b)| (a ^ b).leading_zeros());
        Self(8 * shared + within as usize)
    }

    /// The byte that holds this bit.
    #[inline]
    pub fn byte(self) -> usize {
        self.0 / 8
    }

    /// Whether this bit of `bytes` is 1. Past their end it is 0.
    #[inline]
    pub fn is_set_in(self, bytes: &[u8]) -> bool {
        bytes.get(self.byte()).is_some_and(|byte| byte << (self.0 % 8) & 0x80 != 0)
    }
}
