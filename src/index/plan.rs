//! Decides what a commit keeps, merges and rewrites.
//!
//! Volumes fall in size from the oldest to the newest, each at least [`TIER`] times the next, so
//! they are few and a byte is sorted again only a logarithmic number of times. A volume's shadows
//! follow the same rule.

use std::ops::Range;

use super::staged::Staged;
use crate::Result;
use crate::forest::Forest;

const TIER: usize = 4;
/// Anything smaller is always merged: it sorts in less time than a sync takes.
const SMALL: usize = 64 << 10;
/// A volume is rewritten once more than one part in this many of its text is removed.
const REMOVED_SHARE: usize = 3;
/// Dead space that is not worth a new file, however small the index.
const SLACK: u64 = 256 << 10;

/// What becomes of some volumes.
#[derive(Debug)]
pub enum Step {
    /// The volume stays with its first `shadows`; the others and its doomed documents become one.
    Keep { volume: usize, shadows: usize },
    /// The documents that these keep are written again.
    Rewrite(Range<usize>),
}

#[derive(Debug)]
pub struct Plan {
    pub steps: Vec<Step>,
    /// Whether to write a new file, which leaves the dead space behind.
    pub start_over: bool,
    /// The bytes of text to sort.
    pub work: usize,
}

impl Plan {
    /// Rewrites everything.
    pub fn compaction(volumes: &[Staged]) -> Result<Self> {
        let work = volumes.iter().map(kept_bytes).sum::<Result<_>>()?;
        Ok(Self { steps: vec![Step::Rewrite(0..volumes.len())], start_over: true, work })
    }

    /// Does no more than keeps the index small and its segments few.
    pub fn commit(volumes: &[Staged], segment_limit: usize, file_size: u64) -> Result<Self> {
        let sizes = volumes.iter().map(kept_bytes).collect::<Result<Vec<_>>>()?;
        let first_new = volumes.partition_point(|staged| !staged.is_new());
        let merged =
            first_to_merge(&sizes[..first_new], sizes[first_new..].iter().sum(), segment_limit);
        let alone = if merged < first_new { merged } else { volumes.len() };

        let mut plan = Self { steps: Vec::new(), start_over: false, work: 0 };
        let mut kept_on_disk = 0;
        for (number, staged) in volumes[..alone].iter().enumerate() {
            let (volume, text) = (&staged.volume, staged.volume.forest.text.len());
            let tolerated = if staged.is_new() { 0 } else { text / REMOVED_SHARE };
            if text - sizes[number] > tolerated {
                plan.rewrite(number..number + 1, &sizes);
                continue;
            }
            let shadow_sizes: Vec<_> =
                volume.shadows.iter().map(|shadow| shadow.forest.text.len()).collect();
            let doomed = volume.live_bytes() - sizes[number];
            let shadows = first_to_merge(&shadow_sizes, doomed, segment_limit);
            plan.steps.push(Step::Keep { volume: number, shadows });
            plan.work += if staged.is_new() {
                text
            } else {
                doomed + shadow_sizes[shadows..].iter().sum::<usize>()
            };
            kept_on_disk += volume.documents.section.entry().span();
            kept_on_disk +=
                volume.forests().take(1 + shadows).map(|(forest, _)| on_disk(forest)).sum::<u64>();
        }
        plan.rewrite(alone..volumes.len(), &sizes);

        // Copying the live part is paid for by the writes that left half as much dead.
        let live = kept_on_disk + 4 * plan.work as u64;
        plan.start_over = file_size.saturating_sub(kept_on_disk) > SLACK.max(live / 2);
        Ok(plan)
    }

    fn rewrite(&mut self, volumes: Range<usize>, sizes: &[usize]) {
        self.work += sizes[volumes.clone()].iter().sum::<usize>();
        self.steps.push(Step::Rewrite(volumes));
    }
}

/// The first of the `older` sizes that merges with `added` bytes, as do all after it.
fn first_to_merge(older: &[usize], mut added: usize, segment_limit: usize) -> usize {
    let mut first = older.len();
    // Merging what already fills half a segment would not make the segments fewer.
    while added > 0
        && first > 0
        && older[first - 1] < (TIER * added).max(SMALL).min(segment_limit / 2)
    {
        first -= 1;
        added += older[first];
    }
    first
}

fn kept_bytes(staged: &Staged) -> Result<usize> {
    Ok(staged.volume.live_bytes().saturating_sub(staged.doomed_bytes()?))
}

fn on_disk(forest: &Forest) -> u64 {
    let segments =
        forest.segments.iter().flat_map(|segment| [&segment.leaves, &segment.top.section]);
    segments.chain([&forest.text]).map(|section| section.entry().span()).sum()
}
