//! The top tree: a PAT tree in slots over the first sistring of each leaf page.
//!
//! Slot *i* is Morrison's combined node: it holds page *i*'s first sistring, and the branch between
//! that and page *i* − 1's. Slot 0 is the head, whose right link is the root. A jump table of the
//! sistrings' first 16 bytes stands in for the upper branches, so that most searches read neither
//! slots nor text, and the others start at the subtree of their first 16 bytes.

use std::hint::select_unpredictable;
use std::ops::Range;

use zerocopy::little_endian::{U16, U32};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

use super::Bit;
use crate::Result;
use crate::store::Section;

/// The bytes of a sistring that the jump table keeps.
pub const KEY: usize = 16;
/// The keys of a node of the jump table.
pub const FAN_OUT: usize = 16;

pub type Key = [u8; KEY];

/// A node of the top tree. A link is 0 where that side is a single page.
#[derive(Clone, Copy, Debug, Default, FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned)]
#[repr(C)]
pub struct Slot {
    pub left: U32,
    pub right: U32,
    pub bit: U16,
    pub position: [u8; 6],
}

impl Slot {
    pub fn bit(&self) -> Bit {
        Bit(self.bit.into())
    }

    /// Where the page's first sistring starts, from the start of the segment.
    pub fn position(&self) -> usize {
        self.position.iter().rfold(0, |high, &byte| high << 8 | usize::from(byte))
    }
}

/// The pages under one slot of the top tree, or a single page.
#[derive(Clone, Debug)]
pub struct Subtree {
    pub pages: Range<usize>,
    /// Meaningless for a single page.
    pub root: usize,
}

/// The keys in each level of the jump table over `pages` pages, from the root down. A level holds
/// the last key of each node below it, and ends in keys greater than any pattern.
pub fn level_sizes(pages: usize) -> Vec<usize> {
    let mut sizes = vec![(pages + 1).next_multiple_of(FAN_OUT)];
    while sizes[0] > FAN_OUT {
        sizes.insert(0, (sizes[0] / FAN_OUT).next_multiple_of(FAN_OUT));
    }
    sizes
}

#[derive(Clone, Debug)]
pub struct Top {
    pub section: Section,
    pages: usize,
    /// Where each level of the jump table starts, from the root down.
    levels: Vec<usize>,
    slots: usize,
}

impl Top {
    pub fn new(section: Section, pages: usize) -> Result<Self> {
        let (mut levels, mut slots) = (Vec::new(), 0);
        for keys in level_sizes(pages) {
            levels.push(slots);
            slots += keys * KEY;
        }
        if section.len() != slots + pages * size_of::<Slot>() {
            return Err(section.damaged("the size does not fit the number of pages"));
        }
        section.pin();
        Ok(Self { section, pages, levels, slots })
    }

    /// Where slot `number` starts in the section.
    pub fn slot_offset(&self, number: usize) -> usize {
        self.slots + number * size_of::<Slot>()
    }

    pub fn slot(&self, number: usize) -> Result<&Slot> {
        self.section.record_at(self.slot_offset(number))
    }

    /// The pages whose first sistring starts with the first 16 bytes of `pattern`. Where there are
    /// none, the empty range lies after the pages that start lower.
    #[inline]
    pub fn jump(&self, pattern: &[u8]) -> Result<Range<usize>> {
        let kept = pattern.len().min(KEY);
        let mut key = [0; KEY];
        key[..kept].copy_from_slice(&pattern[..kept]);
        let lowest = u128::from_be_bytes(key);
        let highest = lowest | u128::MAX.checked_shr(8 * kept as u32).unwrap_or(0);
        let (start, key) = self.first_from(lowest)?;
        let end = if key > highest { start } else { self.first_from(highest.saturating_add(1))?.0 };
        Ok(start..end.max(start))
    }

    /// The first page whose key is at least `wanted`, and that key.
    #[inline]
    fn first_from(&self, wanted: u128) -> Result<(usize, u128)> {
        let (mut index, mut key) = (0, 0);
        for level in &self.levels {
            let offset = level + index * FAN_OUT * KEY;
            let node: &[Key; FAN_OUT] = self.section.record_at(offset)?;
            (0..FAN_OUT * KEY).step_by(64).for_each(|line| self.section.prefetch(offset + line));
            let mut below = 0;
            for step in [8, 4, 2, 1] {
                let is_below = u128::from_be_bytes(node[below + step - 1]) < wanted;
                below = select_unpredictable(is_below, below + step, below);
            }
            (index, key) = (index * FAN_OUT + below, u128::from_be_bytes(node[below]));
        }
        Ok((index.min(self.pages), key))
    }

    /// The subtree over `pages`, which must be all those that share some prefix.
    pub fn subtree(&self, pages: Range<usize>) -> Result<Subtree> {
        if pages.len() < 2 {
            return Ok(Subtree { pages, root: 0 });
        }
        // Its parent is the deeper of the two branches that bound it.
        let before = self.slot(pages.start)?;
        let after = (pages.end < self.pages).then(|| self.slot(pages.end)).transpose()?;
        let root = match after {
            Some(after) if pages.start == 0 || after.bit() > before.bit() => after.left,
            _ => before.right,
        };
        Ok(Subtree { pages, root: root.get() as usize })
    }

    /// The decision bit at the root of a subtree of two pages or more, and its two sides. Each is
    /// smaller than the whole, so that every walk ends.
    pub fn branch(&self, &Subtree { ref pages, root }: &Subtree) -> Result<(Bit, [Subtree; 2])> {
        if !(pages.start + 1..pages.end).contains(&root) {
            return Err(self
                .section
                .damaged(format_args!("a link to slot {root} leaves its subtree")));
        }
        let slot = self.slot(root)?;
        let side = |pages, link: U32| Subtree { pages, root: link.get() as usize };
        Ok((slot.bit(), [side(pages.start..root, slot.left), side(root..pages.end, slot.right)]))
    }

    /// The most branches above any page.
    pub fn depth(&self) -> Result<usize> {
        let (mut deepest, mut stack) = (0, vec![(self.subtree(0..self.pages)?, 0)]);
        while let Some((subtree, depth)) = stack.pop() {
            deepest = deepest.max(depth);
            if subtree.pages.len() > 1 {
                stack.extend(self.branch(&subtree)?.1.map(|side| (side, depth + 1)));
            }
        }
        Ok(deepest)
    }

    /// Searches blind: follows the bits of `pattern` through the branches above `depth`.
    pub fn descend(
        &self,
        mut subtree: Subtree,
        pattern: &[u8],
        depth: Bit,
    ) -> Result<Range<usize>> {
        while subtree.pages.len() > 1 {
            let (bit, [left, right]) = self.branch(&subtree)?;
            if bit >= depth {
                break;
            }
            subtree = if bit.is_set_in(pattern) { right } else { left };
        }
        Ok(subtree.pages)
    }
}
