//! Running text as the patterns that end at each of its units.
//!
//! Only the longest is kept, since the others are its [endings](Patterns::endings). The empty
//! pattern stands for a rare unit, and for whatever parts two units.

use std::ops::AddAssign;

use rayon::prelude::*;

use super::patterns::{Id, Patterns};
use super::units::{Gap, units};

/// A stretch ends at the first stop after this many steps, so that work on it stays in the cache.
const SHORT_STRETCH: usize = 1 << 10;
/// Text without any stop is cut here.
const LONG_STRETCH: usize = 1 << 16;
/// Short passages are joined up to this many bytes, and so many such are read side by side.
const BATCH: (usize, usize) = (32 << 10, 64);
/// A sum is taken in this many parts on any number of threads, so that it always rounds the same.
const PARTS: usize = 4;

/// One unit of the text, or a gap between two.
#[derive(Clone, Copy, Eq, PartialEq)]
pub struct Step(u32);

impl Step {
    const BLANK: Self = Self(0);
    const TIGHT: u32 = 1;
    pub const STOP: Self = Self(2);

    /// The longest pattern that ends with it.
    #[inline]
    pub fn longest(self) -> Id {
        Id::new((self.0 >> 2) as usize)
    }

    /// Whether it is of one piece with the step before.
    #[inline]
    pub fn is_tight(self) -> bool {
        self.0 & Self::TIGHT != 0
    }
}

/// Steps that begin and end with a stop.
pub struct Stretch {
    pub steps: Box<[Step]>,
    /// How often it occurs.
    pub weight: f64,
}

pub struct Lattice(Vec<Stretch>);

impl Lattice {
    /// Adds up the `length` numbers to which `add` adds for each stretch. It may keep a `Scratch`.
    pub fn sum<T: AddAssign + Copy + Default + Send, Scratch: Default>(
        &self,
        length: usize,
        add: impl Fn(&Stretch, &mut [T], &mut Scratch) + Sync,
    ) -> Vec<T> {
        let part = |first| {
            let (mut sums, mut scratch) = (vec![T::default(); length], Scratch::default());
            let stretches = self.0.iter().skip(first).step_by(PARTS);
            stretches.for_each(|stretch| add(stretch, &mut sums, &mut scratch));
            sums
        };
        let mut parts: Vec<_> = (0..PARTS).into_par_iter().map(part).collect();
        let mut sums = parts.swap_remove(0);
        for part in parts {
            sums.iter_mut().zip(part).for_each(|(sum, more)| *sum += more);
        }
        sums
    }
}

pub struct LatticeBuilder<'a> {
    patterns: &'a Patterns,
    waiting: Vec<(String, f64)>,
    stretches: Vec<Stretch>,
}

impl<'a> LatticeBuilder<'a> {
    pub fn new(patterns: &'a Patterns) -> Self {
        Self { patterns, waiting: Vec::new(), stretches: Vec::new() }
    }

    /// Adds a passage that occurs `weight` times.
    pub fn add(&mut self, passage: &str, weight: f64) {
        match self.waiting.last_mut() {
            Some((text, same)) if *same == weight && text.len() < BATCH.0 => {
                text.extend(["\n", passage])
            }
            _ => self.waiting.push((passage.to_owned(), weight)),
        }
        if self.waiting.len() > BATCH.1 {
            self.flush();
        }
    }

    pub fn finish(mut self) -> Lattice {
        self.flush();
        Lattice(self.stretches)
    }

    fn flush(&mut self) {
        let read = |(text, weight): (String, f64)| stretches(self.patterns, &text, weight);
        self.stretches.par_extend(self.waiting.par_drain(..).flat_map_iter(read));
    }
}

fn stretches(patterns: &Patterns, text: &str, weight: f64) -> Vec<Stretch> {
    let (mut stretches, mut steps) = (Vec::new(), vec![Step::STOP]);
    let (mut longest, mut before) = (Id::EMPTY, "");
    for (gap, unit) in units(text) {
        let gap = if steps.len() < LONG_STRETCH { gap } else { Gap::Stop };
        let id = patterns.vocabulary.id(unit);
        let mut flags = 0;
        match gap {
            Gap::Glue(glue) => flags = if glue.is_tight(before, unit) { Step::TIGHT } else { 0 },
            Gap::Blank => steps.push(Step::BLANK),
            Gap::Stop => steps.push(Step::STOP),
        }
        if gap == Gap::Stop && steps.len() >= SHORT_STRETCH {
            stretches.push(Stretch { steps: steps.as_slice().into(), weight });
            steps.truncate(1);
        }
        longest = match (gap, id) {
            (Gap::Glue(glue), Some(id)) => patterns.advance(longest, glue, id),
            _ => id.unwrap_or(Id::EMPTY),
        };
        steps.push(Step((longest.index() as u32) << 2 | flags));
        before = unit;
    }
    steps.push(Step::STOP);
    stretches.push(Stretch { steps: steps.into(), weight });
    stretches
}
