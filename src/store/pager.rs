//! Keeps the resident part of mapped sections within a budget.
//!
//! Maps are cut into chunks, and a clock sweep releases those not touched since its last pass. A
//! released chunk stays mapped and readable, so paging can change speed and memory but no answer.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU64};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use super::mapping::Mapping;

const MIN_CHUNK: usize = 16 << 10;
/// Each resident chunk is an area of its own to the kernel, which allows some 65,000 a process.
const MAX_CHUNKS: usize = 2048;
/// The fewest chunks with which a query does not release what it is still reading.
const MIN_CHUNKS: usize = 16;

const ABSENT: u8 = 0;
const RESIDENT: u8 = 1;
const REFERENCED: u8 = 2;

/// What the pager of a reader with a [cache budget](crate::ReadOptions::cache) has done.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct CacheStats {
    /// Touches of a chunk that was resident.
    pub hits: u64,
    /// Chunks brought in.
    pub loads: u64,
    /// Chunks let go to make room.
    pub releases: u64,
    /// The bytes of the budget in use now, in whole chunks and with pinned top trees.
    pub resident: u64,
}

/// One budget, shared by all the sections of a reader.
#[derive(Debug)]
pub struct Pager {
    budget: usize,
    chunk: usize,
    hits: AtomicU64,
    clock: Mutex<Clock>,
}

#[derive(Debug, Default)]
struct Clock {
    /// The resident chunks; the hand is at the front.
    ring: VecDeque<(Weak<Chunks>, usize)>,
    /// Reads too long for the ring, which are released whole at the next load.
    spills: Vec<(Weak<Chunks>, Range<usize>)>,
    pinned: usize,
    loads: u64,
    releases: u64,
}

#[derive(Debug)]
struct Chunks {
    map: Arc<Mapping>,
    states: Box<[AtomicU8]>,
}

/// A section's share of a pager.
#[derive(Debug)]
pub struct Paged {
    pager: Arc<Pager>,
    chunks: Arc<Chunks>,
    pinned: AtomicBool,
}

impl Pager {
    pub fn new(budget: u64) -> Arc<Self> {
        let budget = budget.clamp((MIN_CHUNKS * MIN_CHUNK) as u64, 1 << 60) as usize;
        let chunk = (budget / MAX_CHUNKS).next_power_of_two().max(MIN_CHUNK);
        Arc::new(Self { budget, chunk, hits: AtomicU64::new(0), clock: Mutex::default() })
    }

    pub fn stats(&self) -> CacheStats {
        let clock = self.clock();
        CacheStats {
            hits: self.hits.load(Relaxed),
            loads: clock.loads,
            releases: clock.releases,
            resident: (clock.pinned + clock.ring.len() * self.chunk) as u64,
        }
    }

    pub(super) fn manage(self: &Arc<Self>, map: &Arc<Mapping>) -> Paged {
        let count = map.bytes().len().div_ceil(self.chunk);
        let states = (0..count).map(|_| AtomicU8::new(ABSENT)).collect();
        let chunks = Arc::new(Chunks { map: map.clone(), states });
        Paged { pager: self.clone(), chunks, pinned: AtomicBool::new(false) }
    }

    fn clock(&self) -> MutexGuard<'_, Clock> {
        self.clock.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn bytes_of(&self, owner: &Chunks, chunks: Range<usize>) -> Range<usize> {
        chunks.start * self.chunk..owner.map.bytes().len().min(chunks.end * self.chunk)
    }

    fn load(&self, owner: &Arc<Chunks>, chunk: usize) {
        let mut clock = self.clock();
        if owner.states[chunk].swap(REFERENCED, Relaxed) != ABSENT {
            return;
        }
        self.release_spills(&mut clock);
        while clock.pinned + (clock.ring.len() + 1) * self.chunk > self.budget {
            let Some((weak, victim)) = clock.ring.pop_front() else { break };
            let Some(chunks) = weak.upgrade() else { continue };
            if chunks.states[victim].fetch_sub(1, Relaxed) == REFERENCED {
                clock.ring.push_back((weak, victim));
            } else {
                chunks.map.release(self.bytes_of(&chunks, victim..victim + 1));
                clock.releases += 1;
            }
        }
        owner.map.fence(self.bytes_of(owner, chunk..chunk + 1));
        clock.ring.push_back((Arc::downgrade(owner), chunk));
        clock.loads += 1;
    }

    fn spill(&self, owner: &Arc<Chunks>, chunks: Range<usize>) {
        let mut clock = self.clock();
        self.release_spills(&mut clock);
        owner.map.fence(self.bytes_of(owner, chunks.clone()));
        clock.loads += chunks.len() as u64;
        clock.spills.push((Arc::downgrade(owner), chunks));
    }

    fn release_spills(&self, clock: &mut Clock) {
        while let Some((weak, chunks)) = clock.spills.pop() {
            let Some(owner) = weak.upgrade() else { continue };
            clock.releases += chunks.len() as u64;
            owner.map.release(self.bytes_of(&owner, chunks.clone()));
            for chunk in chunks.filter(|&chunk| owner.states[chunk].load(Relaxed) != ABSENT) {
                owner.map.fence(self.bytes_of(&owner, chunk..chunk + 1));
            }
        }
    }
}

impl Paged {
    /// Accounts for a read of `bytes` that is about to happen.
    pub(super) fn touch(&self, bytes: Range<usize>) {
        let pager = &*self.pager;
        if self.pinned.load(Relaxed) {
            pager.hits.fetch_add(1, Relaxed);
            return;
        }
        let chunks = bytes.start / pager.chunk..bytes.end.div_ceil(pager.chunk);
        if chunks.len() * pager.chunk > pager.budget / 4 {
            return pager.spill(&self.chunks, chunks);
        }
        for chunk in chunks {
            match self.chunks.states[chunk].compare_exchange(RESIDENT, REFERENCED, Relaxed, Relaxed)
            {
                Err(ABSENT) => pager.load(&self.chunks, chunk),
                _ => _ = pager.hits.fetch_add(1, Relaxed),
            }
        }
    }

    /// Takes the section out of the sweep, as long as pinned sections leave half the budget free.
    pub(super) fn pin(&self) {
        let size = self.chunks.map.bytes().len();
        let mut clock = self.pager.clock();
        if clock.pinned + size <= self.pager.budget / 2 && !self.pinned.swap(true, Relaxed) {
            clock.pinned += size;
        }
    }
}

impl Drop for Paged {
    fn drop(&mut self) {
        if *self.pinned.get_mut() {
            self.pager.clock().pinned -= self.chunks.map.bytes().len();
        }
    }
}
