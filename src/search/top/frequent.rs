//! Finds the heavy children of nodes without looking at the many light ones.
//!
//! A child with *n* sistrings cannot fit between two probes that are *n* ranks apart.

use crate::Result;
use crate::forest::{Rank, Ranks, Segment};
use crate::index::{Index, IndexCursor};
use crate::search::limits::{Meter, STEP};
use crate::text::first_char;

/// Characters, rising, among which are all that follow the nodes `from` `least` times in all.
pub fn frequent_after(
    index: &Index,
    from: &[IndexCursor],
    least: u64,
    meter: &Meter,
) -> Result<Vec<char>> {
    let spans =
        || from.iter().flat_map(|node| node.spans().iter().map(|span| (span, node.depth())));
    let (count, least) = (spans().count(), least as usize);
    let sistrings: usize = spans().map(|((_, ranks), _)| ranks.len()).sum();
    // Each span may hide fewer than its share of a child, and the shares add up to `least` at most.
    let share_of = |ranks: Ranks| match count {
        1 => least,
        _ => (ranks.len() / (2 * sistrings).div_ceil(least).max(1)).max(least / (4 * count)).max(1),
    };
    let (mut seen, mut hidden) = (Vec::new(), 0);
    for (&(segment, ranks), depth) in spans() {
        let (segment, share) = (&index.segments()[segment].0, share_of(ranks));
        hidden += share - 1;
        meter.charge(STEP)?;
        probe(segment, ranks, depth, share, |c, count| {
            seen.push((c, count.saturating_sub(share - 1)));
            meter.charge(STEP)
        })?;
    }
    seen.sort_unstable();
    let most = |same: &[(char, usize)]| hidden + same.iter().map(|&(_, more)| more).sum::<usize>();
    let by_char = seen.chunk_by(|a, b| a.0 == b.0);
    Ok(by_char.filter(|same| most(same) >= least).map(|same| same[0].0).collect())
}

/// Passes children of a node to `visit` with their sizes, among them all of `share` sistrings.
fn probe(
    segment: &Segment,
    mut rest: Ranks,
    depth: usize,
    share: usize,
    mut visit: impl FnMut(char, usize) -> Result<()>,
) -> Result<()> {
    while rest.len() >= share {
        let probe = Rank(rest.start.0 + share - 1);
        let bytes = segment.text_at(segment.position(probe)? + depth, 4)?;
        let Some(c) = first_char(bytes) else { break };
        let child = segment.narrow(rest, depth, &bytes[..c.len_utf8()])?;
        visit(c, child.len())?;
        rest.start = child.end.max(Rank(probe.0 + 1));
    }
    Ok(())
}
