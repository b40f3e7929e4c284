//! Bounds on a search, and the meter that holds it to them.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::{Error, ErrorKind, Result};

/// The work of one step down a tree: it may read a page.
pub const STEP: usize = 4096;
/// The clock is read once in this much work.
const CLOCK_EVERY: u64 = 16 << 10;

/// What a search may use. One that runs out, or is cancelled, ends in [`ErrorKind::Stopped`]; the
/// results that it gave before are right, and are the first of all.
///
/// ```
/// use std::sync::{Arc, atomic::AtomicBool};
/// use std::time::Duration;
/// use patforest::search::Limits;
///
/// let client_left = Arc::new(AtomicBool::new(false));
/// let limits = Limits::new().time(Duration::from_millis(200)).cancel(client_left).threads(1);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Limits {
    work: Option<u64>,
    time: Option<Duration>,
    cancel: Option<Arc<AtomicBool>>,
    pub(super) threads: usize,
    pub(super) memory: Option<u64>,
}

impl Limits {
    /// The defaults: any work and time, every core, three quarters of the machine's memory.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops a search that would read more than about this many bytes of text and index.
    #[must_use]
    pub fn work(mut self, bytes: u64) -> Self {
        self.work = Some(bytes);
        self
    }

    /// Stops a search this long after the call that began it.
    #[must_use]
    pub fn time(mut self, time: Duration) -> Self {
        self.time = Some(time);
        self
    }

    /// Stops a search once any thread sets `flag`.
    #[must_use]
    pub fn cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel = Some(flag);
        self
    }

    /// The threads that a long scan may start; 0 is one for each core, and 1 starts none.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// The memory that [`Index::repeats`](crate::index::Index::repeats) may take. It refuses
    /// beforehand what would not fit.
    #[must_use]
    pub fn memory(mut self, bytes: u64) -> Self {
        self.memory = Some(bytes);
        self
    }
}

/// The account of one search. Clones share it.
#[derive(Clone, Debug)]
pub struct Meter(Arc<Account>);

#[derive(Debug)]
struct Account {
    limits: Limits,
    deadline: Option<Instant>,
    spent: AtomicU64,
}

impl Meter {
    pub fn start(limits: &Limits) -> Self {
        let deadline = limits.time.and_then(|time| Instant::now().checked_add(time));
        Self(Arc::new(Account { limits: limits.clone(), deadline, spent: AtomicU64::new(0) }))
    }

    pub fn limits(&self) -> &Limits {
        &self.0.limits
    }

    /// Accounts for `work` that is about to be done.
    #[inline]
    pub fn charge(&self, work: usize) -> Result<()> {
        let Account { limits, deadline, .. } = &*self.0;
        match limits.work.is_some() || limits.cancel.is_some() || deadline.is_some() {
            true => self.check(work as u64),
            false => Ok(()),
        }
    }

    fn check(&self, work: u64) -> Result<()> {
        let Account { limits, deadline, spent } = &*self.0;
        let before = spent.fetch_add(work, Relaxed);
        let after = before.saturating_add(work);
        let reads_clock = before == 0 || before / CLOCK_EVERY != after / CLOCK_EVERY;
        let cause = if limits.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed)) {
            "the search was cancelled"
        } else if limits.work.is_some_and(|most| after > most) {
            "the search used up its work; narrow it, or allow more"
        } else if deadline.is_some_and(|deadline| reads_clock && Instant::now() >= deadline) {
            "the search used up its time; narrow it, or allow more"
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::Stopped, cause))
    }
}
