//! The company that words keep in running text, which tells them from frequent phrases.

use std::ops::AddAssign;

use super::lattice::{Lattice, Step, Stretch};
use super::patterns::{Id, Patterns};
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
    lattice.sum(list.ids.len(), |Stretch { steps, weight }, companies, (): &mut ()| {
        for (at, step) in steps.iter().enumerate() {
            let mut entry = list.longest(step.longest());
            while entry != Entry::EMPTY {
                let id = list.ids[entry.index()];
                // With the step on each side, which a stretch always has.
                let around = &steps[at - usize::from(patterns[id].units)..=at + 1];
                let at_ends = if steps[at + 1] == Step::STOP { *weight } else { 0.0 };
                let isolated = if around[0] == Step::STOP { at_ends } else { 0.0 };
                let likeness = weight * likeness(patterns, id, around);
                companies[entry.index()] += Company { at_ends, isolated, likeness };
                entry = list.longest(patterns[id].suffix);
            }
        }
    })
}

fn likeness(patterns: &Patterns, id: Id, around: &[Step]) -> f64 {
    let [before, first, .., last, _] = *around else { return 0.0 };
    if before.longest() == Id::EMPTY {
        return 0.0;
    }
    let count = |id: Id| patterns[id].count as f64;
    // How often the text of so many units up to a step occurs: once, if it is no pattern.
    let count_to = |step: Step, units| {
        let found = patterns.endings(step.longest()).find(|&id| patterns[id].units <= units);
        found.filter(|&id| patterns[id].units == units).map_or(1.0, count)
    };
    let together = count_to(first, 2) - count_to(last, patterns[id].units + 1);
    let elsewhere = count(patterns[first.longest()].last) - count(id);
    let usual = count(patterns[before.longest()].last) / count(Id::EMPTY);
    let ratio = (together.max(0.0) / usual + SMOOTHING) / (elsewhere.max(0.0) + SMOOTHING);
    (LEAST_RATIO + (1.0 - LEAST_RATIO) * ratio).log2()
}
