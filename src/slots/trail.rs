//! The way down to a key, and how it is found.
//!
//! A descent waits for memory at every step, since each slot names the next. So the ways to many
//! keys are [scouted](Tree::scout) together, and each is only checked when its turn comes. Neither
//! has to wait for one slot before it reads another.

use super::slot::PAD;
use super::{Link, Shape, SlotId, Tree};
use crate::store::mapping::prefetch;

/// A key and the way down to where it is or would be. A change to the tree may spoil it.
#[derive(Clone)]
pub struct Trail {
    /// Padded to the key width.
    pub(super) key: Box<[u8]>,
    pub(super) branches: Vec<SlotId>,
    /// Where the last branch leads: to a key, once the trail is whole.
    pub(super) end: Link,
}

impl Trail {
    pub fn new(shape: Shape) -> Self {
        let key = vec![PAD; shape.key_bytes as usize].into();
        Self { key, branches: Vec::new(), end: Link::NONE }
    }

    /// Makes this the trail of `key`, which fits the key width. The way is not yet known.
    #[inline]
    pub fn aim(&mut self, key: &[u8]) -> &mut Self {
        self.key.fill(PAD);
        self.key[..key.len()].copy_from_slice(key);
        self.branches.clear();
        self.end = Link::NONE;
        self
    }
}

impl Tree {
    /// The most trails that [`Self::scout`] takes.
    pub const SCOUTS: usize = 32;

    /// Lays trails that were just aimed, a step of each in turn.
    pub fn scout(&self, trails: &mut [Trail]) {
        trails.iter_mut().for_each(|trail| trail.end = self.root());
        let mut lanes: [usize; Self::SCOUTS] = std::array::from_fn(|lane| lane);
        let mut active = if self.root().is_key() { 0 } else { trails.len() };
        while active > 0 {
            for turn in 0..std::mem::take(&mut active) {
                let trail = &mut trails[lanes[turn]];
                trail.branches.push(trail.end.slot());
                trail.end = self.follow(trail.end.slot(), &trail.key);
                prefetch(self.bytes(), self.shape().range(trail.end.slot()).start);
                lanes[active] = lanes[turn];
                active += usize::from(!trail.end.is_key());
            }
        }
    }

    /// Lays `trail`, unless it is still good, and gives the slot of its key if that is held.
    #[inline]
    pub fn seek(&self, trail: &mut Trail) -> Option<SlotId> {
        if !self.is_good(trail) {
            trail.branches.clear();
            let mut link = self.root();
            while !link.is_key() {
                trail.branches.push(link.slot());
                link = self.follow(link.slot(), &trail.key);
            }
            trail.end = link;
        }
        self.slot_of(trail)
    }

    /// The slot that a good trail ends at, if its key is there.
    #[inline]
    pub fn slot_of(&self, trail: &Trail) -> Option<SlotId> {
        let end = trail.end.slot();
        (trail.end != Link::NONE && self.slot(end).key == *trail.key).then_some(end)
    }

    /// Has no early exit, which would make each step wait for the one before.
    fn is_good(&self, trail: &Trail) -> bool {
        let (mut link, mut is_good) = (self.root(), true);
        for &id in &trail.branches {
            is_good &= link == Link::to_branch(id);
            link = self.follow(id, &trail.key);
        }
        is_good && link == trail.end
    }

    #[inline]
    fn follow(&self, id: SlotId, key: &[u8]) -> Link {
        let branch = &self.slot(id).branch;
        branch.links[branch.bit().side(key)]
    }
}
