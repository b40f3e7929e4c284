//! What is fixed when a learner is created, and the size of file that follows from it.

use std::ops::RangeInclusive;

use super::sketch::Sketch;
use super::{KeyKind, Policy};
use crate::slots::Shape;
use crate::store::{PAGE, Tag};
use crate::{Error, Result};

pub const MAX_CAPACITY: u64 = 2_000_000_000;

pub const SLOTS: Tag = *b"SLOT";
pub const RATINGS: Tag = *b"RATE";
pub const SKETCH: Tag = *b"SKCH";

/// The settings of a learner, which its file keeps.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The number of slots, and so the most keys that are held at once.
    pub capacity: u64,
    /// How text is cut into keys.
    pub key_kind: KeyKind,
    /// The bytes of a key that a slot holds.
    pub key_bytes: u32,
    /// What is important; `None` where an [`Importance`](super::Importance) of the caller's says.
    pub policy: Option<Policy>,
    /// How many slots are looked at for one eviction.
    pub window: u32,
}

impl Settings {
    pub(super) fn check(self) -> Result<Self> {
        within("the capacity", self.capacity, 1..=MAX_CAPACITY)?;
        within("the key width in bytes", self.key_bytes.into(), 4..=1024)?;
        within("the window", self.window.into(), 1..=MAX_CAPACITY)?;
        if let KeyKind::Words(n) | KeyKind::Chars(n) = self.key_kind {
            within("the length of an n-gram", n.into(), 1..=256)?;
        }
        Ok(self)
    }

    pub(crate) fn shape(&self) -> Shape {
        Shape { capacity: self.capacity as u32, key_bytes: self.key_bytes }
    }

    /// As much of `key` as a slot holds.
    #[inline]
    pub(super) fn fit<'k>(&self, key: &'k str) -> &'k str {
        &key[..key.floor_char_boundary(self.key_bytes as usize)]
    }

    pub(super) fn rating_bytes(&self) -> usize {
        self.capacity as usize * size_of::<f64>()
    }

    pub(super) fn sketch_bytes(&self) -> Option<usize> {
        (self.policy == Some(Policy::Remember))
            .then_some(self.capacity as usize * Sketch::BYTES_PER_SLOT)
    }

    /// The size of the file: two root records, the sections with their checksums, a directory.
    pub(super) fn file_bytes(&self) -> u64 {
        let pages = |bytes: usize| (bytes + 4 * bytes.div_ceil(PAGE)).div_ceil(PAGE);
        let sections = [self.shape().bytes(), self.rating_bytes()];
        let pages: usize = sections.into_iter().chain(self.sketch_bytes()).map(pages).sum();
        ((pages + 3) * PAGE) as u64
    }

    /// These settings with the most slots that a file of `size` bytes has room for.
    pub(super) fn fitted_to(self, size: u64) -> Result<Self> {
        let with = |capacity| Self { capacity, ..self };
        if with(1).file_bytes() > size {
            let least = with(1).file_bytes() >> 10;
            let cause = format_args!("a size of {size} bytes is too small: the least is {least}K");
            return Err(Error::invalid(cause));
        }
        let (mut fits, mut too_many) = (1, MAX_CAPACITY + 1);
        while too_many - fits > 1 {
            let middle = fits.midpoint(too_many);
            *(if with(middle).file_bytes() <= size { &mut fits } else { &mut too_many }) = middle;
        }
        Ok(with(fits))
    }
}

fn within(what: &str, value: u64, range: RangeInclusive<u64>) -> Result<()> {
    let (least, most) = (range.start(), range.end());
    if value < *least {
        Err(Error::invalid(format_args!("{what} must be at least {least}, not {value}")))
    } else if value > *most {
        Err(Error::too_large(format_args!("{what}, {value},"), most))
    } else {
        Ok(())
    }
}
