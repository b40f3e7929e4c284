//! Finds the best words for a typed one, by searching within wider and wider bounds.
//!
//! A word's score is its cost plus its rarity. A round finds every word that scores within its
//! bound, so the first round that fills the list has found the best. If the rounds take as long as
//! comparing with every word would, that is done instead.

use std::cmp::Reverse;

use super::costs::Table;
use super::sweep::sweep;
use super::{MAX_WORD_CHARS, Suggestion, edits};
use crate::Result;
use crate::trie::cost::{self, UNBOUNDED};
use crate::trie::{
    Automaton, Branches, Cost, Goal, Rates, Shortlist, Side, Symbol, Walker, class, weight,
};

/// The operations of a walk that take about as long as a sweep of `words` for a query of `length`,
/// but no fewer than take a few milliseconds.
pub fn patience(words: u64, length: usize) -> u64 {
    words.saturating_mul(length as u64 + 32).clamp(1 << 20, 1 << 31)
}

/// A trie whose sequences are words with counts.
pub(crate) trait Words: Branches {
    /// The count of the word that ends at `node`, if one does.
    fn count(&self, node: &Self::Node) -> Result<Option<u64>>;

    fn letter(&self, symbol: Symbol) -> Result<char>;
}

/// A search for the words nearest to `typed`, apart from that word itself.
pub struct Search<'a> {
    pub typed: &'a [Symbol],
    pub table: &'a Table,
    pub max_cost: Cost,
    /// At least 1, and `usize::MAX` for all.
    pub limit: usize,
    /// The operations after which walking gives way to a sweep.
    pub patience: u64,
}

impl Search<'_> {
    /// The words, best first, and the operations that it took to find them.
    pub fn run<W: Words>(
        &self,
        forward: &W,
        backward: Option<&W>,
    ) -> Result<(Vec<Suggestion>, u64)> {
        let Self { typed, table, .. } = *self;
        let reversed: Vec<_> = typed.iter().rev().copied().collect();
        let edits = edits::of_word(table, typed, &reversed);
        let classes: Vec<_> = typed.iter().copied().map(class).collect();
        let rates = Rates::of(&classes, &edits);
        let automaton = |side| Automaton::new(&classes, &edits, rates, side);
        // When every word is wanted, there is no budget to halve.
        let backward = backward.filter(|_| self.limit < usize::MAX || self.max_cost < UNBOUNDED);
        let front = automaton(if backward.is_some() { Side::Front } else { Side::Whole });
        let back = backward.map(|words| (words, automaton(Side::Back)));

        let root = forward.outline(&forward.root()?);
        let dearest_word = (typed.len() + MAX_WORD_CHARS) as Cost * table.dearest;
        let ceiling = self.max_cost.min(dearest_word) + table.rarity(0);
        let floor = match self.limit {
            usize::MAX => ceiling,
            _ => front.floor(root).max(table.step()) + table.rarities[usize::from(root.weight)],
        };
        let (mut walker, mut sweeping) = (Walker::new(self.patience), 0);
        let list = Shortlist::new(self.limit);
        let mut best =
            Best { search: self, words: forward, side: Side::Front, bound: 0, tie: 0, list };
        for bound in cost::widening(floor, table.step(), ceiling) {
            (best.words, best.side, best.bound) = (forward, Side::Front, bound);
            walker.walk(forward, &front, &mut best)?;
            if let Some((words, automaton)) = &back {
                (best.words, best.side) = (words, Side::Back);
                walker.walk(*words, automaton, &mut best)?;
            }
            if walker.is_spent() {
                (best.words, best.side) = (forward, Side::Whole);
                best.bound = best.list.to_beat().map_or(ceiling, |&(worst, _)| worst);
                sweeping = sweep(forward, typed.len(), &edits, &mut best)?;
                break;
            }
            if best.list.is_full() {
                break;
            }
        }
        let suggestions =
            best.list.into_ranked().into_iter().map(|(score, (Reverse(count), text))| Suggestion {
                text,
                cost: cost::to_f64(score - table.rarity(count)),
                count,
            });
        // Making an automaton weighs each edit about four times.
        let preparing = 4 * edits.len() * (1 + usize::from(back.is_some()));
        Ok((suggestions.collect(), walker.operations() + sweeping + preparing as u64))
    }
}

struct Best<'a, W> {
    search: &'a Search<'a>,
    words: &'a W,
    side: Side,
    bound: Cost,
    /// Words below this weight lose a tie with the last on the list.
    tie: u8,
    list: Shortlist<(Reverse<u64>, String)>,
}

impl<W: Words> Goal<W::Node> for Best<'_, W> {
    #[inline]
    fn budget(&self, weight: u8) -> Option<Cost> {
        let rarity = self.search.table.rarities[usize::from(weight)];
        let budget = self.bound.checked_sub(rarity + Cost::from(weight < self.tie))?;
        Some(budget.min(self.search.max_cost))
    }

    fn found(&mut self, node: &W::Node, symbols: &[Symbol], cost: Cost) -> Result<()> {
        let Some(count) = self.words.count(node)? else { return Ok(()) };
        let score = cost + self.search.table.rarity(count);
        let loses = |(worst, (last, _)): &(_, (_, _))| (score, Reverse(count)) > (*worst, *last);
        if score > self.bound || self.list.to_beat().is_some_and(loses) {
            return Ok(());
        }
        let mut symbols = symbols.to_vec();
        if self.side == Side::Back {
            symbols.reverse();
        }
        if symbols != self.search.typed {
            let text = symbols.iter().map(|&s| self.words.letter(s)).collect::<Result<_>>()?;
            self.list.offer(score, (Reverse(count), text));
            if let Some((worst, (Reverse(count), _))) = self.list.to_beat() {
                (self.bound, self.tie) = (*worst, weight(*count));
            }
        }
        Ok(())
    }
}
