//! Numbers the paths of a treebank.
//!
//! A leaf's path is a stem, the branches above it, and its label. The paths of one stem have
//! consecutive numbers in the order of their labels, so a tree's numbers, sorted, are its sequence,
//! and the paths that a leaf can be relabelled to are one span.

use std::cmp::Ordering;
use std::hint::select_unpredictable;
use std::ops::Range;

use super::MAX_DEPTH;
use super::layout::StepRecord;
use super::tree::Step;
use crate::Result;
use crate::store::Section;

/// The step above every root.
pub const TOP: u32 = 0;

#[derive(Clone, Debug)]
pub struct Paths {
    pub steps: Section,
    pub labels: Section,
}

impl Paths {
    /// How many steps there are, [`TOP`] included.
    pub fn len(&self) -> u32 {
        (self.steps.len() / size_of::<StepRecord>()).saturating_sub(1) as u32
    }

    #[inline]
    pub fn record(&self, step: u32) -> Result<&StepRecord> {
        self.steps.record(step as usize)
    }

    /// The leaves right under `stem`.
    #[inline]
    pub fn leaves(&self, stem: u32) -> Result<Range<u32>> {
        self.record(stem).map(|record| record.leaves.get()..record.branches.get())
    }

    #[inline]
    pub fn branches(&self, stem: u32) -> Result<Range<u32>> {
        Ok(self.record(stem)?.branches.get()..self.record(stem.saturating_add(1))?.leaves.get())
    }

    /// Where the postings of `step` are.
    #[inline]
    pub fn postings(&self, step: u32) -> Result<Range<u64>> {
        Ok(self.record(step)?.postings.get()..self.record(step.saturating_add(1))?.postings.get())
    }

    /// The number of `step` under `parent`, if any tree has it there.
    pub fn find(&self, parent: u32, step: Step) -> Result<Option<u32>> {
        let siblings =
            if step.ordinal == 0 { self.leaves(parent)? } else { self.branches(parent)? };
        let (mut start, mut count) = (siblings.start, siblings.len() as u32);
        let wanted = step.label.as_bytes();
        while count > 0 {
            let middle = start + count / 2;
            let (label, ordinal) = self.key(middle)?;
            // Most labels differ in their first byte, which saves comparing them whole.
            let is_before = match (label.first(), wanted.first()) {
                (Some(first), Some(other)) if first != other => first < other,
                _ => match label.iter().cmp(wanted).then(ordinal.cmp(&step.ordinal)) {
                    Ordering::Equal => return Ok(Some(middle)),
                    order => order.is_lt(),
                },
            };
            start = select_unpredictable(is_before, middle + 1, start);
            count = (count - u32::from(is_before)) / 2;
        }
        Ok(None)
    }

    /// What siblings are sorted by.
    #[inline(always)]
    pub fn key(&self, step: u32) -> Result<(&[u8], u32)> {
        let record = self.record(step)?;
        Ok((self.labels.bytes(label_place(record))?, record.ordinal.get()))
    }

    pub fn label(&self, step: u32) -> Result<&str> {
        self.labels.str(label_place(self.record(step)?))
    }

    /// The branches from the root down to the parent of `step`, as they are shown.
    pub fn above(&self, step: u32) -> Result<Vec<String>> {
        let (mut names, mut step) = (Vec::new(), self.record(step)?.parent.get());
        while step != TOP {
            let record = self.record(step)?;
            if record.parent.get() >= step || names.len() == MAX_DEPTH {
                return Err(self.steps.damaged("a path does not lead to a root"));
            }
            names.push(shown(self.label(step)?, record.ordinal.get()));
            step = record.parent.get();
        }
        names.reverse();
        Ok(names)
    }
}

/// A label for people: the second `NP` among its siblings is `NP#2`.
pub fn shown(label: &str, ordinal: u32) -> String {
    if ordinal > 1 { format!("{label}#{ordinal}") } else { label.into() }
}

fn label_place(record: &StepRecord) -> Range<usize> {
    let start = record.label_start.get() as usize;
    start..start + record.label_length.get() as usize
}
