//! A node as it is stored, and what it tells of the sequences below it.

use zerocopy::little_endian::U32;
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

use super::Symbol;

/// The size of a stored node.
pub const RECORD_BYTES: usize = size_of::<Record>();

/// A node. Its children run from `first_child` to the next record's `first_child`.
#[derive(Clone, Copy, Debug, Default, FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned)]
#[repr(C)]
pub struct Record {
    pub symbol: U32,
    pub first_child: U32,
    /// The place, in sorted order, of the first sequence that has this prefix.
    pub rank: U32,
    pub reserved: u8,
    pub outline: Outline,
}

/// Bounds on the sequences that have a prefix, by which a search skips them all at once.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    Eq,
    PartialEq,
    FromBytes,
    Immutable,
    IntoBytes,
    KnownLayout,
    Unaligned,
)]
#[repr(C)]
pub struct Outline {
    /// The fewest symbols that follow the prefix: 0 if it is a sequence itself.
    pub shortest: u8,
    /// The most symbols that follow it. In both lengths, 255 stands for 255 or more.
    pub longest: u8,
    /// The [`weight`] of the highest count.
    pub weight: u8,
    /// The [`class`] of each symbol that follows it.
    pub classes: U32,
}

impl Outline {
    /// Of no sequence at all.
    pub const EMPTY: Self = Self { shortest: u8::MAX, longest: 0, weight: 0, classes: U32::ZERO };

    /// Of a prefix that is a sequence, apart from its children.
    pub fn ending(weight: u8) -> Self {
        Self { shortest: 0, weight, ..Self::EMPTY }
    }

    /// Widened to cover the `child` that `symbol` leads to.
    pub fn with_child(self, symbol: Symbol, child: Self) -> Self {
        Self {
            shortest: self.shortest.min(child.shortest.saturating_add(1)),
            longest: self.longest.max(child.longest.saturating_add(1)),
            weight: self.weight.max(child.weight),
            classes: self.classes | child.classes | class(symbol),
        }
    }
}

/// One of 32 bits. The letters of most alphabets each have their own.
#[inline]
pub fn class(symbol: Symbol) -> u32 {
    1 << (symbol % 32)
}

/// A count in one byte: its length in bits and its three highest bits. Order is kept.
pub fn weight(count: u64) -> u8 {
    let shift = (u64::BITS - count.leading_zeros()).saturating_sub(3);
    (4 * shift + (count >> shift) as u32) as u8
}

/// The highest count that has `weight`.
pub fn heaviest(weight: u8) -> u64 {
    let shift = (weight / 4).saturating_sub(1);
    let above = u128::from(weight - 4 * shift + 1) << shift;
    u64::try_from(above - 1).unwrap_or(u64::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_weight_ends_where_the_next_begins() {
        for level in 0..weight(u64::MAX) {
            assert_eq!((weight(heaviest(level)), weight(heaviest(level) + 1)), (level, level + 1));
        }
        assert_eq!((heaviest(weight(u64::MAX)), heaviest(u8::MAX)), (u64::MAX, u64::MAX));
    }
}
