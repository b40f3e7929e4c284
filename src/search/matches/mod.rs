//! The hits of a query as a stream in document order, under every search that lists them.
//!
//! It works in batches that start small and double, so the first hit comes at once, a long search
//! uses every core, and memory holds one batch of hits.

pub(super) mod anchors;
pub(super) mod automaton;
mod required;
mod route;
pub(super) mod scan;
pub(super) mod spots;

use std::collections::VecDeque;
use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::Query;
use super::limits::Meter;
use super::query::matcher::Scratch;
use crate::index::Index;
use crate::threads::with_threads;
use crate::{Error, Result};
use anchors::Planner;
use route::{Piece, Route};
use scan::{Found, Scan};

/// The work of the first batch, the largest piece and the largest batch, in bytes scanned.
const FIRST_BATCH: usize = 4 << 10;
const PIECE: usize = 128 << 10;
const LAST_BATCH: usize = 64 << 20;
/// A smaller batch does not repay starting threads.
const SHARED_FROM: usize = 4 * PIECE;
/// No more pieces of a batch are begun once it has this many hits.
const BATCH_HITS: usize = 128 << 10;

pub struct Matches {
    index: Index,
    query: Query,
    meter: Meter,
    planner: Planner,
    first_only: bool,
    /// Where the search is: all before has been searched.
    volume: usize,
    position: usize,
    route: Option<Route>,
    /// The rest of a piece that had too many hits for one batch.
    unfinished: Option<Piece>,
    batch: usize,
    /// One for each thread.
    scratches: Vec<Scratch>,
    ready: VecDeque<Found>,
    /// What ended the search, to be told after the hits that came before it.
    failure: Option<Error>,
}

/// What came of a piece: the rest of it, its hits, and whether it failed.
type Searched = (Piece, Vec<Found>, Result<()>);

impl Matches {
    pub fn new(index: &Index, query: &Query, meter: &Meter) -> Self {
        Self {
            index: index.clone(),
            query: query.clone(),
            meter: meter.clone(),
            planner: Planner::new(&query.0, index.points()),
            first_only: false,
            volume: 0,
            position: 0,
            route: None,
            unfinished: None,
            batch: FIRST_BATCH,
            scratches: vec![Scratch::default()],
            ready: VecDeque::new(),
            failure: None,
        }
    }

    /// Lets it leave out hits that are not the first of their document.
    pub fn first_only(self, first_only: bool) -> Self {
        Self { first_only, ..self }
    }

    /// The next hit, without taking it.
    #[inline]
    pub fn peek(&mut self) -> Result<Option<Found>> {
        if self.ready.is_empty() {
            self.refill()?;
        }
        Ok(self.ready.front().copied())
    }

    /// Takes the next hit, if it is `wanted`.
    #[inline]
    pub fn next_if(&mut self, wanted: impl FnOnce(&Found) -> bool) -> Result<Option<Found>> {
        Ok(self.peek()?.filter(wanted).and_then(|_| self.ready.pop_front()))
    }

    /// How many hits are left.
    pub fn count(mut self) -> Result<u64> {
        let mut count = 0;
        while self.peek()?.is_some() {
            count += self.ready.len() as u64;
            self.ready.clear();
        }
        Ok(count)
    }

    /// Passes over the hits that start before `position` of `volume`, unread where it can.
    pub fn skip_to(&mut self, volume: u32, position: usize) -> Result<()> {
        loop {
            let is_before = |hit: &mut Found| (hit.home.volume, hit.start) < (volume, position);
            while self.ready.pop_front_if(is_before).is_some() {}
            if !self.ready.is_empty() {
                return Ok(());
            }
            self.jump(volume as usize, position)?;
            if self.peek()?.is_none() {
                return Ok(());
            }
        }
    }

    fn jump(&mut self, volume: usize, mut position: usize) -> Result<()> {
        if (volume, position) <= (self.volume, self.position) {
            return Ok(());
        }
        if volume > self.volume {
            self.enter(volume);
        }
        if !self.query.0.overlaps() {
            // These hits depend on the ones before them, back to a break.
            let volume = &self.index.volumes()[volume];
            let start = volume.documents.at(position)?.1.start.max(self.position);
            let mut reach = self.query.0.reach;
            reach.longest = None;
            position = reach.earliest_start(&volume.forest.text, start..position)?;
        }
        if position > self.position {
            if position - self.position > self.batch {
                self.batch = FIRST_BATCH.max(self.batch / 8);
            }
            (self.position, self.unfinished) = (position, None);
        }
        Ok(())
    }

    fn enter(&mut self, volume: usize) {
        (self.volume, self.position, self.route, self.unfinished) = (volume, 0, None, None);
    }

    fn refill(&mut self) -> Result<()> {
        while self.ready.is_empty() && self.volume < self.index.volumes().len() {
            if let Err(error) = self.search_batch() {
                self.failure = Some(error);
                self.enter(usize::MAX);
            }
        }
        self.failure.take_if(|_| self.ready.is_empty()).map_or(Ok(()), Err)
    }

    fn search_batch(&mut self) -> Result<()> {
        let pieces = self.cut_batch()?;
        let (Some(route), false) = (&self.route, pieces.is_empty()) else {
            self.enter(self.volume + 1);
            return Ok(());
        };
        let scan = Scan {
            matcher: &self.query.0,
            route,
            volume: &self.index.volumes()[self.volume],
            volume_number: self.volume as u32,
            points: self.index.points(),
            meter: &self.meter,
            first_only: self.first_only,
            most: self.batch.min(2 * PIECE),
        };
        let threads = if self.batch < SHARED_FROM { 1 } else { self.scratches.len() };
        let scratches = &mut self.scratches[..threads.min(pieces.len())];
        for (rest, hits, outcome) in share_out(&scan, &pieces, scratches)? {
            self.ready.extend(hits);
            outcome?;
            self.position = self.position.max(rest.start.min(rest.end));
            if rest.start < rest.end {
                self.unfinished = Some(rest);
                break;
            }
        }
        self.grow();
        Ok(())
    }

    fn cut_batch(&mut self) -> Result<Vec<Piece>> {
        if let Some(piece) = self.unfinished.take() {
            return Ok(vec![piece]);
        }
        let (matcher, volume) = (&*self.query.0, &self.index.volumes()[self.volume]);
        let route = match &mut self.route {
            Some(route) => route,
            none => {
                let anchors = self.planner.anchors(matcher, &volume.forest, &self.meter)?;
                none.insert(Route::new(matcher, volume, anchors))
            }
        };
        let (mut pieces, mut start) = (Vec::new(), self.position);
        while pieces.len() < self.batch.div_ceil(PIECE)
            && let Some(piece) =
                route.cut(matcher, volume, start, self.batch.min(PIECE), &self.meter)?
        {
            start = piece.end;
            pieces.push(piece);
        }
        Ok(pieces)
    }

    fn grow(&mut self) {
        if self.ready.len() >= BATCH_HITS {
            self.batch = FIRST_BATCH.max(self.batch / 2);
            return;
        }
        self.batch = LAST_BATCH.min(2 * self.batch);
        if self.batch == SHARED_FROM && self.scratches.len() == 1 {
            let threads = match self.meter.limits().threads {
                0 => std::thread::available_parallelism().map_or(1, NonZero::get),
                threads => threads,
            };
            self.scratches.resize_with(threads.min(LAST_BATCH / PIECE), Scratch::default);
        }
    }
}

/// Searches the first of `pieces`, as many as make a batch of hits, on a thread for each scratch.
fn share_out(scan: &Scan, pieces: &[Piece], scratches: &mut [Scratch]) -> Result<Vec<Searched>> {
    let (next, hits_so_far) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let work = |scratch: &mut Scratch| {
        let mut done = Vec::new();
        while hits_so_far.load(Relaxed) < BATCH_HITS
            && let Some(&(mut piece)) = pieces.get(next.fetch_add(1, Relaxed))
        {
            let mut hits = Vec::new();
            let outcome = scan.run(&mut piece, scratch, &mut hits);
            hits_so_far.fetch_add(if outcome.is_ok() { hits.len() } else { BATCH_HITS }, Relaxed);
            done.push((piece, hits, outcome));
        }
        done
    };
    let mut done: Vec<Searched> = match scratches {
        [only] => work(only),
        all => with_threads(all.len(), || Ok(all.par_iter_mut().flat_map_iter(work).collect()))?,
    };
    done.sort_unstable_by_key(|(rest, ..)| rest.end);
    Ok(done)
}
