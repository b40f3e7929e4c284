//! Checks every invariant of a treebank, beyond its checksums.

use zerocopy::little_endian::{U32, U64};

use super::paths::TOP;
use super::{Treebank, clues};
use crate::Result;
use crate::store::Section;
use crate::trie::{Outline, Symbol};

impl Treebank {
    pub(crate) fn verify(&self) -> Result<()> {
        self.verify_steps()?;
        self.verify_trees()?;
        let steps = 0..self.paths.len();
        let mut unread = steps.map(|step| self.paths.postings(step)).collect::<Result<Vec<_>>>()?;
        let mut longest = 0;
        self.trie.verify(|rank, sequence| {
            longest = sequence.len().max(longest);
            self.verify_sequence(rank, sequence, &mut unread).map(|()| 0)
        })?;
        let all_read = unread.iter().all(|postings| postings.start == postings.end);
        ensure(all_read, &self.postings, "a step lists a tree that lacks it")?;
        ensure(longest == self.most_leaves(), self.trie.section(), "the depth is not as recorded")
    }

    /// The children of each step follow those of the step before, in order, and point back to it.
    fn verify_steps(&self) -> Result<()> {
        let (paths, mut next) = (&self.paths, TOP + 1);
        for step in 0..paths.len() {
            let (leaves, branches) = (paths.leaves(step)?, paths.branches(step)?);
            let may_branch = step == TOP || paths.record(step)?.ordinal.get() != 0;
            let mut sound = [step + 1, next, leaves.end, branches.end].is_sorted()
                && leaves.start == next
                && (may_branch || branches.end == next);
            for child in next..branches.end {
                let record = paths.record(child)?;
                let is_eldest = child == leaves.start || child == branches.start;
                sound &= record.parent.get() == step
                    && (record.ordinal.get() == 0) == leaves.contains(&child)
                    && (is_eldest || paths.key(child - 1)? < paths.key(child)?);
                paths.label(child)?;
            }
            ensure(
                sound,
                &paths.steps,
                format_args!("the children of step {step} are out of order"),
            )?;
            next = branches.end;
        }
        ensure(next == paths.len(), &paths.steps, "a step has no parent")
    }

    /// Trees are in the order of their ids, and each is a member of one group.
    fn verify_trees(&self) -> Result<()> {
        let trees = self.members.len() / size_of::<U32>();
        let sizes_fit =
            trees as u64 == self.len() && self.offsets.len() == (3 * trees + 1) * size_of::<U64>();
        ensure(sizes_fit, &self.members, "the size does not fit the number of trees")?;
        let (mut last_id, mut seen, mut next) = ("", vec![false; trees], 0);
        for tree in 0..trees as u32 {
            let (id, ..) = self.stored(tree)?;
            ensure(
                last_id <= id,
                &self.data,
                format_args!("the id of tree {tree} is out of order"),
            )?;
            last_id = id;
        }
        for rank in 0..self.trie.sequences() {
            let members = self.members(rank)?;
            let mut sound = members.start == next && !members.is_empty();
            for place in members.clone() {
                let tree = self.member(place)?;
                sound &=
                    seen.get_mut(tree as usize).is_some_and(|seen| !std::mem::replace(seen, true))
                        && (place == members.start || self.member(place - 1)? < tree);
            }
            ensure(sound, &self.groups, format_args!("the trees of rank {rank} are out of order"))?;
            next = members.end;
        }
        ensure(next as usize == trees, &self.groups, "a tree is in no group")
    }

    /// A sequence is sorted leaves, and is next in the postings of each leaf and stem.
    fn verify_sequence(
        &self,
        rank: u32,
        sequence: &[Symbol],
        unread: &mut [std::ops::Range<u64>],
    ) -> Result<()> {
        let mut sound = !sequence.is_empty() && sequence.is_sorted();
        for &leaf in sequence {
            sound &= (TOP + 1..self.paths.len()).contains(&leaf)
                && self.paths.record(leaf)?.ordinal.get() == 0;
        }
        ensure(
            sound,
            self.trie.section(),
            format_args!("sequence {rank} is not of sorted leaves"),
        )?;
        let is_outlined =
            *self.outlines.record::<Outline>(rank as usize)? == clues::outline(sequence);
        ensure(is_outlined, &self.outlines, format_args!("sequence {rank} has the wrong outline"))?;
        let stem_of = |leaf| self.paths.record(leaf).map_or(TOP, |record| record.parent.get());
        clues::posted(sequence, stem_of).try_for_each(|step| {
            let next =
                unread[step as usize].next().map(|at| self.postings.record::<U32>(at as usize));
            let listed = next.transpose()?.is_some_and(|listed| listed.get() == rank);
            ensure(
                listed,
                &self.postings,
                format_args!("step {step} does not list sequence {rank}"),
            )
        })
    }
}

fn ensure(holds: bool, section: &Section, fault: impl std::fmt::Display) -> Result<()> {
    if holds { Ok(()) } else { Err(section.damaged(fault)) }
}
