//! Keeps a search from trying every child of a node that has very many.
//!
//! While a search can afford to add or relabel a leaf, every child of a node may fit, and a node
//! can have a child for each tree. So the trees are split in two. The few that have one of the
//! query's rare paths or stems are known from postings, and the search enters only the children
//! that hold one. All others are known to lack those, which leaves them little of the budget to
//! spend on anything else, and most often none.

use std::ops::Range;

use zerocopy::little_endian::U32;

use super::Treebank;
use super::query::Query;
use super::tally::Tally;
use crate::Result;
use crate::trie::{Branches, Cost, Outline, Prefix, Span, Symbol, Trie};

/// The steps whose postings list `sequence`: each distinct leaf, and each distinct stem.
pub fn posted(sequence: &[Symbol], stem_of: impl Fn(Symbol) -> u32) -> impl Iterator<Item = u32> {
    let mut last_stem = None;
    sequence.chunk_by(|a, b| a == b).flat_map(move |same| {
        let stem = Some(stem_of(same[0]));
        let is_new = std::mem::replace(&mut last_stem, stem) != stem;
        stem.filter(|_| is_new).into_iter().chain([same[0]])
    })
}

/// The length and the classes of one sequence.
pub fn outline(sequence: &[Symbol]) -> Outline {
    sequence
        .iter()
        .fold(Outline::ending(0), |rest, &symbol| Outline::EMPTY.with_child(symbol, rest))
}

/// A rare path or stem, and the least that it adds to a tree's cost not to have it.
struct Clue {
    step: u32,
    postings: Range<usize>,
    penalty: Cost,
    /// How many leaves of the query have this path; none has a stem.
    leaves: u32,
}

/// The rare paths and stems of a query, rarest first.
pub struct Clues(Vec<Clue>);

impl Clues {
    pub fn of(query: &Query, bank: &Treebank) -> Result<Self> {
        // Weighing a posting takes about a thirtieth of the time of trying a child.
        let rare = (bank.trie.sequences() as usize / 32).max(8);
        let unmatched = query.prices.label.min(query.prices.structure);
        let mut clues = Vec::with_capacity(2 * query.placed.len());
        let mut add = |step: Option<u32>, penalty, leaves: usize| {
            let Range { start, end } = step.map_or(Ok(0..0), |step| bank.paths.postings(step))?;
            let clue = Clue {
                step: step.unwrap_or(u32::MAX),
                postings: start as usize..end as usize,
                penalty,
                leaves: step.map_or(0, |_| leaves as u32),
            };
            clues.extend((clue.postings.len() <= rare).then_some(clue));
            Ok(())
        };
        for kin in query.placed.chunk_by(|a, b| a.stem == b.stem) {
            let mut paths = kin.chunk_by(|a, b| a.path == b.path);
            paths.try_for_each(|same| {
                add(same[0].path, same.len() as Cost * unmatched, same.len())
            })?;
            // A tree without the stem lacks its paths too, whose penalties are counted already.
            add(Some(kin[0].stem), kin.len() as Cost * (query.prices.structure - unmatched), 0)?;
        }
        clues.sort_unstable_by_key(|clue| clue.postings.len());
        Ok(Self(clues))
    }

    /// How many of the rarest clues a tree within `budget` cannot lack all of, if there are enough.
    pub fn enough(&self, budget: Cost) -> Option<usize> {
        let mut penalty = 0;
        let last = self.0.iter().position(|clue| {
            penalty += clue.penalty;
            penalty > budget
        });
        last.map(|last| last + 1)
    }

    /// The steps of all the clues, in order.
    pub fn steps(&self) -> Vec<u32> {
        let mut steps: Vec<_> = self.0.iter().map(|clue| clue.step).collect();
        steps.sort_unstable();
        steps
    }

    /// The ranks, in order, that have a clue and whose outlines allow a match within `budget`.
    pub fn suspects(&self, bank: &Treebank, query: &Query, budget: Cost) -> Result<Vec<u32>> {
        let (mut suspects, mut tally) = (Vec::with_capacity(32), Tally::of(query, budget));
        for clue in &self.0[..self.enough(budget).unwrap_or(self.0.len())] {
            for rank in bank.postings.records::<U32>(clue.postings.clone())? {
                if tally.allows(*bank.outlines.record(rank.get() as usize)?) {
                    suspects.push(rank.get());
                }
            }
            // A tree that has this clue has been weighed, so the others can be taken to lack it.
            tally.rule_out(clue.step, clue.leaves);
        }
        suspects.sort_unstable();
        suspects.dedup();
        Ok(suspects)
    }
}

/// The part of a trie that leads to some of its sequences.
pub struct Sifted<'a> {
    pub trie: &'a Trie,
    /// Their ranks, in order.
    pub suspects: &'a [u32],
}

impl Branches for Sifted<'_> {
    type Node = Prefix;

    fn root(&self) -> Result<Prefix> {
        self.trie.root()
    }

    #[inline]
    fn outline(&self, node: &Prefix) -> Outline {
        node.outline
    }

    #[inline]
    fn children(
        &self,
        parent: &Prefix,
        wanted: &[Span],
        out: &mut Vec<(Symbol, Prefix)>,
    ) -> Result<()> {
        let first = parent.ranks.start + u32::from(parent.rank().is_some());
        let mut suspects = among(self.suspects, first..parent.ranks.end);
        let symbols: usize = wanted.iter().map(|span| (span.last - span.first) as usize + 1).sum();
        if suspects.len() > symbols.min(parent.children.len()) {
            self.trie.children(parent, wanted, out)?;
            out.retain(|(_, child)| !among(suspects, child.ranks.clone()).is_empty());
            return Ok(());
        }
        while let Some((&rank, rest)) = suspects.split_first() {
            let (symbol, child) = self.trie.holder(parent, rank)?;
            suspects = &rest[rest.partition_point(|&rank| rank < child.ranks.end)..];
            if wanted.iter().any(|span| span.contains(symbol)) {
                self.trie.push((symbol, child), out)?;
            }
        }
        Ok(())
    }
}

fn among(sorted: &[u32], ranks: Range<u32>) -> &[u32] {
    let rest = &sorted[sorted.partition_point(|&rank| rank < ranks.start)..];
    &rest[..rest.partition_point(|&rank| rank < ranks.end)]
}
