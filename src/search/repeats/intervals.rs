//! Finds the longest maximal repeats in one pass over the sorted sistrings.
//!
//! A run of neighbours that share more than those around it is a string that cannot be extended to
//! the right. It is a maximal repeat if some two of them also differ to the left.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::RepeatOptions;
use super::lcp::Samples;
use super::whole::Whole;
use crate::forest::{END, Points};
use crate::search::limits::Meter;
use crate::search::place::chars_in;
use crate::store::mapping::prefetch;
use crate::{Error, Result};

/// How many sistrings ahead their samples are fetched; their text is fetched at half that.
const AHEAD: usize = 32;
/// The characters before each stretch of this many bytes are counted beforehand.
const STRETCH: usize = 256;
/// A sound order has a byte of text compared a few times for each sistring of a sample's block at
/// most, which is well under this. A forged one could take quadratic time.
const MOST_COMPARISONS: usize = 256;

/// A repeat. The longer sorts first, and of two as long, the one whose text does.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct Interval {
    pub chars: Reverse<u32>,
    pub first_rank: u32,
    pub count: u32,
    pub bytes: u32,
}

/// The memory that a search of `text` bytes takes, apart from its results.
pub fn memory(text: usize) -> usize {
    Samples::memory(text) + text / STRETCH * size_of::<u32>()
}

/// The repeats that `options` ask for, best first, found in `room` bytes beyond [`memory`].
pub fn longest(
    whole: &Whole,
    points: Points,
    options: &RepeatOptions,
    room: usize,
    meter: &Meter,
) -> Result<Vec<Interval>> {
    let text = whole.text()?;
    let advance = |stage, done: usize, more: usize| {
        options.reporter.report(stage, (done + more) as u64, whole.sistrings() as u64);
        meter.charge(more * size_of::<u32>())
    };
    let (mut samples, mut previous) = (Samples::new(text, points), None);
    whole.batches(|rank, positions| {
        positions.iter().for_each(|&position| samples.note(previous.replace(position), position));
        advance("sampling", rank.0, positions.len())
    })?;
    meter.charge(text.len())?;
    samples.measure();

    let mut pass = Pass::new(text, points, options);
    whole.batches(|rank, positions| {
        if !pass.take(rank.0, positions, &samples) {
            return Err(whole.out_of_order());
        }
        // A growing vector is at times held twice over.
        if 2 * (pass.open.len() + pass.best.len()) * size_of::<Interval>() > room {
            let limit = format_args!("{} MiB of memory; ask for fewer or longer ones", room >> 20);
            return Err(Error::too_large("the list of repeats", limit));
        }
        advance("comparing", rank.0, positions.len())
    })?;
    pass.close(whole.sistrings(), 0);
    Ok(pass.best.into_sorted_vec())
}

struct Pass<'a> {
    text: &'a [u8],
    points: Points,
    options: &'a RepeatOptions,
    chars_before: Vec<u32>,
    /// The runs that the last sistring is in, outermost first: their shared bytes and first rank.
    open: Vec<(u32, u32)>,
    /// The last sistring.
    previous: u32,
    /// The last rank that differs to the left from the one before it.
    differs: usize,
    /// The fewest characters, and so bytes, with which a repeat still gets in.
    least: usize,
    /// The bytes compared so far.
    compared: usize,
    /// The worst is on top.
    best: BinaryHeap<Interval>,
}

impl<'a> Pass<'a> {
    fn new(text: &'a [u8], points: Points, options: &'a RepeatOptions) -> Self {
        let mut chars_before = vec![0];
        for stretch in text.chunks(STRETCH) {
            chars_before.push(chars_before[chars_before.len() - 1] + chars_in(stretch) as u32);
        }
        let (least, best) = (options.min_length.max(1) as usize, BinaryHeap::new());
        Self {
            text,
            points,
            options,
            chars_before,
            open: vec![],
            previous: 0,
            differs: 0,
            least,
            compared: 0,
            best,
        }
    }

    /// Takes the next sistrings, unless their order turns out to be unsound.
    fn take(&mut self, first_rank: usize, positions: &[u32], samples: &Samples) -> bool {
        for (index, &position) in positions.iter().enumerate() {
            if let Some(&far) = positions.get(index + AHEAD) {
                samples.prefetch(far);
                let near = &positions[index + AHEAD / 2 - 1..][..2];
                if samples.may_share(near[1], self.least) {
                    near.iter().for_each(|&at| prefetch(self.text, at as usize));
                }
            }
            let rank = first_rank + index;
            let shared = match rank > 0 && samples.may_share(position, self.least) {
                true => samples.shared(self.previous, position, &mut self.compared),
                false => 0,
            };
            let start = self.close(rank, shared);
            if shared >= self.least {
                if self.open.last().is_none_or(|&(bytes, _)| (bytes as usize) < shared) {
                    self.open.push((shared as u32, start as u32));
                }
                if self.differ_to_the_left(self.previous as usize, position as usize) {
                    self.differs = rank;
                }
            }
            self.previous = position;
            if self.compared > MOST_COMPARISONS * self.text.len() {
                return false;
            }
        }
        true
    }

    /// Ends, before `rank`, the runs that share more than `shared`; gives where the last began.
    #[inline]
    fn close(&mut self, rank: usize, shared: usize) -> usize {
        let mut start = rank.saturating_sub(1);
        while let Some((bytes, first)) = self.open.pop_if(|(bytes, _)| *bytes as usize > shared) {
            start = first as usize;
            if self.differs > start && (rank - start) as u64 >= self.options.min_count {
                self.offer(first, (rank - start) as u32, bytes);
            }
        }
        start
    }

    fn offer(&mut self, first_rank: u32, count: u32, bytes: u32) {
        let chars_before = |at: usize| {
            let at = at.min(self.text.len());
            self.chars_before[at / STRETCH] as usize
                + chars_in(&self.text[at / STRETCH * STRETCH..at])
        };
        let start = self.previous as usize;
        let chars = chars_before(start + bytes as usize) - chars_before(start);
        if chars >= self.least {
            self.best.push(Interval { chars: Reverse(chars as u32), first_rank, count, bytes });
            if self.best.len() > self.options.limit {
                self.best.pop();
            }
            // One as long as the worst that comes later sorts after it.
            if let Some(worst) = self.best.peek().filter(|_| self.best.len() == self.options.limit)
            {
                self.least = worst.chars.0 as usize + 1;
            }
        }
    }

    /// Whether the two differ between their starts and the points before those. The start of a
    /// document differs from everything.
    #[inline]
    fn differ_to_the_left(&mut self, a: usize, b: usize) -> bool {
        for back in 1..=a.min(b) {
            let (a, b) = (a - back, b - back);
            self.compared += 1;
            if self.text[a] != self.text[b] || self.text[a] == END {
                return true;
            }
            match (self.points.include(self.text, a), self.points.include(self.text, b)) {
                (false, false) => {}
                (at_a, at_b) => return at_a != at_b,
            }
        }
        true
    }
}
