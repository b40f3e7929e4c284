//! Checks every invariant of a trie.

use super::node::Outline;
use super::{Branches, Prefix, Span, Symbol, Trie};
use crate::Result;

impl Trie {
    /// Checks the whole trie. `visit` is given each sequence with its rank, in order, and returns
    /// the weight that it must have.
    pub fn verify(&self, mut visit: impl FnMut(u32, &[Symbol]) -> Result<u8>) -> Result<()> {
        let (mut path, mut children) = (Vec::new(), Vec::new());
        let mut stack = vec![(0, 0, self.root()?)];
        let (mut nodes, mut sequences) = (0, 0);
        while let Some((node, symbol, prefix)) = stack.pop() {
            if let Some(above) = prefix.depth.checked_sub(1) {
                path.truncate(above as usize);
                path.push(symbol);
            }
            self.children(&prefix, &[Span::ALL], &mut children)?;
            let own = match prefix.rank() {
                Some(rank) => Outline::ending(visit(rank, &path)?),
                None => Outline::EMPTY,
            };
            nodes += 1;
            if let Some(fault) = fault(&prefix, own, &children, sequences) {
                return Err(self.section.damaged(format_args!("node {node} {fault}")));
            }
            if nodes > self.nodes() {
                break;
            }
            sequences += u32::from(prefix.rank().is_some());
            let numbered = prefix.children.zip(children.drain(..));
            stack.extend(numbered.rev().map(|(node, (symbol, child))| (node, symbol, child)));
        }
        match (nodes, sequences) == (self.nodes(), self.sequences()) {
            true => Ok(()),
            false => Err(self.section.damaged("the root does not lead to each node once")),
        }
    }
}

fn fault(
    prefix: &Prefix,
    own: Outline,
    children: &[(Symbol, Prefix)],
    next_rank: u32,
) -> Option<&'static str> {
    let outline = children
        .iter()
        .fold(own, |outline, (symbol, child)| outline.with_child(*symbol, child.outline));
    if children.len() != prefix.children.len() || !children.is_sorted_by(|a, b| a.0 < b.0) {
        Some("has children out of order")
    } else if prefix.ranks.start != next_rank {
        Some("has the wrong rank")
    } else if outline != prefix.outline {
        Some("has the wrong outline")
    } else {
        None
    }
}
