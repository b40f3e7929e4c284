//! Finds the trees within a cost of a query, or the nearest by widening that cost.

use super::clues::{Clues, Sifted};
use super::query::Query;
use super::{Treebank, edits};
use crate::trie::{Cost, Goal, Prefix, Shortlist, Symbol, Walker, cost};
use crate::{Error, Result};

/// The most cells in the table that compares a query with one tree.
pub const MAX_CELLS: u64 = 1 << 28;

/// Up to this many suspects are compared one by one with a query of up to [`SHORT`] leaves, which
/// is quicker than making an automaton and walking to them.
const FEW: usize = 16;
const SHORT: usize = 128;

/// A tree that matches. Trees of one cost sort by number, which is by id.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct Found {
    pub tree: u32,
    pub rank: u32,
}

/// The `limit` nearest trees within `max_cost`, at their costs less the fixed cost.
pub fn search(
    bank: &Treebank,
    query: &Query,
    max_cost: Cost,
    limit: usize,
) -> Result<Shortlist<Found>> {
    let wants_all = limit as u64 >= bank.len();
    let mut best = Best { bank, bound: 0, list: Shortlist::new(limit.max(1)) };
    let Some(max_cost) = max_cost.checked_sub(query.fixed_cost()).filter(|_| limit > 0) else {
        return Ok(best.list);
    };
    let (leaves, prices) = (query.placed.len(), query.prices);
    let clues = Clues::of(query, bank)?;
    // Most searches need none of these.
    let (mut walker, mut automaton, mut without_clues) = (None, None, None);

    let least = query.floor(bank.most_leaves());
    let ceiling = max_cost.min((leaves + bank.most_leaves()) as Cost * prices.structure);
    let step = if prices.label > 0 { prices.label.min(prices.structure) } else { prices.structure };
    for bound in cost::widening(if wants_all { ceiling } else { least }, step, ceiling) {
        if bound < least {
            break;
        }
        check_cells(leaves as u64 * band(bound, prices.structure).min(leaves as u64))?;
        best.bound = bound;
        let suspects = &clues.suspects(bank, query, bound)?;
        let new_walker = || Walker::new(u64::MAX);
        if suspects.is_empty() || (suspects.len() <= FEW && leaves <= SHORT) {
            suspects.iter().try_for_each(|&rank| best.compare(query, rank))?;
        } else {
            let automaton = automaton.get_or_insert_with(|| query.automaton(&[]));
            let sifted = Sifted { trie: &bank.trie, suspects };
            walker.get_or_insert_with(new_walker).walk(&sifted, automaton, &mut best)?;
        }
        if clues.enough(bound).is_none() {
            let lacking = without_clues.get_or_insert_with(|| query.automaton(&clues.steps()));
            walker.get_or_insert_with(new_walker).walk(&bank.trie, lacking, &mut best)?;
        }
        if best.list.is_full() {
            break;
        }
    }
    Ok(best.list)
}

/// How many leaves can be added or removed within `cost`.
pub fn band(cost: Cost, structure: Cost) -> u64 {
    cost.checked_div(structure).unwrap_or(u64::MAX)
}

pub fn check_cells(cells: u64) -> Result<()> {
    match cells <= MAX_CELLS {
        true => Ok(()),
        false => Err(Error::too_large(
            "the query's leaves times the leaves that may differ",
            format_args!("{MAX_CELLS}; give a lower maximum cost"),
        )),
    }
}

struct Best<'a> {
    bank: &'a Treebank,
    bound: Cost,
    list: Shortlist<Found>,
}

impl Best<'_> {
    #[inline]
    fn most(&self) -> Cost {
        self.list.to_beat().map_or(self.bound, |&(cost, _)| cost)
    }

    fn compare(&mut self, query: &Query, rank: u32) -> Result<()> {
        let cost = edits::distance(query, &self.bank.trie.sequence(rank)?, self.most())?;
        cost.map_or(Ok(()), |cost| self.offer(rank, cost))
    }

    fn offer(&mut self, rank: u32, cost: Cost) -> Result<()> {
        for member in self.bank.members(rank)? {
            // Members are in order, so after one loses all the others would.
            if !self.list.offer(cost, Found { tree: self.bank.member(member)?, rank }) {
                break;
            }
        }
        Ok(())
    }
}

impl Goal<Prefix> for Best<'_> {
    #[inline]
    fn budget(&self, _: u8) -> Option<Cost> {
        Some(self.most())
    }

    fn found(&mut self, node: &Prefix, _: &[Symbol], cost: Cost) -> Result<()> {
        node.rank().map_or(Ok(()), |rank| self.offer(rank, cost))
    }
}
