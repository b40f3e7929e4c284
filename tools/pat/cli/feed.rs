//! Input for a command that must act on time and on signals, even while its pipe is silent.
//!
//! A thread of its own does the reading. Whatever it has handed over when a signal comes is still
//! delivered, so the command can commit all that it was given.

use std::ffi::c_int;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};
use std::{panic, thread};

use super::{Result, signals};

/// What a [`Feed`] yields.
pub enum Event<T> {
    /// The reader sent this.
    Item(T),
    /// The interval has passed since the last tick was dealt with.
    Tick,
}

/// An iterator of events that ends with its input, at an error, or at the first signal.
pub struct Feed<T> {
    /// `None` marks the end.
    items: Option<Receiver<Option<Result<T>>>>,
    interval: Option<Duration>,
    since: Option<Instant>,
    signal: Arc<OnceLock<c_int>>,
}

impl<T: Send + 'static> Feed<T> {
    /// Runs `read` on a thread. It passes each item, best a block of lines, to its argument, and
    /// returns when that gives `false`.
    pub fn spawn(
        interval: Option<Duration>,
        read: impl FnOnce(&mut dyn FnMut(T) -> bool) -> Result<()> + Send + 'static,
    ) -> Result<Self> {
        let (sender, items) = mpsc::sync_channel(2);
        let signal = Arc::new(OnceLock::new());
        let (caught, stopper) = (Arc::clone(&signal), sender.clone());
        signals::defer(move |number| {
            caught.get_or_init(|| number);
            // The queue may be full, and the signal thread must stay free for a second signal.
            thread::spawn(move || stopper.send(None).is_ok());
        })?;
        let stopped = Arc::clone(&signal);
        thread::Builder::new().name("input".into()).spawn(move || {
            let read =
                || read(&mut |item| sender.send(Some(Ok(item))).is_ok() && stopped.get().is_none());
            let result = panic::catch_unwind(panic::AssertUnwindSafe(read));
            let result = result.unwrap_or_else(|_| Err("the reading thread failed".into()));
            sender.send(result.err().map(Err)).is_ok()
        })?;
        Ok(Self { items: Some(items), interval, since: None, signal })
    }

    /// Call this once the writer is dropped. If a signal ended the feed, the process now dies of it.
    pub fn finish(self) {
        if let Some(&signal) = self.signal.get() {
            signals::die_of(signal);
        }
    }
}

impl<T> Iterator for Feed<T> {
    type Item = Result<Event<T>>;

    fn next(&mut self) -> Option<Self::Item> {
        let items = self.items.as_ref()?;
        // The first wait after a tick is a whole one, so that ticks never starve the items.
        let waited = self.since.map_or(Duration::ZERO, |since| since.elapsed());
        self.since.get_or_insert_with(Instant::now);
        let received = match self.interval.unwrap_or(Duration::MAX).checked_sub(waited) {
            Some(left) => items.recv_timeout(left),
            None => Err(RecvTimeoutError::Timeout),
        };
        match received {
            Ok(Some(Ok(item))) => Some(Ok(Event::Item(item))),
            Err(RecvTimeoutError::Timeout) => {
                self.since = None;
                Some(Ok(Event::Tick))
            }
            last => {
                self.items = None;
                last.ok()??.err().map(Err)
            }
        }
    }
}
