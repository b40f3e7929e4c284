//! Searches one piece of a volume: goes from spot to spot, and hands the text around each to the
//! matcher, a live document at a time.

use std::ops::Range;

use super::route::{Piece, Route};
use super::spots::Spots;
use crate::Result;
use crate::forest::{Points, Volume};
use crate::search::DocumentId;
use crate::search::limits::Meter;
use crate::search::query::matcher::{MARGIN, Matcher, Scratch, Slice};

/// The most text that is read at once, where matches are bounded or broken up.
const WINDOW: usize = 64 << 10;

/// A hit, by its places in its volume's text.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    pub home: DocumentId,
    pub start: usize,
    pub end: usize,
}

/// What the threads of a search share.
pub struct Scan<'a> {
    pub matcher: &'a Matcher,
    pub route: &'a Route,
    pub volume: &'a Volume,
    pub volume_number: u32,
    pub points: Points,
    pub meter: &'a Meter,
    /// Whether one hit in a document is enough.
    pub first_only: bool,
    /// The most hits that a piece gives at once.
    pub most: usize,
}

/// The document that a scan is in.
struct Within {
    number: usize,
    span: Range<usize>,
    is_live: bool,
}

impl Scan<'_> {
    /// Appends hits of `piece` to `out`, and leaves in it the part that is still to be searched.
    pub fn run(
        &self,
        piece: &mut Piece,
        scratch: &mut Scratch,
        out: &mut Vec<Found>,
    ) -> Result<()> {
        let mut within: Option<Within> = None;
        while out.len() < self.most {
            let Some(anchors) = self.next_anchors(piece.start..piece.end)? else {
                piece.start = piece.end;
                break;
            };
            let document = self.document_at(anchors.start, within.take())?;
            let hits_before = out.len();
            if document.is_live {
                self.search(anchors, &document, piece, scratch, out)?;
            }
            if !document.is_live || self.first_only && out.len() > hits_before {
                (piece.start, piece.follows_hit) = (document.span.end + 1, false);
            }
            within = Some(document);
        }
        Ok(())
    }

    /// The first stretch of `range` that can hold anchors.
    #[inline]
    fn next_anchors(&self, mut range: Range<usize>) -> Result<Option<Range<usize>>> {
        let text = &self.volume.forest.text;
        while let Some(run) = self.route.spots.first_in(range.clone()) {
            let Some(prefilter) = &self.route.prefilter else { return Ok(Some(run)) };
            // Reading a page at a time would be slow, and a window for each anchor too.
            let end = run.end.min(run.start + WINDOW / 8);
            let bytes = text.bytes(run.start..text.len().min(end + prefilter.max_needle_len()))?;
            let found = prefilter.find(bytes, (0..bytes.len()).into());
            let at = found.map_or(end, |found| end.min(run.start + found.start));
            self.meter.charge(at - run.start)?;
            if at < end {
                return Ok(Some(at..at + 1));
            }
            range.start = end;
        }
        Ok(None)
    }

    #[inline]
    fn document_at(&self, position: usize, last: Option<Within>) -> Result<Within> {
        let documents = &self.volume.documents;
        let (number, span) = match last {
            Some(last) if position <= last.span.end => return Ok(last),
            Some(last) if position == last.span.end + 1 => {
                (last.number + 1, documents.span(last.number + 1)?)
            }
            _ => documents.at(position)?,
        };
        Ok(Within { number, span, is_live: self.volume.is_live(number)? })
    }

    /// Searches for the hits that hold the first of `anchors`, and moves `piece` past them.
    #[inline]
    fn search(
        &self,
        anchors: Range<usize>,
        document: &Within,
        piece: &mut Piece,
        scratch: &mut Scratch,
        out: &mut Vec<Found>,
    ) -> Result<()> {
        let (span, limit) = self.around(anchors, &document.span, piece)?;
        let base = span.start.saturating_sub(MARGIN).max(document.span.start);
        self.meter.charge(span.len() + MARGIN)?;
        let slice = Slice {
            text: self.volume.forest.text.bytes(base..document.span.end.min(span.end + MARGIN))?,
            span: span.start - base..span.end - base,
            limit: limit - base,
            follows_hit: piece.follows_hit && span.start == piece.start,
            points: self.points,
        };
        let home = DocumentId { volume: self.volume_number, number: document.number as u32 };
        let before = out.len();
        self.matcher.search(&slice, scratch, self.meter, |hit| {
            out.push(Found { home, start: base + hit.start, end: base + hit.end });
            out.len() < self.most && !self.first_only
        })?;
        let searched = if out.len() < self.most { limit } else { 0 };
        (piece.start, piece.follows_hit) = match out[before..].last() {
            Some(last) if self.matcher.overlaps() => (searched.max(last.start + 1), false),
            Some(last) if last.end >= searched => (last.end, true),
            _ => (limit, false),
        };
        Ok(())
    }

    /// The text in which to search for hits at `anchors`, and the place that they start before.
    #[inline]
    fn around(
        &self,
        anchors: Range<usize>,
        document: &Range<usize>,
        piece: &Piece,
    ) -> Result<(Range<usize>, usize)> {
        let (reach, text) = (&self.matcher.reach, &self.volume.forest.text);
        let mut limit = anchors.end.min(anchors.start + WINDOW).min(document.end + 1);
        let end_for = |limit: usize| match self.matcher.look_ahead() {
            Some(bytes) => document.end.min((limit - 1).saturating_add(bytes)),
            None => document.end,
        };
        if self.matcher.overlaps() {
            return Ok((anchors.start..end_for(limit), limit));
        }
        let start = reach.earliest_start(text, piece.start.max(document.start)..anchors.start)?;
        if matches!(self.route.spots, Spots::Listed(_)) || self.route.prefilter.is_some() {
            // Anchors come in clusters, and one search settles all that are this near.
            let near = limit.saturating_add(reach.longest.unwrap_or(0).min(WINDOW));
            limit = near.min(piece.end).min(document.end + 1);
        }
        let end = end_for(limit);
        Ok(match reach.next_break(text, limit - 1..end)? {
            Some(found) => (start..found, found + 1),
            None if end == document.end => (start..end, end + 1),
            None => (start..end, limit),
        })
    }
}
