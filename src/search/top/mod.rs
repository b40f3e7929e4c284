//! The most frequent n-grams.
//!
//! No n-gram is more frequent than its prefix, so a walk that takes the heaviest branch first
//! leaves out every subtree lighter than the worst n-gram it keeps. It starts with a high floor on
//! counts, and lowers it until it has enough.

mod frequent;
mod grams;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Limits;
use super::limits::Meter;
use crate::index::Index;
use crate::{Error, Result};
use grams::{Grams, Node, Unit};

/// The most characters or words in an n-gram.
const MAX_N: usize = 1024;

/// Options for [`Index::top`]. No n-gram crosses a line end.
#[derive(Clone, Debug)]
pub struct TopOptions {
    unit: Unit,
    n: usize,
    prefix: String,
    limit: usize,
}

impl TopOptions {
    /// The 20 most frequent runs of `n` characters.
    pub fn chars(n: usize) -> Self {
        Self { unit: Unit::Char, n, prefix: String::new(), limit: 20 }
    }

    /// The 20 most frequent runs of `n` words with only white space between them, which is given
    /// as one space. A word is a run of letters, digits, marks and underscores.
    pub fn words(n: usize) -> Self {
        Self { unit: Unit::Word, ..Self::chars(n) }
    }

    /// What the n-grams must start with.
    #[must_use]
    pub fn prefix(mut self, prefix: impl Into<String>) -> Self {
        self.prefix = prefix.into();
        self
    }

    /// The most n-grams to give; `usize::MAX` for all. The fewer, the less of the index is read.
    #[must_use]
    pub fn limit(mut self, limit: usize) -> Self {
        self.limit = limit;
        self
    }
}

/// An n-gram.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Gram {
    /// Its text.
    pub text: String,
    /// How often it occurs, overlaps included.
    pub count: u64,
}

impl Index {
    /// The most frequent n-grams, by falling count and then by text.
    ///
    /// ```
    /// # use patforest::{index::{Index, IndexWriter}, search::{Limits, TopOptions}};
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("hamlet.pat");
    /// # let mut writer = IndexWriter::create(&path)?;
    /// writer.add("hamlet", "to be, or not to be")?;
    /// # writer.commit()?;
    /// # let index = Index::open(&path)?;
    /// let top = index.top(&TopOptions::words(2).limit(1), &Limits::new())?;
    /// assert_eq!((top[0].text.as_str(), top[0].count), ("to be", 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn top(&self, options: &TopOptions, limits: &Limits) -> Result<Vec<Gram>> {
        let &TopOptions { unit, n, ref prefix, limit } = options;
        if n == 0 {
            return Err(Error::invalid("an n-gram has at least one character or word"));
        } else if n > MAX_N {
            return Err(Error::too_large(format_args!("an n-gram of length {n}"), MAX_N));
        } else if limit == 0 {
            return Ok(Vec::new());
        }
        let grams = Grams::new(self, unit, n, prefix, Meter::start(limits))?;
        let mut floor = grams.root().count() / limit as u64;
        loop {
            floor = (floor / 4).max(1);
            let mut best = Best { heap: BinaryHeap::new(), limit, floor };
            walk(&grams, &mut best)?;
            if best.heap.len() == limit || floor == 1 {
                let sorted = best.heap.into_sorted_vec().into_iter();
                return Ok(sorted.map(|(Reverse(count), text)| Gram { text, count }).collect());
            }
        }
    }
}

fn walk(grams: &Grams, best: &mut Best) -> Result<()> {
    let mut stack = vec![grams.root()];
    while let Some(node) = stack.pop() {
        if !best.admits(node.count(), &node.text) {
            continue;
        }
        let children = match grams.is_small(&node) {
            true => None,
            false => grams.children(&node, best.least())?,
        };
        let Some(mut children) = children else {
            grams.read_all(&node)?.into_iter().for_each(|(text, count)| best.offer(text, count));
            continue;
        };
        if let Some(count) = grams.own_count(&node, &children, best.least())? {
            best.offer(node.text, count);
        }
        children.sort_by_cached_key(Node::count);
        stack.append(&mut children);
    }
    Ok(())
}

/// The best n-grams so far, with the worst of them on top.
struct Best {
    heap: BinaryHeap<(Reverse<u64>, String)>,
    limit: usize,
    floor: u64,
}

impl Best {
    fn worst(&self) -> Option<(Reverse<u64>, &str)> {
        let worst = self.heap.peek().filter(|_| self.heap.len() == self.limit);
        worst.map(|(count, text)| (*count, text.as_str()))
    }

    /// The least count that can still get in.
    fn least(&self) -> u64 {
        self.worst().map_or(self.floor, |(Reverse(count), _)| count)
    }

    fn admits(&self, count: u64, text: &str) -> bool {
        count >= self.floor && self.worst().is_none_or(|worst| (Reverse(count), text) < worst)
    }

    fn offer(&mut self, text: String, count: u64) {
        if self.admits(count, &text) {
            if self.heap.len() == self.limit {
                self.heap.pop();
            }
            self.heap.push((Reverse(count), text));
        }
    }
}
