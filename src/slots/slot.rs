//! The bytes of a slot, and the numbers that name slots and bits.

use std::fmt;
use std::ops::Range;

use zerocopy::little_endian::{U16, U32, U64};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

use crate::text::common_prefix;

/// Fills a key up to the key width. UTF-8 never uses it, so NUL is an ordinary character and no
/// padded key is a prefix of another.
pub const PAD: u8 = 0xFF;

/// The number of a slot, from 0.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct SlotId(pub u32);

impl SlotId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for SlotId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "slot {}", self.0)
    }
}

/// Leads to a slot's branch or, with the top bit set, to its key.
#[derive(
    Clone, Copy, Debug, Eq, FromBytes, Immutable, IntoBytes, KnownLayout, PartialEq, Unaligned,
)]
#[repr(transparent)]
pub struct Link(U32);

impl Link {
    /// The root of an empty tree.
    pub const NONE: Self = Self(U32::MAX_VALUE);
    const KEY: u32 = 1 << 31;

    pub fn to_branch(slot: SlotId) -> Self {
        Self(slot.0.into())
    }

    pub fn to_key(slot: SlotId) -> Self {
        Self((slot.0 | Self::KEY).into())
    }

    #[inline]
    pub fn is_key(self) -> bool {
        self.0.get() & Self::KEY != 0
    }

    #[inline]
    pub fn slot(self) -> SlotId {
        SlotId(self.0.get() & !Self::KEY)
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", if self.is_key() { "key" } else { "branch" }, self.slot().0)
    }
}

/// A place in a padded key, from the top bit of its first byte.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct Bit(pub u16);

impl Bit {
    /// Past the end of every key.
    pub const END: Self = Self(u16::MAX);

    /// Where two keys of one width first differ.
    #[inline]
    pub fn between(a: &[u8], b: &[u8]) -> Self {
        let byte = common_prefix(a, b);
        match a.get(byte).zip(b.get(byte)) {
            Some((a, b)) => Self(8 * byte as u16 + (a ^ b).leading_zeros() as u16),
            None => Self::END,
        }
    }

    #[inline]
    pub fn byte(self) -> usize {
        usize::from(self.0 / 8)
    }

    /// The side that a key takes at this bit, if `byte` is its byte there.
    #[inline]
    pub fn side_in(self, byte: u8) -> usize {
        usize::from(byte >> (7 - self.0 % 8) & 1)
    }

    /// The side that `key` takes at this bit.
    #[inline]
    pub fn side(self, key: &[u8]) -> usize {
        self.side_in(key[self.byte()])
    }
}

/// The half of a slot that decides; all zeros in a slot that has no branch.
#[derive(Clone, Copy, Debug, FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned)]
#[repr(C)]
pub struct Branch {
    pub links: [Link; 2],
    bit: U16,
    pub reserved: U16,
    pub total: U64,
}

impl Branch {
    pub fn new(bit: Bit, links: [Link; 2], total: u64) -> Self {
        Self { links, bit: bit.0.into(), reserved: U16::ZERO, total: total.into() }
    }

    #[inline]
    pub fn bit(&self) -> Bit {
        Bit(self.bit.get())
    }
}

/// One slot; all zeros while it is free.
#[derive(FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned)]
#[repr(C)]
pub struct Slot {
    pub branch: Branch,
    pub count: U64,
    /// UTF-8, padded to the key width.
    pub key: [u8],
}

impl Slot {
    /// The bytes before the key.
    pub const HEAD: usize = size_of::<Branch>() + size_of::<U64>();

    #[inline]
    pub fn of(bytes: &[u8]) -> &Self {
        Self::ref_from_bytes(bytes).expect("a slot is longer than its head")
    }

    #[inline]
    pub fn of_mut(bytes: &mut [u8]) -> &mut Self {
        Self::mut_from_bytes(bytes).expect("a slot is longer than its head")
    }

    pub fn is_free(&self) -> bool {
        self.count == 0
    }

    pub fn has_branch(&self) -> bool {
        self.branch.total != 0
    }

    /// The key without its padding.
    #[inline]
    pub fn unpadded(&self) -> &[u8] {
        &self.key[..memchr::memchr(PAD, &self.key).unwrap_or(self.key.len())]
    }
}

/// How many slots there are, and how wide their keys.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Shape {
    pub capacity: u32,
    pub key_bytes: u32,
}

impl Shape {
    #[inline]
    pub fn slot_bytes(self) -> usize {
        Slot::HEAD + self.key_bytes as usize
    }

    /// The bytes of all slots.
    pub fn bytes(self) -> usize {
        self.capacity as usize * self.slot_bytes()
    }

    /// Where `slot` lies among them.
    #[inline]
    pub fn range(self, slot: SlotId) -> Range<usize> {
        let start = slot.index() * self.slot_bytes();
        start..start + self.slot_bytes()
    }

    pub fn slots(self) -> impl DoubleEndedIterator<Item = SlotId> {
        (0..self.capacity).map(SlotId)
    }
}
