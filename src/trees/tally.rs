//! What the outline of one stored tree says that it must cost, before the tree is read.

use super::nearest::band;
use super::query::{Prices, Query};
use crate::trie::{Cost, Outline, Symbol, class};

/// The leaves of a query that a tree may have, counted by class, and those that it is known to lack.
pub struct Tally {
    prices: Prices,
    budget: Cost,
    /// The most leaves that the budget can add or remove, and leave unmatched in any way.
    most_resized: u64,
    most_lost: u64,
    leaves: u32,
    lacking: u32,
    counts: [u32; 32],
    /// The classes whose counts are not 0.
    classes: u32,
}

impl Tally {
    pub fn of(query: &Query, budget: Cost) -> Self {
        let (leaves, prices) = (query.placed.len() as u32, query.prices);
        let mut tally = Self {
            prices,
            budget,
            most_resized: band(budget, prices.structure),
            most_lost: band(budget, prices.label.min(prices.structure)),
            leaves,
            lacking: leaves,
            counts: [0; 32],
            classes: 0,
        };
        for class in query.placed.iter().filter_map(|leaf| leaf.path).map(class) {
            tally.counts[class.trailing_zeros() as usize] += 1;
            tally.classes |= class;
            tally.lacking -= 1;
        }
        tally
    }

    /// From now on, trees are known to lack `path`, which as many `leaves` of the query have.
    pub fn rule_out(&mut self, path: Symbol, leaves: u32) {
        let count = &mut self.counts[class(path).trailing_zeros() as usize];
        *count -= leaves;
        self.lacking += leaves;
        if *count == 0 {
            self.classes &= !class(path);
        }
    }

    /// Whether the one tree that has `outline` may be within budget.
    #[inline]
    pub fn allows(&self, outline: Outline) -> bool {
        let Prices { label, structure } = self.prices;
        let classes = outline.classes.get();
        // The greatest length stands for any greater one too.
        let is_long = outline.longest == u8::MAX;
        let length = if is_long { self.leaves.max(255) } else { outline.longest.into() };
        let resized = u64::from(length.abs_diff(self.leaves));
        let lost = self.lacking + (self.classes & !classes).count_ones();
        // Either test alone is a toss-up for the processor, while both together nearly always fail.
        if (resized > self.most_resized) | (u64::from(lost) > self.most_lost) {
            return false;
        }
        let (added, removed) =
            (length.saturating_sub(self.leaves), self.leaves.saturating_sub(length));
        let gained = (classes & !self.classes).count_ones();
        // The unmatched leaves that the difference in length does not explain come in pairs.
        let pairs = lost.saturating_sub(removed).max(gained.saturating_sub(added));
        is_long || resized * structure + Cost::from(pairs) * label.min(2 * structure) <= self.budget
    }
}
