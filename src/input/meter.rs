//! Counts the stored bytes that have been read, over all the files of a run.

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::InputOptions;
use crate::progress::Reporter;

#[derive(Clone, Debug)]
pub struct Meter {
    done: Arc<AtomicU64>,
    total: u64,
    reporter: Reporter,
}

impl Meter {
    /// `total` is only asked for if somebody listens.
    pub fn new(options: &InputOptions, total: impl FnOnce() -> Option<u64>) -> Self {
        let total = options.reporter.as_ref().and_then(|_| total()).unwrap_or(0);
        Self { done: Arc::default(), total, reporter: options.reporter.clone().unwrap_or_default() }
    }

    /// Counts what is read from `reader`, which is thought to hold `size` bytes.
    pub fn watch<R: Read>(&self, reader: R, size: u64) -> Metered<R> {
        Metered { reader, left: size, meter: self.clone() }
    }

    fn add(&self, bytes: u64) {
        if bytes > 0 {
            let done = self.done.fetch_add(bytes, Ordering::Relaxed) + bytes;
            self.reporter.report("reading", done, self.total);
        }
    }
}

pub struct Metered<R> {
    reader: R,
    left: u64,
    meter: Meter,
}

impl<R: Read> Read for Metered<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.reader.read(buffer)?;
        self.left = self.left.saturating_sub(length as u64);
        self.meter.add(length as u64);
        Ok(length)
    }
}

impl<R> Drop for Metered<R> {
    /// A file that is skipped is done too.
    fn drop(&mut self) {
        self.meter.add(self.left);
    }
}
