//! Runs parallel work on threads of its own, which end with it.
//!
//! A global pool would take threads from an embedder's own work, and be dead in a forked child.

use crate::{Error, ErrorKind, Result};

/// More threads than any machine has cores would only take memory.
const MAX_THREADS: usize = 256;

/// Runs `work`, whose `rayon` calls use `threads` threads; 0 is one for each core.
pub fn with_threads<T: Send>(threads: usize, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.min(MAX_THREADS)).build();
    pool.map_err(|error| Error::new(ErrorKind::Io, format_args!("cannot start threads: {error}")))?
        .install(work)
}
