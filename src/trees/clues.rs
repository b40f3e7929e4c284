//! Picks the promising children of a node that has very many.
//!
//! While a search can afford to add or relabel a leaf, every child of a node may fit, and a node
//! can have a child for each tree. But a match cannot afford to lack all of the query's rarest paths
//! and stems. Their postings are the clues: the search need only enter children that hold one.

use std::ops::Range;

use zerocopy::little_endian::U32;

use super::paths::Paths;
use super::query::Query;
use crate::Result;
use crate::store::Section;
use crate::trie::{Branches, Cost, Outline, Prefix, Span, Symbol, Trie, partition};

/// Trying this many children is quicker than consulting the clues.
const FEW: usize = 12;

/// The steps whose postings list `sequence`: each distinct leaf, and each distinct stem.
pub fn posted(sequence: &[Symbol], stem_of: impl Fn(Symbol) -> u32) -> impl Iterator<Item = u32> {
    let mut last_stem = None;
    sequence.chunk_by(|a, b| a == b).flat_map(move |same| {
        let stem = Some(stem_of(same[0]));
        let is_new = std::mem::replace(&mut last_stem, stem) != stem;
        stem.filter(|_| is_new).into_iter().chain([same[0]])
    })
}

/// The postings of a path or a stem, and the least that it adds to a tree's cost not to be in them.
pub struct Clue {
    start: u64,
    length: u32,
    is_stem: bool,
    penalty: Cost,
}

/// The clues of a query, rarest first.
pub fn of_query(query: &Query, paths: &Paths) -> Result<Vec<Clue>> {
    let unmatched = query.prices.label.min(query.prices.structure);
    let mut clues = Vec::with_capacity(2 * query.placed.len());
    let mut add = |step: Option<u32>, is_stem, penalty| {
        let Range { start, end } = step.map_or(Ok(0..0), |step| paths.postings(step))?;
        let length = end.checked_sub(start).and_then(|length| length.try_into().ok());
        let length = length.ok_or_else(|| paths.steps.damaged("postings are out of order"))?;
        clues.push(Clue { start, length, is_stem, penalty });
        Ok::<_, crate::Error>(())
    };
    for kin in query.placed.chunk_by(|a, b| a.stem == b.stem) {
        for same in kin.chunk_by(|a, b| a.path == b.path) {
            add(same[0].path, false, same.len() as Cost * unmatched)?;
        }
        // A tree without the stem lacks its paths too, whose penalties are counted already.
        add(Some(kin[0].stem), true, kin.len() as Cost * (query.prices.structure - unmatched))?;
    }
    clues.retain(|clue| clue.penalty > 0);
    clues.sort_unstable_by_key(|clue| (clue.length, clue.is_stem));
    Ok(clues)
}

/// A trie from which some subtrees without a match are left out.
pub struct Sifted<'a> {
    trie: &'a Trie,
    postings: &'a Section,
    /// Every match is in one of these, if there are any.
    clues: &'a [Clue],
}

impl<'a> Sifted<'a> {
    /// For a search within `budget`.
    pub fn new(trie: &'a Trie, postings: &'a Section, clues: &'a [Clue], budget: Cost) -> Self {
        let mut penalty = 0;
        let last = clues.iter().position(|clue| {
            penalty += clue.penalty;
            penalty > budget
        });
        Self { trie, postings, clues: &clues[..last.map_or(0, |last| last + 1)] }
    }

    /// The ranks under `parent` that the clues list, in order, if they are fewer than `most`.
    fn suspects(&self, parent: &Prefix, most: usize) -> Result<Option<Vec<u32>>> {
        let (mut parts, mut total) = (Vec::with_capacity(self.clues.len()), 0);
        let first = parent.ranks.start + u32::from(parent.rank().is_some());
        for clue in self.clues.iter().rev() {
            let start = partition(0..clue.length, |at| Ok(self.rank(clue, at)? < first))?;
            let end =
                partition(start..clue.length, |at| Ok(self.rank(clue, at)? < parent.ranks.end))?;
            parts.push((clue, start..end));
            total += (end - start) as usize;
            if total >= most {
                return Ok(None);
            }
        }
        let ranks = parts.into_iter().flat_map(|(clue, part)| part.map(|at| self.rank(clue, at)));
        let mut ranks = ranks.collect::<Result<Vec<_>>>()?;
        ranks.sort_unstable();
        Ok(Some(ranks))
    }

    #[inline]
    fn rank(&self, clue: &Clue, at: u32) -> Result<u32> {
        self.postings
            .record::<U32>(clue.start.saturating_add(at.into()) as usize)
            .map(|rank| rank.get())
    }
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

    fn children(
        &self,
        parent: &Prefix,
        wanted: &[Span],
        out: &mut Vec<(Symbol, Prefix)>,
    ) -> Result<()> {
        let symbols: usize = wanted.iter().map(|span| (span.last - span.first) as usize + 1).sum();
        if self.clues.is_empty() || symbols.min(parent.children.len()) <= FEW {
            return self.trie.children(parent, wanted, out);
        }
        let runs = wanted.iter().map(|&span| self.trie.within(parent, span));
        let runs = runs.collect::<Result<Vec<_>>>()?;
        let fitting: usize = runs.iter().map(Range::len).sum();
        let suspects = if fitting > FEW { self.suspects(parent, fitting)? } else { None };
        let Some(suspects) = suspects else {
            return runs
                .into_iter()
                .flatten()
                .try_for_each(|node| self.trie.push_child(parent, node, out));
        };
        let mut last = None;
        for rank in suspects {
            let node = self.trie.holder(parent, rank)?;
            if last.replace(node) != Some(node) && runs.iter().any(|run| run.contains(&node)) {
                self.trie.push_child(parent, node, out)?;
            }
        }
        Ok(())
    }
}
