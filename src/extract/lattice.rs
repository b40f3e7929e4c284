//! Running text as the patterns that end at each of its units.
//!
//! Only the longest is kept, since the others are its [endings](Patterns::endings). The empty
//! pattern stands for a rare unit, and for whatever parts two units.

use std::ops::AddAssign;

use rayon::prelude::*;

use super::patterns::{Id, Patterns};
use super::units::{Gap, Glue, units};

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

    #[inline]
    fn ending(self, longest: Id) -> Self {
        Self((longest.index() as u32) << 2 | self.0 & Self::TIGHT)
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
    let (mut stretches, mut steps, mut joints) = (Vec::new(), vec![Step::STOP], Vec::new());
    let mut close = |steps: &mut Vec<Step>, joints: &mut Vec<Joint>| {
        steps.push(Step::STOP);
        lengthen(patterns, steps, joints);
        stretches.push(Stretch { steps: steps.as_slice().into(), weight });
        steps.truncate(1);
    };
    let mut before = "";
    for (gap, unit) in units(text) {
        let (id, mut flags) = (patterns.vocabulary.id(unit), 0);
        match if steps.len() < LONG_STRETCH { gap } else { Gap::Stop } {
            Gap::Glue(glue) => {
                flags = if glue.is_tight(before, unit) { Step::TIGHT } else { 0 };
                joints.extend(id.map(|unit| Joint { at: steps.len(), glue, unit }));
            }
            Gap::Blank => steps.push(Step::BLANK),
            Gap::Stop if steps.len() >= SHORT_STRETCH => close(&mut steps, &mut joints),
            Gap::Stop => steps.push(Step::STOP),
        }
        steps.push(Step(flags).ending(id.unwrap_or(Id::EMPTY)));
        before = unit;
    }
    close(&mut steps, &mut joints);
    stretches
}

/// A step whose pattern may yet take in the step before.
struct Joint {
    at: usize,
    glue: Glue,
    unit: Id,
}

/// Grows the patterns at all `joints` by a unit at a time, until none is left. The lookups of one
/// length do not wait for each other, so their cache misses overlap.
fn lengthen(patterns: &Patterns, steps: &mut [Step], joints: &mut Vec<Joint>) {
    let mut families = Vec::with_capacity(joints.len());
    while !joints.is_empty() {
        families
            .extend(joints.iter().map(|joint| patterns.children(steps[joint.at - 1].longest())));
        let (mut families, mut last_grown) = (families.drain(..), None);
        joints.retain(|&Joint { at, glue, unit }| {
            let Some(longer) = families.next().and_then(|family| family.find(glue, unit)) else {
                return false;
            };
            steps[at] = steps[at].ending(longer);
            last_grown.replace(at) == Some(at - 1)
        });
    }
}
