//! What SIGINT, SIGTERM and SIGHUP do to a command that writes a file.
//!
//! The process removes its own draft, never another writer's, and then dies of the signal, so that
//! the shell sees the usual status. A command that only reads needs nothing from here.

use std::ffi::c_int;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, process, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;

use super::{Result, progress};

struct Plan {
    is_listening: bool,
    drafts: Vec<PathBuf>,
    /// Takes the first signal, in place of dying of it.
    deferred: Option<Box<dyn FnOnce(c_int) + Send>>,
}

static PLAN: Mutex<Plan> =
    Mutex::new(Plan { is_listening: false, drafts: Vec::new(), deferred: None });

/// Runs `open`, which creates or opens the writer of `path`. From then on a signal removes the
/// draft of `path`: holding the writer's lock is what makes the draft this process's own.
pub fn writing<W>(path: &Path, open: impl FnOnce() -> patforest::Result<W>) -> Result<W> {
    super::refuse_dash(path)?;
    let mut plan = listen()?;
    let writer = open()?;
    plan.drafts.push(patforest::draft_path(path));
    Ok(writer)
}

/// Hands the next signal to `handler`. The one after it ends the process as usual.
pub(super) fn defer(handler: impl FnOnce(c_int) + Send + 'static) -> Result<()> {
    listen()?.deferred = Some(Box::new(handler));
    Ok(())
}

fn clean_up_and_die_of(signal: c_int) -> ! {
    let plan = plan();
    for draft in &plan.drafts {
        // There may be none at this moment; and one that stays is cleared by the next writer.
        let _ = fs::remove_file(draft);
    }
    die_of(signal)
}

/// Ends the process as `signal` would have.
pub(super) fn die_of(signal: c_int) -> ! {
    if progress::is_shown() {
        progress::clear();
    }
    let _ = signal_hook::low_level::emulate_default_handler(signal);
    process::exit(128 + signal)
}

fn plan() -> MutexGuard<'static, Plan> {
    PLAN.lock().unwrap_or_else(PoisonError::into_inner)
}

fn listen() -> Result<MutexGuard<'static, Plan>> {
    let mut held = plan();
    if !std::mem::replace(&mut held.is_listening, true) {
        let hangup = (!ignores_hangup()).then_some(SIGHUP);
        let mut signals = Signals::new([SIGINT, SIGTERM, SIGXFSZ].into_iter().chain(hangup))?;
        thread::Builder::new().name("signals".into()).spawn(move || {
            // Once it is caught, the limit on a file's size fails a write as a full disk does.
            for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
                let deferred = plan().deferred.take();
                deferred.map_or_else(|| clean_up_and_die_of(signal), |handler| handler(signal));
            }
        })?;
    }
    Ok(held)
}

/// Whether the process runs under `nohup`, which a handler would undo. Where the system does not
/// tell, it is taken to.
fn ignores_hangup() -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok());
    mask.is_none_or(|mask| mask >> (SIGHUP - 1) & 1 == 1)
}
