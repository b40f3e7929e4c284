//! A volume as a writer sees it between two commits.

use std::borrow::Cow;
use std::collections::BTreeSet;

use crate::Result;
use crate::forest::Volume;

#[derive(Debug)]
pub struct Staged {
    /// It has no segments if it was written since the last commit.
    pub volume: Volume,
    /// The live documents that the next commit removes.
    pub doomed: BTreeSet<usize>,
}

impl Staged {
    pub fn new(volume: Volume) -> Self {
        Self { volume, doomed: BTreeSet::new() }
    }

    pub fn is_new(&self) -> bool {
        self.volume.forest.segments.is_empty()
    }

    /// Whether `document` will be there after the next commit.
    pub fn keeps(&self, document: usize) -> Result<bool> {
        Ok(!self.doomed.contains(&document) && self.volume.is_live(document)?)
    }

    /// The documents that will be there after the next commit.
    pub fn kept(&self) -> impl Iterator<Item = Result<usize>> {
        let all = 0..self.volume.documents.len();
        all.filter_map(|document| {
            self.keeps(document).map(|kept| kept.then_some(document)).transpose()
        })
    }

    /// Dooms `document`, and tells whether it was to be kept.
    pub fn doom(&mut self, document: usize) -> Result<bool> {
        Ok(self.volume.is_live(document)? && self.doomed.insert(document))
    }

    /// Dooms the last kept document called `name` among the first `end` in the order of hashes.
    fn doom_last<'a>(
        &mut self,
        end: usize,
        hash: u32,
        name: impl Fn() -> Result<Cow<'a, str>>,
    ) -> Result<bool> {
        for index in (0..end).rev() {
            let (found, document) = self.volume.documents.by_hash(index)?;
            if found != hash {
                break;
            }
            if self.volume.documents.name(document)? == name()? && self.doom(document)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The bytes of the doomed documents, with the byte that ends each.
    pub fn doomed_bytes(&self) -> Result<usize> {
        self.doomed
            .iter()
            .map(|&document| Ok(self.volume.documents.span(document)?.len() + 1))
            .sum()
    }
}

/// What [`doom_namesakes`] found.
#[derive(Debug, Default)]
pub struct Namesakes {
    pub committed: u64,
    pub new: u64,
}

/// Dooms each document that has the name of a later, new one.
///
/// Names are taken in the order of their hashes, so every table is read from start to end and
/// none needs to be in memory.
pub fn doom_namesakes(volumes: &mut [Staged]) -> Result<Namesakes> {
    let mut found = Namesakes::default();
    for later in volumes.partition_point(|staged| !staged.is_new())..volumes.len() {
        let documents = volumes[later].volume.documents.clone();
        for index in 0..documents.len() {
            let (hash, document) = documents.by_hash(index)?;
            if volumes[later].doomed.contains(&document) {
                continue;
            }
            // Only one earlier document of a name is ever left, and the nearest is the likeliest.
            for (number, staged) in volumes[..=later].iter_mut().enumerate().rev() {
                let end = if number == later {
                    index
                } else {
                    staged.volume.documents.hashes_through(hash)?
                };
                if staged.doom_last(end, hash, || documents.name(document))? {
                    *(if staged.is_new() { &mut found.new } else { &mut found.committed }) += 1;
                    break;
                }
            }
        }
    }
    Ok(found)
}
