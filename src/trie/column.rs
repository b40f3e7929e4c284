//! One column of the edit-distance table, of which only the cells within budget are kept.

use super::{Automaton, Cost, Outline};

/// A state of the automaton, and the least that it costs to be in it.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub state: u32,
    pub cost: Cost,
}

/// A column being filled. It is blank again once it is settled.
#[derive(Debug, Default)]
pub struct Column {
    costs: Vec<Cost>,
    /// A bit for each state that has a cost, all of them in the words `low..high`.
    reached: Vec<u64>,
    low: usize,
    high: usize,
    /// The additions and comparisons of costs so far.
    pub operations: u64,
}

impl Column {
    pub fn prepare(&mut self, automaton: &Automaton) {
        self.costs.resize(automaton.states(), Cost::MAX);
        self.reached.resize(automaton.states().div_ceil(64), 0);
        (self.low, self.high) = (usize::MAX, 0);
    }

    #[inline]
    pub fn reach(&mut self, state: u32, cost: Cost) {
        let (least, word) = (&mut self.costs[state as usize], state as usize / 64);
        *least = cost.min(*least);
        self.reached[word] |= 1 << (state % 64);
        (self.low, self.high) = (self.low.min(word), self.high.max(word + 1));
        self.operations += 1;
    }

    /// Follows the arcs that read nothing, and appends the cells from which a sequence within
    /// `outline` may be reached within `budget`. Returns the least that one could cost.
    #[inline(always)]
    pub fn settle(
        &mut self,
        automaton: &Automaton,
        budget: Cost,
        outline: Outline,
        cells: &mut Vec<Cell>,
    ) -> Option<Cost> {
        let half = automaton.half(budget);
        let mut least = Cost::MAX;
        // Such arcs only lead forward, so a state's cost is final when its turn comes.
        while self.low < self.high {
            let word = self.reached[self.low];
            if word == 0 {
                self.low += 1;
                continue;
            }
            self.reached[self.low] = word & (word - 1);
            let state = 64 * self.low as u32 + word.trailing_zeros();
            let cost = std::mem::replace(&mut self.costs[state as usize], Cost::MAX);
            let in_all = cost + automaton.still_to_pay(state, outline);
            self.operations += 8;
            if in_all <= budget {
                least = least.min(in_all);
                cells.push(Cell { state, cost });
                for arc in automaton.skips(state) {
                    if cost + arc.cost <= if arc.frugal { half } else { budget } {
                        self.reach(arc.target, cost + arc.cost);
                    }
                }
                self.operations += 1 + 2 * automaton.skips(state).len() as u64;
            }
        }
        (self.low, self.high) = (usize::MAX, 0);
        (least <= budget).then_some(least)
    }
}
