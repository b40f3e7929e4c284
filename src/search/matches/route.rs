//! The way of one search through one volume: which text it reads, in pieces that can be searched
//! apart.
//!
//! Few anchors are listed at once. With many, the first hits are probably near, so the search
//! begins as a scan, and turns to the index once the scan has cost as much as that will.

use regex_automata::MatchKind;
use regex_automata::util::prefilter::Prefilter;

use super::anchors::Anchors;
use super::spots::Spots;
use crate::Result;
use crate::forest::Volume;
use crate::search::limits::Meter;
use crate::search::query::matcher::Matcher;

/// Placing an anchor takes about as long as scanning this many bytes for a literal,
const LITERAL_BYTES: usize = 64;
/// or this many with an automaton.
const AUTOMATON_BYTES: usize = 4;
/// Literals that come closer together than this are not worth scanning for.
const SPARSE: usize = 128;
/// How far to look for a break, where matches are bounded and a long piece does no harm.
const BREAK_WITHIN: usize = 64 << 10;

/// The hits that start in `start..end`, which depend on no others.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub start: usize,
    pub end: usize,
    /// Whether a hit ended at `start`.
    pub follows_hit: bool,
}

pub struct Route {
    pub spots: Spots,
    /// Finds the anchors themselves, where the spots are wider.
    pub prefilter: Option<Prefilter>,
    /// The anchors not yet turned into spots, and the bytes to scan before they are.
    deferred: Option<(Anchors, usize)>,
}

impl Route {
    pub fn new(matcher: &Matcher, volume: &Volume, anchors: Option<Anchors>) -> Self {
        let mut route = Self { spots: Spots::Everywhere, prefilter: None, deferred: None };
        let Some(anchors) = anchors else { return route };
        if Spots::lists(&anchors, &volume.forest) {
            return Self { deferred: Some((anchors, 0)), ..route };
        }
        let bytes_each = volume.forest.text.len() / anchors.count;
        if !matcher.overlaps() && bytes_each >= SPARSE {
            route.prefilter = Prefilter::new(MatchKind::LeftmostFirst, &anchors.literals)
                .filter(Prefilter::is_fast);
        }
        let is_fast =
            route.prefilter.is_some() || matcher.overlaps() && anchors.literals.len() == 1;
        let cost = if is_fast { LITERAL_BYTES } else { AUTOMATON_BYTES };
        if bytes_each >= 4 * cost {
            let head = anchors.count * cost / 4;
            route.deferred = Some((anchors, head));
        }
        route
    }

    /// The piece from `start` on that is about as much work as a scan of `bytes`, if any is left.
    /// Pieces cut before stay valid: a change of spots changes no hit.
    pub fn cut(
        &mut self,
        matcher: &Matcher,
        volume: &Volume,
        start: usize,
        bytes: usize,
        meter: &Meter,
    ) -> Result<Option<Piece>> {
        if let Some((anchors, _)) = self.deferred.take_if(|(_, head)| *head < bytes) {
            self.spots = Spots::of(&anchors, &volume.forest, meter)?;
        }
        let Some(end) = self.spots.end_of_work(start..volume.forest.text.len(), bytes) else {
            return Ok(None);
        };
        let end = if matcher.overlaps() { end } else { past_break(matcher, volume, end - 1)? };
        if let Some((_, head)) = &mut self.deferred {
            *head = head.saturating_sub(end - start);
            if *head == 0 {
                return self.cut(matcher, volume, start, bytes, meter);
            }
        }
        Ok(Some(Piece { start, end, follows_hit: false }))
    }
}

/// Just past a break at or after `at`.
fn past_break(matcher: &Matcher, volume: &Volume, at: usize) -> Result<usize> {
    let end = volume.documents.at(at)?.1.end;
    let near = if matcher.reach.longest.is_some() { end.min(at + BREAK_WITHIN) } else { end };
    Ok(matcher.reach.next_break(&volume.forest.text, at..near)?.unwrap_or(end) + 1)
}
