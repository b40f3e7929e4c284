//! The inside of a level trie, for lexicons and treebanks alike.

use std::collections::VecDeque;
use std::ops::Range;

use super::{Graph, Node, Record};
use crate::Result;
use crate::store::{PAGE, Section};
use crate::trie::{Branches, Prefix, RECORD_BYTES, Span, Symbol, Trie};

/// A trie, and how its kind of file shows a symbol and a sequence.
pub struct View<'a> {
    pub trie: &'a Trie,
    pub symbol: &'a dyn Fn(Symbol) -> Result<String>,
    /// A line about the sequence of a rank.
    pub sequence: &'a dyn Fn(u32) -> Result<String>,
}

impl View<'_> {
    /// The number of nodes, the depth and the children of the root.
    pub fn describe(&self) -> Result<Record> {
        // A level's first node has the first of the next level as its first child.
        let (mut first, mut depth) = (1, 0u64);
        while first < self.trie.nodes() {
            let next = self.trie.raw(first)?.1.start;
            if next <= first {
                return Err(self.trie.section().damaged("a link points backwards"));
            }
            (first, depth) = (next, depth + 1);
        }
        Ok(Record::default()
            .with("nodes", self.trie.nodes())
            .with("depth", depth)
            .with("root_children", self.trie.root()?.children.len()))
    }

    pub fn nodes(&self, range: Range<u64>) -> Result<Vec<Record>> {
        let within = |node: u64| node.min(self.trie.nodes().into()) as u32;
        (within(range.start)..within(range.end)).map(|node| self.node(node)).collect()
    }

    fn node(&self, node: u32) -> Result<Record> {
        let (symbol, children, rank, outline) = self.trie.raw(node)?;
        let offset = self.trie.section().entry().offset() + u64::from(node) * RECORD_BYTES as u64;
        Ok(Record::default()
            .with("slot", node)
            .with("offset", offset)
            .with("symbol", (node > 0).then(|| (self.symbol)(symbol)).transpose()?)
            .with("first_child", (!children.is_empty()).then_some(children.start))
            .with("children", children.len())
            .with("rank", rank)
            .with("shortest", u32::from(outline.shortest))
            .with("longest", u32::from(outline.longest))
            .with("weight", u32::from(outline.weight))
            .with("classes", format!("{:08x}", outline.classes.get()))
            .with("ends", (outline.shortest == 0).then(|| (self.sequence)(rank)).transpose()?))
    }

    /// The nodes that start in a page, if `section` is this trie's.
    pub fn page(&self, section: &Section, page: usize) -> Result<Option<Record>> {
        let first = |page: usize| (page * PAGE).div_ceil(RECORD_BYTES) as u64;
        (section.entry() == self.trie.section().entry())
            .then(|| Ok(Record::default().with("nodes", self.nodes(first(page)..first(page + 1))?)))
            .transpose()
    }

    /// The subtree under `start`, which is drawn with `title`.
    pub fn graph(&self, start: Option<Prefix>, title: &str, limit: usize) -> Result<Graph> {
        let (mut graph, mut children) = (Graph::default(), Vec::new());
        let mut waiting = VecDeque::from_iter(start.map(|start| (start, None)));
        while let Some((prefix, parent)) = waiting.pop_front() {
            let mut label = Vec::from_iter(parent.is_none().then(|| title.to_owned()));
            label.extend(prefix.rank().map(self.sequence).transpose()?);
            let parent =
                parent.map(|(place, symbol)| (self.symbol)(symbol).map(|edge| (place, edge)));
            let node = Node { label, leaf: prefix.rank().is_some(), parent: parent.transpose()? };
            let Some(place) = graph.add(node, limit) else { break };
            self.trie.children(&prefix, &[Span::ALL], &mut children)?;
            waiting
                .extend(children.drain(..).map(|(symbol, child)| (child, Some((place, symbol)))));
        }
        Ok(graph)
    }
}
