//! Matches that are longer than a segment's order is good for.
//!
//! The index gives the places of their first [`MAX_PATTERN`] bytes, and the text is compared from
//! there. Where those places overlap, the Z algorithm keeps any byte from being compared twice.

use std::ops::Range;

use crate::Result;
use crate::forest::{MAX_PATTERN, Points};
use crate::index::Index;
use crate::search::limits::Meter;
use crate::search::matches::anchors::Anchors;
use crate::search::matches::spots::Spots;
use crate::store::Section;
use crate::text::common_prefix;

/// The bytes compared at first, and at most, in one read.
const STRIDES: Range<usize> = 64..256 << 10;

/// The bytes and the count of the longest prefix of `pattern` that occurs, provided that it is as
/// long as a pattern can be; otherwise the count is 0.
pub fn longest_prefix(index: &Index, pattern: &str, meter: &Meter) -> Result<(usize, u64)> {
    let head = [pattern.as_bytes()[..pattern.floor_char_boundary(MAX_PATTERN)].to_vec()];
    let (mut longest, mut count) = (head[0].len(), 0);
    let mut own = Vec::new();
    for volume in index.volumes() {
        let (forest, text) = (&volume.forest, &volume.forest.text);
        let spots = Spots::of(&Anchors::of_literals(forest, &head, meter)?, forest, meter)?;
        let mut comparer = Comparer { pattern: pattern.as_bytes(), own: &mut own, matched: 0..0 };
        let mut from = 0;
        while let Some(run) = spots.first_in(from..text.len()) {
            meter.charge(run.len())?;
            from = run.end;
            for at in run {
                let length = pattern.floor_char_boundary(comparer.shared_at(text, at, meter)?);
                if length >= longest
                    && is_point(text, at, index.points())?
                    && (volume.shadows.is_empty() || volume.is_live(volume.documents.at(at)?.0)?)
                {
                    (longest, count) = (length, if length == longest { count + 1 } else { 1 });
                }
            }
        }
    }
    Ok((longest, count))
}

fn is_point(text: &Section, at: usize, points: Points) -> Result<bool> {
    let from = at.saturating_sub(4);
    Ok(points.include(text.bytes(from..text.len().min(at + 4))?, at - from))
}

/// Compares a pattern with rising places of one text.
struct Comparer<'a> {
    pattern: &'a [u8],
    /// The [`self_overlaps`] of as much of the pattern as has been needed.
    own: &'a mut Vec<usize>,
    /// The match that reaches furthest.
    matched: Range<usize>,
}

impl Comparer<'_> {
    fn shared_at(&mut self, text: &Section, at: usize, meter: &Meter) -> Result<usize> {
        let mut length = self.matched.end.saturating_sub(at);
        if length > 0 {
            if self.own.len() < self.matched.len() {
                let needed = self.pattern.len().min(2 * self.matched.len());
                *self.own = self_overlaps(&self.pattern[..needed]);
            }
            let own = self.own[at - self.matched.start];
            if own < length {
                return Ok(own);
            }
        }
        let mut stride = STRIDES.start;
        loop {
            let bytes = text.bytes(at + length..text.len().min(at + length + stride))?;
            let equal = common_prefix(bytes, &self.pattern[length..]);
            meter.charge(equal)?;
            length += equal;
            if equal < stride {
                self.matched = at..at + length;
                return Ok(length);
            }
            stride = STRIDES.end.min(2 * stride);
        }
    }
}

/// For each place of `pattern`, how many bytes from there on are those at its start.
fn self_overlaps(pattern: &[u8]) -> Vec<usize> {
    let (mut lengths, mut matched) = (vec![pattern.len(); pattern.len()], 0..0usize);
    for at in 1..pattern.len() {
        let inside = matched.end.saturating_sub(at);
        lengths[at] = if inside > 0 { lengths[at - matched.start].min(inside) } else { 0 };
        if lengths[at] == inside {
            lengths[at] += common_prefix(&pattern[inside..], &pattern[at + inside..]);
            matched = at..at + lengths[at];
        }
    }
    lengths
}
