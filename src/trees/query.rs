//! A query tree in the terms of one treebank.

use super::Tree;
use super::paths::{Paths, TOP, shown};
use super::tree::Step;
use crate::Result;
use crate::trie::{Automaton, Cost, Edit, Rates, Reads, Side, Span, Symbol, class};

/// The cost of a relabelled leaf, and of one added or removed.
#[derive(Clone, Copy, Debug)]
pub struct Prices {
    pub label: Cost,
    pub structure: Cost,
}

/// A leaf of the query whose stem has leaves in the treebank too.
#[derive(Clone, Copy, Debug)]
pub struct Placed {
    /// Its place among the query's steps.
    pub step: usize,
    pub stem: u32,
    /// All paths with that stem.
    pub kin: Span,
    /// Its own path, if any stored tree has it.
    pub path: Option<Symbol>,
}

pub struct Query<'a> {
    steps: Vec<Step<'a>>,
    /// In the order of a stored sequence.
    pub placed: Vec<Placed>,
    /// The other leaves, which every match has to remove.
    pub strays: Vec<usize>,
    pub prices: Prices,
}

impl<'a> Query<'a> {
    pub fn new(tree: &'a Tree, paths: &Paths, prices: Prices) -> Result<Self> {
        let steps = tree.steps()?;
        let mut numbers = Vec::with_capacity(steps.len());
        let (mut placed, mut strays) = (Vec::with_capacity(steps.len()), Vec::new());
        for (place, &step) in steps.iter().enumerate() {
            let stem = step.parent.map_or(Some(TOP), |parent| numbers[parent]);
            let path = stem.map(|stem| paths.find(stem, step)).transpose()?.flatten();
            numbers.push(path);
            if step.ordinal == 0 {
                match stem.zip(stem.map(|stem| paths.leaves(stem)).transpose()?) {
                    Some((stem, kin)) if !kin.is_empty() => {
                        let kin = Span { first: kin.start, last: kin.end - 1 };
                        placed.push(Placed { step: place, stem, kin, path });
                    }
                    _ => strays.push(place),
                }
            }
        }
        placed.sort_unstable_by_key(|leaf| (leaf.stem, steps[leaf.step].label));
        Ok(Self { steps, placed, strays, prices })
    }

    /// What every match costs at least, before the search.
    pub fn fixed_cost(&self) -> Cost {
        self.strays.len() as Cost * self.prices.structure
    }

    /// The least that a tree of up to `most_leaves` can cost beyond that.
    pub fn floor(&self, most_leaves: usize) -> Cost {
        let Prices { label, structure } = self.prices;
        let removed = self.placed.len().saturating_sub(most_leaves);
        let unknown = self.placed.iter().filter(|leaf| leaf.path.is_none()).count();
        removed as Cost * structure + unknown.saturating_sub(removed) as Cost * label.min(structure)
    }

    /// For the placed leaves, against trees that have none of the `absent` steps, which are sorted.
    pub fn automaton(&self, absent: &[u32]) -> Automaton {
        let may_have = |step: &u32| absent.binary_search(step).is_err();
        let class_of = |leaf: &Placed| leaf.path.filter(may_have).map_or(0, class);
        let (classes, edits) =
            (Vec::from_iter(self.placed.iter().map(class_of)), self.edits(may_have));
        Automaton::new(&classes, &edits, Rates::of(&classes, &edits), Side::Whole)
    }

    fn edits(&self, may_have: impl Fn(&u32) -> bool) -> Vec<Edit<'static>> {
        let Prices { label, structure } = self.prices;
        let mut edits = Vec::with_capacity(4 * self.placed.len() + 1);
        let mut first = 0;
        for from in 0..=self.placed.len() {
            let mut add =
                |leaves, reads, cost| edits.push(Edit { from, to: from + leaves, reads, cost });
            // Both sequences are sorted, so a leaf need only be added where its stem belongs.
            let leaf = self.placed.get(from);
            let last = leaf.map_or(Symbol::MAX, |leaf| leaf.kin.last.max(first));
            add(0, Reads::OneOf(Span { first, last }), structure);
            let Some(leaf) = leaf else { break };
            if let Some(path) = leaf.path.filter(&may_have) {
                add(1, Reads::OneOf(Span::only(path)), 0);
            }
            if may_have(&leaf.stem) {
                add(1, Reads::OneOf(leaf.kin), label);
            }
            add(1, Reads::All(&[]), structure);
            first = leaf.kin.first;
        }
        edits
    }

    pub fn label(&self, step: usize) -> &str {
        self.steps[step].label
    }

    /// The branches from the root down to the parent of `step`, as they are shown.
    pub fn above(&self, step: usize) -> Vec<String> {
        let upward =
            std::iter::successors(self.steps[step].parent, |&step| self.steps[step].parent);
        let mut names: Vec<_> =
            upward.map(|step| shown(self.label(step), self.steps[step].ordinal)).collect();
        names.reverse();
        names
    }
}
