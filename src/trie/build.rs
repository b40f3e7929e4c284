//! Lays sorted sequences out as a trie, level by level.

use std::collections::VecDeque;

use zerocopy::IntoBytes;

use super::Symbol;
use super::node::{Outline, Record};
use crate::store::{Entry, Output, Tag};
use crate::{Error, Result};

/// The most symbols in all the sequences of a trie, so that 32 bits number its nodes.
const MAX_SYMBOLS: usize = 4_000_000_000;

/// Many short sequences in one allocation.
#[derive(Debug, Default)]
pub struct Sequences {
    symbols: Vec<Symbol>,
    ends: Vec<u32>,
}

impl Sequences {
    pub fn push(&mut self, sequence: impl IntoIterator<Item = Symbol>) -> Result<()> {
        let start = self.symbols.len();
        self.symbols.extend(sequence);
        if self.symbols.len() > MAX_SYMBOLS {
            self.symbols.truncate(start);
            return Err(Error::too_large("the input", "4,000,000,000 characters or leaves"));
        }
        self.ends.push(self.symbols.len() as u32);
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, number: usize) -> &[Symbol] {
        &self.symbols[self.place(number)]
    }

    /// Changes each sequence in place.
    pub fn change(&mut self, mut change: impl FnMut(&mut [Symbol])) {
        for number in 0..self.len() {
            let place = self.place(number);
            change(&mut self.symbols[place]);
        }
    }

    fn place(&self, number: usize) -> std::ops::Range<usize> {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        start as usize..self.ends[number] as usize
    }
}

/// Writes the trie of `sorted`, whose sequences are distinct, as a section.
pub fn write(
    output: &mut Output,
    tag: Tag,
    sorted: &[&[Symbol]],
    weight_of: impl Fn(usize) -> u8,
) -> Result<Entry> {
    let mut records = vec![Record::default()];
    // For each node that has no children yet, its depth and the end of its ranks.
    let mut waiting = VecDeque::from([(0, sorted.len())]);
    let mut node = 0;
    while let Some((depth, end)) = waiting.pop_front() {
        let mut rank = records[node].rank.get() as usize;
        let ends_here = rank < end && sorted[rank].len() == depth;
        records[node].outline =
            if ends_here { Outline::ending(weight_of(rank)) } else { Outline::EMPTY };
        records[node].first_child = (records.len() as u32).into();
        rank += usize::from(ends_here);
        while rank < end {
            let symbol = sorted[rank][depth];
            let child = Record { symbol: symbol.into(), ..Record::default() };
            records.push(Record { rank: (rank as u32).into(), ..child });
            rank += sorted[rank..end].partition_point(|sequence| sequence[depth] == symbol);
            waiting.push_back((depth + 1, rank));
        }
        node += 1;
    }
    records.push(Record { first_child: (node as u32).into(), ..Record::default() });
    for node in (0..node).rev() {
        let children = records[node].first_child.get()..records[node + 1].first_child.get();
        records[node].outline = children.fold(records[node].outline, |outline, child| {
            let child = records[child as usize];
            outline.with_child(child.symbol.get(), child.outline)
        });
    }
    output.write_section(tag, records.as_bytes())
}
