//! The rating of each slot's key. They lie apart from the slots, so that a window of 200 is 25
//! cache lines rather than 200. None is NaN.

use memmap2::MmapMut;

use crate::slots::SlotId;

type Stored = [u8; size_of::<f64>()];

/// A little-endian `f64` for each slot.
pub struct Ratings(pub MmapMut);

impl Ratings {
    #[inline]
    pub fn get(&self, slot: SlotId) -> f64 {
        f64::from_le_bytes(self.0.as_chunks().0[slot.index()])
    }

    #[inline]
    pub fn set(&mut self, slot: SlotId, rating: f64) {
        self.0.as_chunks_mut().0[slot.index()] = rating.to_le_bytes();
    }

    pub fn halve(&mut self) {
        for stored in self.0.as_chunks_mut().0 {
            *stored = (f64::from_le_bytes(*stored) / 2.0).to_le_bytes();
        }
    }

    /// The first slot with the lowest rating of the `window` that start at `cursor` and wrap round.
    /// The cursor moves one past it.
    pub fn choose(&self, cursor: &mut SlotId, window: u32) -> SlotId {
        let slot = self.first_lowest(*cursor, window as usize);
        *cursor = SlotId((slot.0 + 1) % (self.0.len() / size_of::<Stored>()) as u32);
        slot
    }

    fn first_lowest(&self, cursor: SlotId, window: usize) -> SlotId {
        let (before, after) = self.0.as_chunks().0.split_at(cursor.index());
        let ahead = &after[..window.min(after.len())];
        let wrapped = &before[..(window - ahead.len()).min(before.len())];
        let (low, wrapped_low) = (lowest(ahead), lowest(wrapped));
        let (start, run, low) =
            if wrapped_low < low { (0, wrapped, wrapped_low) } else { (cursor.0, ahead, low) };
        let place = run.iter().position(|&stored| f64::from_le_bytes(stored) == low);
        SlotId(start + place.expect("the lowest rating is one of them") as u32)
    }
}

/// Keeps several minima side by side, which the compiler turns into vector instructions.
fn lowest(run: &[Stored]) -> f64 {
    const LANES: usize = 8;
    let lower = |a: f64, b: f64| if a < b { a } else { b };
    let (blocks, rest) = run.as_chunks::<LANES>();
    let lanes = blocks.iter().fold([f64::INFINITY; LANES], |lanes, block| {
        std::array::from_fn(|lane| lower(lanes[lane], f64::from_le_bytes(block[lane])))
    });
    rest.iter().copied().map(f64::from_le_bytes).chain(lanes).fold(f64::INFINITY, lower)
}
