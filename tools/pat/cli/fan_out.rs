//! Answers a list of queries on several threads, and prints the answers in the list's order.
//!
//! Each thread in turn takes a block of lines, answers and formats it, and hands it in. Whichever
//! hands in the block that is due prints it, so no thread only reads or only writes.

use std::collections::BTreeMap;
use std::num::NonZero;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use patforest::index::MAX_PATTERN;
use patforest::input::{Line, Lines};

use super::{Printer, Result, Rows};

/// How many blocks may wait for a slow one, for each thread.
const LEAD: usize = 4;

/// Calls `answer` with the non-empty lines of each block; 0 `threads` is one for each core.
pub fn answer_all(
    lines: Lines,
    printer: &mut Printer,
    threads: usize,
    answer: impl Fn(&[&str], &mut Rows) -> Result<()> + Sync,
) -> Result<()> {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let threads = if threads == 0 { cores } else { threads.min(4 * cores) };
    let outlet = Outlet { printer, due: 0, waiting: BTreeMap::new(), outcome: Ok(()) };
    let shared = Shared {
        inlet: Mutex::new((Some(lines), 0)),
        outlet: Mutex::new(outlet),
        printed: Condvar::new(),
        lead: LEAD * threads,
    };
    thread::scope(|scope| {
        (1..threads).for_each(|_| _ = scope.spawn(|| shared.work(&answer)));
        shared.work(&answer);
    });
    shared.outlet.into_inner().unwrap_or_else(PoisonError::into_inner).outcome
}

struct Shared<'a> {
    /// The lines until they end or fail, and the number of the next block.
    inlet: Mutex<(Option<Lines>, usize)>,
    outlet: Mutex<Outlet<'a>>,
    printed: Condvar,
    lead: usize,
}

struct Outlet<'a> {
    printer: &'a mut Printer,
    due: usize,
    waiting: BTreeMap<usize, (Rows, Result<()>)>,
    outcome: Result<()>,
}

impl Shared<'_> {
    fn work(&self, answer: impl Fn(&[&str], &mut Rows) -> Result<()>) {
        let mut block = String::new();
        while let Some((number, read)) = self.take(&mut block) {
            let mut rows = lock(&self.outlet).printer.rows();
            let answered = read.and_then(|()| answer(&split(&block), &mut rows));
            let mut outlet = lock(&self.outlet);
            outlet.waiting.insert(number, (rows, answered));
            outlet.print_what_is_due();
            self.printed.notify_all();
            let is_ahead = |outlet: &mut Outlet<'_>| {
                outlet.outcome.is_ok() && outlet.waiting.len() > self.lead
            };
            let outlet =
                self.printed.wait_while(outlet, is_ahead).unwrap_or_else(PoisonError::into_inner);
            if outlet.outcome.is_err() {
                return;
            }
        }
    }

    /// Copies the next block, and gives its number.
    fn take(&self, block: &mut String) -> Option<(usize, Result<()>)> {
        let (lines, next) = &mut *lock(&self.inlet);
        let name = lines.as_ref()?.name().to_owned();
        let read = lines.as_mut()?.next_block().transpose().map(|read| {
            let Line { number, text, .. } = read?;
            text.clone_into(block);
            let is_long = |line: &str| line.len() > MAX_PATTERN;
            match is_long(text).then(|| text.lines().position(is_long)).flatten() {
                None => Ok(()),
                Some(index) => {
                    let (line, most) = (number + index as u64, MAX_PATTERN >> 10);
                    Err(format!("{name}: line {line}: a pattern is past the limit of {most} KiB")
                        .into())
                }
            }
        });
        if !matches!(read, Some(Ok(()))) {
            *lines = None;
        }
        *next += 1;
        Some((*next - 1, read?))
    }
}

impl Outlet<'_> {
    fn print_what_is_due(&mut self) {
        while self.outcome.is_ok()
            && let Some((rows, answered)) = self.waiting.remove(&self.due)
        {
            self.due += 1;
            // The next block may be long in coming, if someone is typing it.
            self.outcome =
                self.printer.write(rows).and_then(|()| self.printer.flush()).and(answered);
        }
    }
}

fn split(block: &str) -> Vec<&str> {
    let mut start = 0;
    let lines = memchr::memchr_iter(b'\n', block.as_bytes())
        .map(|end| &block[std::mem::replace(&mut start, end + 1)..end]);
    lines.filter(|line| !line.is_empty()).collect()
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
