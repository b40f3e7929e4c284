//! Changes a tree in place. The slots are trusted: they started empty, or they were verified.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use memmap2::MmapMut;
use zerocopy::{FromZeros, IntoBytes};

use super::slot::{Bit, Branch};
use super::{Link, Shape, Slot, SlotId, Trail, View};

/// A tree in writable slots. The caller keeps the sum of all counts within 64 bits, and passes
/// only trails that were [sought](Self::seek) since the last insertion or deletion.
pub struct Tree {
    map: MmapMut,
    shape: Shape,
    root: Link,
    /// This slot and all after it are free.
    fresh: SlotId,
    /// The free slots before `fresh`.
    holes: BinaryHeap<Reverse<SlotId>>,
}

impl Tree {
    pub fn new(map: MmapMut, shape: Shape, root: Link) -> Self {
        let mut tree = Self { map, shape, root, fresh: SlotId(0), holes: BinaryHeap::new() };
        if root != Link::NONE {
            let last = shape.slots().rfind(|&id| !tree.slot(id).is_free());
            tree.fresh = SlotId(last.map_or(0, |last| last.0 + 1));
            let before = (0..tree.fresh.0).map(SlotId);
            tree.holes = before.filter(|&id| tree.slot(id).is_free()).map(Reverse).collect();
        }
        tree
    }

    pub fn bytes(&self) -> &[u8] {
        &self.map
    }

    pub fn shape(&self) -> Shape {
        self.shape
    }

    pub fn root(&self) -> Link {
        self.root
    }

    pub fn view(&self) -> View<'_> {
        View::of_memory(&self.map, self.shape, self.root)
    }

    /// How many keys there are.
    pub fn held(&self) -> u64 {
        u64::from(self.fresh.0) - self.holes.len() as u64
    }

    #[inline]
    pub fn slot(&self, id: SlotId) -> &Slot {
        Slot::of(&self.map[self.shape.range(id)])
    }

    #[inline]
    fn slot_mut(&mut self, id: SlotId) -> &mut Slot {
        Slot::of_mut(&mut self.map[self.shape.range(id)])
    }

    pub fn is_full(&self) -> bool {
        self.fresh.0 == self.shape.capacity && self.holes.is_empty()
    }

    /// Adds `weight` to the count of the trail's key, which is held.
    #[inline]
    pub fn raise(&mut self, trail: &Trail, weight: u64) {
        self.slot_mut(trail.end.slot()).count += weight;
        trail.branches.iter().for_each(|&id| self.slot_mut(id).branch.total += weight);
    }

    /// Puts the trail's key, which is not held, in the first free slot, of which there is one.
    pub fn insert(&mut self, trail: &Trail, weight: u64) -> SlotId {
        let id = self.take_free_slot();
        let slot = self.slot_mut(id);
        slot.key.copy_from_slice(&trail.key);
        slot.count = weight.into();
        if trail.end == Link::NONE {
            self.root = Link::to_key(id);
            return id;
        }
        let end = trail.end.slot();
        let bit = Bit::between(&trail.key, &self.slot(end).key);
        let depth = trail.branches.iter().rposition(|&id| self.slot(id).branch.bit() < bit);
        let (above, below) = trail.branches.split_at(depth.map_or(0, |depth| depth + 1));
        let (sibling, total) = match below.first() {
            Some(&branch) => (Link::to_branch(branch), self.slot(branch).branch.total),
            None => (Link::to_key(end), self.slot(end).count),
        };
        let mut links = [sibling; 2];
        links[bit.side(&trail.key)] = Link::to_key(id);
        self.slot_mut(id).branch = Branch::new(bit, links, total.get() + weight);
        self.relink(above, &trail.key, Link::to_branch(id));
        above.iter().for_each(|&id| self.slot_mut(id).branch.total += weight);
        id
    }

    /// Deletes the trail's key, which is held, and frees its slot.
    pub fn remove(&mut self, trail: &Trail) {
        let id = trail.end.slot();
        match trail.branches.split_last() {
            Some((&parent, above)) => self.splice_out(id, parent, above, &trail.key),
            None => self.root = Link::NONE,
        }
        self.slot_mut(id).as_mut_bytes().zero();
        self.holes.push(Reverse(id));
    }

    /// Takes out the branch just above the key in slot `id`. That slot's own branch, which is still
    /// needed, moves into the room that this makes.
    fn splice_out(&mut self, id: SlotId, parent: SlotId, above: &[SlotId], key: &[u8]) {
        let count = self.slot(id).count;
        above.iter().for_each(|&id| self.slot_mut(id).branch.total -= count);
        let branch = self.slot(parent).branch;
        self.relink(above, key, branch.links[1 - branch.bit().side(key)]);
        self.slot_mut(parent).branch = self.slot(id).branch;
        if let Some(depth) = above.iter().rposition(|&branch| branch == id) {
            self.relink(&above[..depth], key, Link::to_branch(parent));
        }
    }

    /// Replaces the link that `key` follows after the branches `above`.
    fn relink(&mut self, above: &[SlotId], key: &[u8], link: Link) {
        match above.last() {
            Some(&parent) => {
                let branch = &mut self.slot_mut(parent).branch;
                branch.links[branch.bit().side(key)] = link;
            }
            None => self.root = link,
        }
    }

    fn take_free_slot(&mut self) -> SlotId {
        self.holes.pop().map(|Reverse(hole)| hole).unwrap_or_else(|| {
            self.fresh.0 += 1;
            SlotId(self.fresh.0 - 1)
        })
    }
}
