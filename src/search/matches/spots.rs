//! Puts anchors, which an index gives in sorted order, into the order of the text, in bounded
//! memory: a few are sorted, and many only mark the blocks of text that they lie in.

use std::ops::Range;

use super::anchors::Anchors;
use crate::Result;
use crate::forest::{Forest, Rank, Ranks};
use crate::search::limits::Meter;

/// The most anchors that are sorted.
const MAX_LISTED: usize = 32 << 10;
/// The least block has 2⁷ bytes; blocks grow so that no text has more than `MAX_BLOCKS`.
const MIN_SHIFT: u32 = 7;
const MAX_BLOCKS: usize = 32 << 20;
/// Trying one anchor by itself takes about as long as scanning this many bytes.
const ANCHOR_BYTES: usize = 1024;
/// The ranks that are read between two looks at the meter.
const RANKS_AT_ONCE: usize = 1 << 16;

/// The places of a text that can be anchors.
pub enum Spots {
    Everywhere,
    Listed(Vec<usize>),
    Blocks { shift: u32, marks: Vec<u64> },
}

impl Spots {
    /// Whether `anchors` are few enough to be listed.
    pub fn lists(anchors: &Anchors, forest: &Forest) -> bool {
        anchors.count <= (forest.text.len() / 256).clamp(8, MAX_LISTED)
    }

    pub fn of(anchors: &Anchors, forest: &Forest, meter: &Meter) -> Result<Self> {
        if Self::lists(anchors, forest) {
            let mut list = Vec::with_capacity(anchors.count);
            each_position(anchors, forest, meter, |position| list.push(position))?;
            list.sort_unstable();
            return Ok(Self::Listed(list));
        }
        let shift = (forest.text.len() / MAX_BLOCKS + 1).next_power_of_two().ilog2().max(MIN_SHIFT);
        let mut marks = vec![0; (forest.text.len() >> shift) / 64 + 1];
        each_position(anchors, forest, meter, |position| {
            marks[(position >> shift) / 64] |= 1 << ((position >> shift) % 64);
        })?;
        Ok(Self::Blocks { shift, marks })
    }

    /// The first run of spots in `range`, or the start of that run.
    #[inline]
    pub fn first_in(&self, range: Range<usize>) -> Option<Range<usize>> {
        let run = match self {
            Self::Everywhere => range.clone(),
            Self::Listed(list) => {
                let first = *list.get(list.partition_point(|&spot| spot < range.start))?;
                first..first + 1
            }
            Self::Blocks { shift, marks } => {
                let mut block = range.start >> shift;
                while marks.get(block / 64)? >> (block % 64) == 0 && block << shift < range.end {
                    block = (block / 64 + 1) * 64;
                }
                let word = marks[block / 64] >> (block % 64);
                block += word.trailing_zeros() as usize;
                let run = word.unbounded_shr(word.trailing_zeros()).trailing_ones() as usize;
                block << shift..(block + run) << shift
            }
        };
        Some(run.start.max(range.start)..run.end.min(range.end)).filter(|run| !run.is_empty())
    }

    /// Where the first spots in `range` end that are about as much work as a scan of `bytes`.
    pub fn end_of_work(&self, range: Range<usize>, bytes: usize) -> Option<usize> {
        let first = self.first_in(range.clone())?.start;
        let end = match self {
            Self::Listed(list) => {
                let last = list.partition_point(|&spot| spot < first) + bytes / ANCHOR_BYTES;
                list[last.min(list.len() - 1)] + 1
            }
            _ => first + bytes,
        };
        Some(end.min(range.end))
    }
}

fn each_position(
    anchors: &Anchors,
    forest: &Forest,
    meter: &Meter,
    mut visit: impl FnMut(usize),
) -> Result<()> {
    for &(segment, ranks) in &anchors.ranks {
        for start in (ranks.start.0..ranks.end.0).step_by(RANKS_AT_ONCE) {
            let some =
                Ranks { start: Rank(start), end: ranks.end.min(Rank(start + RANKS_AT_ONCE)) };
            meter.charge(some.len() * size_of::<u32>())?;
            forest.segments[segment].positions(some, |position| {
                visit(position);
                Ok(())
            })?;
        }
    }
    Ok(())
}
