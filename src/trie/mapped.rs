//! Reads a trie from its section.
//!
//! Links point forward, and the children handed out together split their parent's ranks among
//! them. Both are checked on the way, so even a forged file is walked as a finite tree.

use std::ops::Range;

use super::node::{Outline, RECORD_BYTES, Record};
use super::{Branches, Span, Symbol};
use crate::Result;
use crate::store::Section;

/// Up to this many children are scanned; more are searched, and so never all read.
const SCANNED: usize = 48;

/// A mapped trie; cheap to clone.
#[derive(Clone, Debug)]
pub struct Trie {
    pub(super) section: Section,
    sequences: u32,
    longest: u32,
}

/// A node, as a search holds it.
#[derive(Clone, Debug)]
pub struct Prefix {
    /// The numbers of its children.
    pub children: Range<u32>,
    /// The ranks of the sequences that start with it.
    pub ranks: Range<u32>,
    pub outline: Outline,
    pub depth: u32,
}

impl Prefix {
    /// The rank of the sequence that ends here, if one does.
    pub fn rank(&self) -> Option<u32> {
        (self.outline.shortest == 0 && !self.ranks.is_empty()).then_some(self.ranks.start)
    }
}

impl Trie {
    /// A trie of as many `sequences`, none of more than `longest` symbols.
    pub fn new(section: Section, sequences: u64, longest: u32) -> Result<Self> {
        let records = u32::try_from(section.len() / RECORD_BYTES).unwrap_or(0);
        if records < 2 || sequences >= records.into() || !section.len().is_multiple_of(RECORD_BYTES)
        {
            return Err(section.damaged("the size does not fit the number of entries"));
        }
        Ok(Self { section, sequences: sequences as u32, longest })
    }

    pub fn sequences(&self) -> u32 {
        self.sequences
    }

    pub fn nodes(&self) -> u32 {
        (self.section.len() / RECORD_BYTES - 1) as u32
    }

    pub fn section(&self) -> &Section {
        &self.section
    }

    /// The symbol, children, first rank and outline of a node, unchecked, for inspection.
    pub fn raw(&self, node: u32) -> Result<(Symbol, Range<u32>, u32, Outline)> {
        let pair = self.records(node..node.saturating_add(1))?;
        let children = pair[0].first_child.get()..pair[1].first_child.get();
        Ok((pair[0].symbol.get(), children, pair[0].rank.get(), pair[0].outline))
    }

    /// The node that `symbols` lead to from `start`.
    pub fn descend(
        &self,
        start: Prefix,
        symbols: impl IntoIterator<Item = Symbol>,
    ) -> Result<Option<Prefix>> {
        let mut prefix = start;
        for symbol in symbols {
            let node = self.first_from(prefix.children.clone(), symbol)?;
            match prefix.children.contains(&node).then(|| self.child(&prefix, node)).transpose()? {
                Some((found, child)) if found == symbol => prefix = child,
                _ => return Ok(None),
            }
        }
        Ok(Some(prefix))
    }

    /// The sequence that has `rank`.
    pub fn sequence(&self, rank: u32) -> Result<Vec<Symbol>> {
        let mut prefix = self.root()?;
        let mut symbols = Vec::with_capacity(prefix.outline.longest.into());
        while prefix.rank() != Some(rank) {
            let (symbol, child) = self.holder(&prefix, rank)?;
            symbols.push(symbol);
            prefix = child;
        }
        Ok(symbols)
    }

    /// The child of `parent` under which `rank` lies.
    #[inline]
    pub fn holder(&self, parent: &Prefix, rank: u32) -> Result<(Symbol, Prefix)> {
        let Range { start, end } = parent.children;
        if start >= end {
            return Err(self.broken());
        }
        let after = self.partition(start + 1..end, |record| record.rank.get() <= rank)?;
        self.child(parent, after - 1)
    }

    /// Appends those of the many children of `parent` whose symbols are in `span`.
    fn push_within(
        &self,
        parent: &Prefix,
        span: Span,
        out: &mut Vec<(Symbol, Prefix)>,
    ) -> Result<()> {
        let start = self.first_from(parent.children.clone(), span.first)?;
        let most = start.saturating_add(span.last - span.first).saturating_add(1);
        let end = parent.children.end.min(most);
        for first in (start..end).step_by(SCANNED) {
            let nodes = first..end.min(first.saturating_add(SCANNED as u32));
            for (node, [record, next]) in nodes.clone().zip(self.records(nodes)?.array_windows()) {
                if record.symbol.get() > span.last {
                    return Ok(());
                }
                // Under so wide a node, the children's own children lie far apart.
                self.section
                    .prefetch((record.first_child.get() as usize).saturating_mul(RECORD_BYTES));
                self.push(self.decode(parent, node, record, next)?, out)?;
            }
        }
        Ok(())
    }

    /// Appends a child to its elder siblings in `out`.
    #[inline(always)]
    pub fn push(&self, child: (Symbol, Prefix), out: &mut Vec<(Symbol, Prefix)>) -> Result<()> {
        if out.last().is_some_and(|(_, elder)| elder.ranks.end > child.1.ranks.start) {
            return Err(self.broken());
        }
        out.push(child);
        Ok(())
    }

    #[inline]
    fn child(&self, parent: &Prefix, node: u32) -> Result<(Symbol, Prefix)> {
        let pair = self.records(node..node + 1)?;
        self.decode(parent, node, &pair[0], &pair[1])
    }

    #[inline(always)]
    fn decode(
        &self,
        parent: &Prefix,
        node: u32,
        record: &Record,
        next: &Record,
    ) -> Result<(Symbol, Prefix)> {
        let end = if node + 1 < parent.children.end { next.rank.get() } else { parent.ranks.end };
        let ranks = record.rank.get()..end;
        let children = record.first_child.get()..next.first_child.get();
        let nested =
            parent.ranks.start <= ranks.start && ranks.start < end && end <= parent.ranks.end;
        let forward = node < children.start && children.start <= children.end;
        if !(nested && forward && parent.depth < self.longest) {
            return Err(self.broken());
        }
        let prefix = Prefix { children, ranks, outline: record.outline, depth: parent.depth + 1 };
        Ok((record.symbol.get(), prefix))
    }

    #[inline]
    fn first_from(&self, mut nodes: Range<u32>, symbol: Symbol) -> Result<u32> {
        if nodes.len() > SCANNED {
            // Symbols rise by one at least, so a low one is near the start.
            let rise = symbol.saturating_sub(self.record(nodes.start)?.symbol.get());
            nodes.end = nodes.end.min(nodes.start.saturating_add(rise));
        }
        self.partition(nodes, |record| record.symbol.get() < symbol)
    }

    /// The first of `nodes` for which `is_before` fails. Only the last few are read all together.
    #[inline]
    fn partition(&self, mut nodes: Range<u32>, is_before: impl Fn(&Record) -> bool) -> Result<u32> {
        while nodes.len() > SCANNED {
            let middle = nodes.start.midpoint(nodes.end);
            match is_before(self.record(middle)?) {
                true => nodes.start = middle + 1,
                false => nodes.end = middle,
            }
        }
        if nodes.is_empty() {
            return Ok(nodes.start);
        }
        let records = self.section.records(nodes.start as usize..nodes.end as usize)?;
        Ok(nodes.start + records.partition_point(is_before) as u32)
    }

    #[inline(always)]
    fn record(&self, node: u32) -> Result<&Record> {
        self.section.record(node as usize)
    }

    /// The records of `nodes` and of the node after them, which says where their children end.
    #[inline(always)]
    pub(super) fn records(&self, nodes: Range<u32>) -> Result<&[Record]> {
        self.section.records(nodes.start as usize..nodes.end as usize + 1)
    }

    #[cold]
    fn broken(&self) -> crate::Error {
        self.section.damaged("the links of a node are out of order")
    }
}

impl Branches for Trie {
    type Node = Prefix;

    fn root(&self) -> Result<Prefix> {
        let (_, children, _, outline) = self.raw(0)?;
        if children.start != 1 || children.end < 1 {
            return Err(self.broken());
        }
        Ok(Prefix { children, ranks: 0..self.sequences, outline, depth: 0 })
    }

    #[inline]
    fn outline(&self, node: &Prefix) -> Outline {
        node.outline
    }

    #[inline]
    fn children(
        &self,
        parent: &Prefix,
        mut wanted: &[Span],
        out: &mut Vec<(Symbol, Prefix)>,
    ) -> Result<()> {
        if parent.children.len() > SCANNED {
            return wanted.iter().try_for_each(|&span| self.push_within(parent, span, out));
        }
        let Some(first) = wanted.first().map(|span| span.first) else { return Ok(()) };
        let records = self.records(parent.children.clone())?;
        let skipped = match records.len() {
            8.. if first > 0 => {
                records[..records.len() - 1].partition_point(|r| r.symbol.get() < first)
            }
            _ => 0,
        };
        let nodes = parent.children.start + skipped as u32..parent.children.end;
        for (node, [record, next]) in nodes.zip(records[skipped..].array_windows()) {
            let symbol = record.symbol.get();
            while wanted.first().is_some_and(|span| span.last < symbol) {
                wanted = &wanted[1..];
            }
            match wanted.first() {
                None => break,
                Some(span) if symbol < span.first => {}
                Some(_) => self.push(self.decode(parent, node, record, next)?, out)?,
            }
        }
        Ok(())
    }
}
