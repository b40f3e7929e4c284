//! The company that words keep in running text, which tells them from frequent phrases.

use std::ops::AddAssign;

use super::lattice::{Lattice, Step, Stretch};
use super::patterns::{Id, Pattern, Patterns};
use super::shortlist::{Entry, Shortlist};

/// What precedes a unit is blended with this many occurrences of what precedes any.
const SMOOTHING: f64 = 20.0;
/// The least that one neighbour can weigh against a likeness, as a ratio.
const LEAST_RATIO: f64 = 0.3;

/// Sums over the occurrences of a pattern.
#[derive(Clone, Copy, Default)]
pub struct Company {
    /// Those that a stop follows.
    pub at_ends: f64,
    /// Those that have a stop on each side.
    pub isolated: f64,
    /// How much likelier, in bits, the unit before is to precede its first unit elsewhere than to
    /// precede any. `这是` stands where `这` does, so this is high for that phrase, but `东西` does
    /// not stand where `东` does.
    pub likeness: f64,
}

impl AddAssign for Company {
    fn add_assign(&mut self, more: Self) {
        self.at_ends += more.at_ends;
        self.isolated += more.isolated;
        self.likeness += more.likeness;
    }
}

/// The company of each entry of `list`.
pub fn observe(patterns: &Patterns, lattice: &Lattice, list: &Shortlist) -> Vec<Company> {
    let word = |&id: &Id| (Ending::of(patterns, id), list.longest(patterns[id].suffix));
    let words: Vec<_> = list.ids.iter().map(word).collect();
    lattice.sum(words.len(), |Stretch { steps, weight }, companies, places: &mut Vec<_>| {
        // In a loop of their own, the cache misses of these lookups overlap.
        let place = |id| (Ending::of(patterns, id), list.longest(id));
        places.clear();
        places.extend(steps.iter().map(|step| place(step.longest())));
        for (at, &(last, mut entry)) in places.iter().enumerate() {
            while entry != Entry::EMPTY {
                let (word, shorter) = words[entry.index()];
                // A stretch has a stop before its first unit and after its last.
                let before = at - usize::from(word.units);
                let at_ends = if steps[at + 1] == Step::STOP { *weight } else { 0.0 };
                let isolated = if steps[before] == Step::STOP { at_ends } else { 0.0 };
                let around = [places[before].0, places[before + 1].0, last];
                let likeness = weight * likeness(patterns, word, around);
                companies[entry.index()] += Company { at_ends, isolated, likeness };
                entry = shorter;
            }
        }
    })
}

/// What is needed of a pattern that ends at some step.
#[derive(Clone, Copy)]
struct Ending {
    count: f64,
    suffix: Id,
    last: Id,
    units: u8,
}

impl Ending {
    #[inline]
    fn of(patterns: &Patterns, id: Id) -> Self {
        let Pattern { count, suffix, last, units, .. } = patterns[id];
        Self { count: count as f64, suffix, last, units }
    }

    /// How often the text of so many `units` up to here occurs: once, if it is no pattern.
    fn count_of(mut self, patterns: &Patterns, units: u8) -> f64 {
        while self.units > units {
            self = Self::of(patterns, self.suffix);
        }
        if self.units == units { self.count } else { 1.0 }
    }
}

/// What one occurrence of `word` adds, given the longest patterns that end just before it, with its
/// first unit and with its last.
fn likeness(patterns: &Patterns, word: Ending, [before, first, last]: [Ending; 3]) -> f64 {
    if word.units == 1 || before.units == 0 {
        return 0.0;
    }
    let count = |id: Id| patterns[id].count as f64;
    let together = first.count_of(patterns, 2) - last.count_of(patterns, word.units + 1);
    let elsewhere = count(first.last) - word.count;
    let usual = count(before.last) / count(Id::EMPTY);
    let ratio = (together.max(0.0) / usual + SMOOTHING) / (elsewhere.max(0.0) + SMOOTHING);
    (LEAST_RATIO + (1.0 - LEAST_RATIO) * ratio).log2()
}
