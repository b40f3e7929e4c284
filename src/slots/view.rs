//! Reads a tree whose slots may hold anything.
//!
//! Each step down checks that the decision bit rises, that the total falls, and that the child's
//! key belongs on that side. So a node has one path to it, and every walk ends.

use std::fmt;

use super::slot::Bit;
use super::{Link, Shape, Slot, SlotId};
use crate::store::Section;
use crate::{Error, ErrorKind, Result};

/// A tree to read, in a file or in a writer's working copy.
#[derive(Clone, Copy)]
pub struct View<'a> {
    source: Source<'a>,
    shape: Shape,
    root: Link,
}

#[derive(Clone, Copy)]
enum Source<'a> {
    File(&'a Section),
    Memory(&'a [u8]),
}

/// A branch or a key, as a link leads to it.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub link: Link,
    /// Its key is the node's own, or one of those below the node.
    pub slot: &'a Slot,
}

impl Node<'_> {
    /// The first bit at which the keys below differ.
    #[inline]
    pub fn bit(&self) -> Bit {
        if self.link.is_key() { Bit::END } else { self.slot.branch.bit() }
    }

    /// The sum of their counts.
    #[inline]
    pub fn total(&self) -> u64 {
        if self.link.is_key() { self.slot.count.get() } else { self.slot.branch.total.get() }
    }
}

impl<'a> View<'a> {
    pub fn of_section(section: &'a Section, shape: Shape, root: Link) -> Self {
        Self { source: Source::File(section), shape, root }
    }

    pub(super) fn of_memory(bytes: &'a [u8], shape: Shape, root: Link) -> Self {
        Self { source: Source::Memory(bytes), shape, root }
    }

    pub fn shape(&self) -> Shape {
        self.shape
    }

    #[inline]
    pub fn slot(&self, id: SlotId) -> Result<&'a Slot> {
        if id.0 >= self.shape.capacity {
            return Err(self.damaged(id, "is linked to, but past the last slot"));
        }
        Ok(Slot::of(match self.source {
            Source::File(section) => section.bytes(self.shape.range(id))?,
            Source::Memory(bytes) => &bytes[self.shape.range(id)],
        }))
    }

    /// The key in slot `id`, which must have one.
    pub fn key(&self, id: SlotId) -> Result<&'a str> {
        str::from_utf8(self.slot(id)?.unpadded())
            .map_err(|_| self.damaged(id, "has a key that is not UTF-8"))
    }

    /// The top of the tree, unless it is empty.
    pub fn root(&self) -> Result<Option<Node<'a>>> {
        (self.root != Link::NONE).then(|| self.node(self.root)).transpose()
    }

    /// What is on one `side` of the branch `parent`.
    #[inline]
    pub fn child(&self, parent: Node<'a>, side: usize) -> Result<Node<'a>> {
        let child = self.node(parent.slot.branch.links[side])?;
        let (bit, key) = (parent.bit(), &child.slot.key);
        if child.bit() <= bit || bit.side(key) != side || Bit::between(key, &parent.slot.key) < bit
        {
            return Err(self.damaged(parent.link.slot(), "has a link that leads astray"));
        }
        if child.total() >= parent.total() {
            return Err(self.damaged(parent.link.slot(), "has a wrong total"));
        }
        Ok(child)
    }

    /// Both sides of the branch `parent`.
    #[inline]
    pub fn children(&self, parent: Node<'a>) -> Result<[Node<'a>; 2]> {
        let [left, right] = [self.child(parent, 0)?, self.child(parent, 1)?];
        match parent.total() - left.total() == right.total() {
            true => Ok([left, right]),
            false => Err(self.damaged(parent.link.slot(), "has a wrong total")),
        }
    }

    #[inline]
    fn node(&self, link: Link) -> Result<Node<'a>> {
        let node = Node { link, slot: self.slot(link.slot())? };
        if node.slot.is_free() || node.total() == 0 {
            return Err(self.damaged(link.slot(), "is linked to, but empty"));
        }
        if !link.is_key() && node.bit().byte() >= node.slot.key.len() {
            return Err(self.damaged(link.slot(), "has a decision bit past the key width"));
        }
        Ok(node)
    }

    #[cold]
    pub(super) fn damaged(&self, subject: impl fmt::Display, fault: &str) -> Error {
        match self.source {
            Source::File(section) => section.damaged(format_args!("{subject} {fault}")),
            Source::Memory(_) => Error::new(ErrorKind::Damaged, format_args!("{subject} {fault}")),
        }
    }
}
