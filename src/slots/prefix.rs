//! The tree of bits, seen as a trie of characters.

use super::slot::PAD;
use super::{Node, View};
use crate::Result;
use crate::cursor::Cursor;
use crate::text::first_char;

/// The keys that start with some prefix.
#[derive(Clone)]
pub struct Prefix<'a> {
    view: View<'a>,
    /// The highest node whose keys all have the prefix; `None` in an empty tree.
    node: Option<Node<'a>>,
    /// The prefix's bytes.
    length: usize,
}

impl<'a> Prefix<'a> {
    /// The empty prefix.
    pub fn root(view: View<'a>) -> Result<Self> {
        Ok(Self { view, node: view.root()?, length: 0 })
    }

    pub fn node(&self) -> Option<Node<'a>> {
        self.node
    }

    /// The total of the keys that go on with `text`.
    pub fn total(&self, text: &str) -> Result<u64> {
        Ok(self.step(text)?.map_or(0, |prefix| prefix.count()))
    }

    /// Recurses no deeper than a character has bits.
    fn gather(&self, node: Node<'a>, at_least: u64, out: &mut Vec<(char, Self)>) -> Result<()> {
        let rest = &node.slot.key[self.length..];
        if node.total() < at_least || rest.is_empty() {
            return Ok(());
        }
        let next = first_char(rest);
        let length = self.length + next.map_or(1, char::len_utf8);
        if node.bit().byte() < length {
            let sides = self.view.children(node)?;
            return sides.into_iter().try_for_each(|side| self.gather(side, at_least, out));
        }
        match next {
            Some(next) => out.push((next, Self { view: self.view, node: Some(node), length })),
            None if rest[0] == PAD => {}
            None => return Err(self.view.damaged(node.link.slot(), "has a key that is not UTF-8")),
        }
        Ok(())
    }
}

impl Cursor for Prefix<'_> {
    fn count(&self) -> u64 {
        self.node.map_or(0, |node| node.total())
    }

    fn step(&self, text: &str) -> Result<Option<Self>> {
        let (text, length) = (text.as_bytes(), self.length + text.len());
        let Some(mut node) = self.node.filter(|node| length <= node.slot.key.len()) else {
            return Ok(text.is_empty().then(|| self.clone()));
        };
        while node.bit().byte() < length {
            let side = node.bit().side_in(text[node.bit().byte() - self.length]);
            node = self.view.child(node, side)?;
        }
        let found = node.slot.key[self.length..length] == *text;
        Ok(found.then_some(Self { view: self.view, node: Some(node), length }))
    }

    fn children(&self, at_least: u64, out: &mut Vec<(char, Self)>) -> Result<()> {
        self.node.map_or(Ok(()), |node| self.gather(node, at_least, out))
    }
}
