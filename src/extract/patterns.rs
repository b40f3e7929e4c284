//! The top of the tree: the strings of units that are frequent and short, with their counts.
//!
//! Each is linked to itself without its last unit and without its first, which is how neighbours
//! on both sides are found. A neighbour too rare to be here is taken to occur once.

use std::ops::{Index, Range};

use rayon::prelude::*;

use super::tree::{Reached, Tree};
use super::units::Glue;
use super::vocabulary::Vocabulary;
use crate::Result;
use crate::cursor::Cursor;
use crate::progress::Reporter;

/// The most patterns that are held. With all that is worked out for each, they take under 2 GB.
pub const MOST_PATTERNS: usize = 20_000_000;
/// The most units of a pattern, however few its pieces.
const MOST_UNITS: u8 = 120;
/// The subtrees that are walked between two checks of the total.
const BATCH: usize = 512;

/// The number of a pattern.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub struct Id(u32);

impl Id {
    pub const EMPTY: Self = Self(0);

    #[inline]
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub struct Pattern {
    pub count: u64,
    /// It without its last unit.
    pub prefix: Id,
    /// It without its first unit; or, if a learner has evicted that, the longest end that is left.
    pub suffix: Id,
    pub last: Id,
    /// What comes before the last unit.
    pub glue: Glue,
    pub units: u8,
    pub pieces: u8,
    /// Its extensions to the right, ordered by [`label`].
    children: Range<u32>,
}

/// Which patterns to hold.
#[derive(Clone, Copy)]
pub struct Reach {
    /// The least count.
    pub floor: u64,
    /// The most pieces.
    pub pieces: u8,
}

pub struct Patterns {
    /// The empty pattern, whose count is that of all units; each unit; and then the rest.
    all: Vec<Pattern>,
    /// The [`label`] of each, apart so that a search among siblings reads few cache lines.
    labels: Vec<u32>,
    compounds: Vec<Id>,
    pub vocabulary: Vocabulary,
}

impl Patterns {
    /// The patterns within `reach`, unless there are more than [`MOST_PATTERNS`].
    pub fn gather<C: Cursor + Send + Sync>(
        tree: &Tree<C>,
        reach: Reach,
        reporter: &Reporter,
    ) -> Result<Option<Self>> {
        let (texts, units): (Vec<_>, Vec<_>) = tree.units(reach.floor)?.into_iter().unzip();
        let total = units.iter().map(|unit| unit.count).fold(0, u64::saturating_add);
        let mut all = vec![Pattern::leaf(total, Id::EMPTY, 0)];
        all.extend((1..).zip(&units).map(|(at, unit)| Pattern::leaf(unit.count, Id(at), 1)));
        let vocabulary = Vocabulary::new(texts.into_iter());
        let mut patterns = Self { all, labels: Vec::new(), compounds: Vec::new(), vocabulary };

        for start in (0..units.len()).step_by(BATCH) {
            let room = MOST_PATTERNS.saturating_sub(patterns.len());
            let walk = Walk { tree, vocabulary: &patterns.vocabulary, reach, room };
            let batch = (start..units.len().min(start + BATCH)).into_par_iter();
            let subtrees = batch.map(|at| walk.below(Id::new(at + 1), &units[at]));
            for subtree in subtrees.collect::<Result<Vec<_>>>()? {
                if patterns.len() + subtree.len() > MOST_PATTERNS {
                    return Ok(None);
                }
                patterns.graft(subtree);
            }
            let done = units.len().min(start + BATCH);
            reporter.report("counting", done as u64, units.len() as u64);
        }
        patterns.link_suffixes();
        Ok(Some(patterns))
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = Id> + use<> {
        (0..self.len()).map(Id::new)
    }

    /// All but the empty pattern. Each comes after its prefix.
    pub fn iter(&self) -> impl Iterator<Item = (Id, &Pattern)> {
        (0..).map(Id).zip(&self.all).skip(1)
    }

    /// The patterns of two units or more, the shorter first.
    pub fn compounds_by_length(&self) -> &[Id] {
        &self.compounds
    }

    /// The extensions of `id` to the right. The empty pattern has none.
    #[inline]
    pub fn children(&self, id: Id) -> Family<'_> {
        let Range { start, end } = self[id].children;
        Family { start, labels: &self.labels[start as usize..end as usize] }
    }

    /// `id`, and then each shorter pattern that ends it.
    #[inline]
    pub fn endings(&self, id: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(Some(id), |&id| Some(self[id].suffix))
            .take_while(|&id| id != Id::EMPTY)
    }

    /// `id`, and then each shorter pattern that begins it.
    pub fn beginnings(&self, id: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(Some(id), |&id| Some(self[id].prefix))
            .take_while(|&id| id != Id::EMPTY)
    }

    /// The pattern without its last unit, and the pattern without its first if that is held.
    pub fn parts(&self, pattern: &Pattern) -> impl Iterator<Item = Id> + use<> {
        let is_held = self[pattern.suffix].units + 1 == pattern.units;
        [pattern.prefix].into_iter().chain(is_held.then_some(pattern.suffix))
    }

    pub fn first(&self, id: Id) -> Id {
        self.beginnings(id).last().unwrap_or(id)
    }

    pub fn text(&self, id: Id) -> String {
        let parts = |id| [self.vocabulary.text(self[id].last), self[id].glue.as_str()];
        let backwards: Vec<_> = self.beginnings(id).flat_map(parts).collect();
        backwards.into_iter().rev().collect()
    }

    /// Adds what [`Walk::below`] gave, whose links count from its own first pattern.
    fn graft(&mut self, subtree: Vec<Pattern>) {
        let (top, shift) = (subtree[0].last, self.len() as u32 - 1);
        let shifted = |range: &Range<u32>| range.start + shift..range.end + shift;
        self.all[top.index()].children = shifted(&subtree[0].children);
        self.all.extend(subtree.into_iter().skip(1).map(|pattern| Pattern {
            prefix: if pattern.units == 2 { top } else { Id(pattern.prefix.0 + shift) },
            children: shifted(&pattern.children),
            ..pattern
        }));
    }

    /// Shorter patterns first, since each link is found through theirs.
    fn link_suffixes(&mut self) {
        self.labels = self.all.iter().map(|pattern| label(pattern.glue, pattern.last)).collect();
        let mut level: Vec<_> =
            self.iter().take_while(|(_, pattern)| pattern.units == 1).map(|(id, _)| id).collect();
        while !level.is_empty() {
            level = level.iter().flat_map(|&id| self[id].children.clone()).map(Id).collect();
            let suffix = |&id: &Id| {
                let Pattern { prefix, glue, last, .. } = self[id];
                let mut ends = self.endings(self[prefix].suffix);
                ends.find_map(|end| self.children(end).find(glue, last)).unwrap_or(last)
            };
            let suffixes: Vec<_> = level.par_iter().map(suffix).collect();
            level
                .iter()
                .zip(suffixes)
                .for_each(|(id, suffix)| self.all[id.index()].suffix = suffix);
            self.compounds.extend(&level);
        }
    }
}

/// Patterns that differ only in their last unit and its glue.
pub struct Family<'a> {
    start: u32,
    labels: &'a [u32],
}

impl Family<'_> {
    #[inline]
    pub fn find(&self, glue: Glue, unit: Id) -> Option<Id> {
        self.labels.binary_search(&label(glue, unit)).ok().map(|at| Id(self.start + at as u32))
    }
}

/// What tells a pattern from its siblings, and orders them.
#[inline]
fn label(glue: Glue, unit: Id) -> u32 {
    unit.0 << 3 | glue as u32
}

impl Index<Id> for Patterns {
    type Output = Pattern;

    #[inline]
    fn index(&self, id: Id) -> &Pattern {
        &self.all[id.index()]
    }
}

impl Pattern {
    fn leaf(count: u64, last: Id, units: u8) -> Self {
        let (prefix, suffix, glue) = (Id::EMPTY, Id::EMPTY, Glue::Nothing);
        Self { count, prefix, suffix, last, glue, units, pieces: units, children: 0..0 }
    }
}

/// Copies subtrees out of the tree.
struct Walk<'a, C> {
    tree: &'a Tree<C>,
    vocabulary: &'a Vocabulary,
    reach: Reach,
    /// A subtree stops growing once it is larger than this.
    room: usize,
}

impl<C: Cursor> Walk<'_, C> {
    /// The patterns that begin with `unit`, with that one first.
    fn below(&self, unit: Id, reached: &Reached<C>) -> Result<Vec<Pattern>> {
        let mut subtree = vec![Pattern::leaf(reached.count, unit, 1)];
        self.expand(Id(0), reached, &mut subtree).map(|()| subtree)
    }

    /// Recurses no deeper than [`MOST_UNITS`].
    fn expand(&self, id: Id, reached: &Reached<C>, subtree: &mut Vec<Pattern>) -> Result<()> {
        let Pattern { last, units, pieces, .. } = subtree[id.index()];
        if units == MOST_UNITS || pieces == self.reach.pieces || subtree.len() > self.room {
            return Ok(());
        }
        let mut found = Vec::new();
        self.tree.extend(reached, self.reach.floor, &mut |glue, text, next| {
            found.extend(self.vocabulary.id(text).map(|unit| (unit, glue, next)));
        })?;
        found.sort_unstable_by_key(|&(unit, glue, _)| label(glue, unit));

        let children = subtree.len() as u32..(subtree.len() + found.len()) as u32;
        subtree[id.index()].children = children.clone();
        subtree.extend(found.iter().map(|&(unit, glue, ref next)| {
            let is_tight = glue.is_tight(self.vocabulary.text(last), self.vocabulary.text(unit));
            let pieces = pieces + u8::from(!is_tight);
            Pattern { prefix: id, glue, pieces, ..Pattern::leaf(next.count, unit, units + 1) }
        }));
        children
            .zip(&found)
            .try_for_each(|(child, (.., next))| self.expand(Id(child), next, subtree))
    }
}
