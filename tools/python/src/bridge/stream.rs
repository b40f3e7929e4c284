//! A Python iterator over results that another thread finds, a bounded number ahead.

use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::vec;

use pyo3::prelude::*;

use super::local::Local;
use super::watch::{lock, spawn};
use super::{Record, Result, Watch};

/// How far ahead to be when results are small.
pub const AHEAD: usize = 256;

type Pending = Box<dyn for<'py> FnOnce(Python<'py>) -> PyResult<Bound<'py, PyAny>> + Send + Sync>;
/// The last is the end, or an error.
type Message = Result<Option<Pending>>;

/// Results that are found as they are asked for. Dropping the iterator ends the search.
#[pyclass(module = "patforest._native")]
pub struct Results {
    receiver: Local<Mutex<Receiver<Message>>>,
    received: vec::IntoIter<Message>,
    watch: Watch,
}

/// Where a search puts its results.
pub struct Sink(SyncSender<Message>);

impl Sink {
    /// Passes on `items`, up to the first error or until nobody listens.
    pub fn take<T: Record + Send + Sync + 'static>(
        &self,
        items: impl Iterator<Item = patforest::Result<T>>,
    ) -> Result {
        for item in items {
            let item = item?;
            if self.0.send(Ok(Some(Box::new(|py| item.into_record(py))))).is_err() {
                break;
            }
        }
        Ok(())
    }
}

impl Results {
    pub fn start(
        watch: Watch,
        ahead: usize,
        search: impl FnOnce(&Sink) -> Result + Send + 'static,
    ) -> Result<Self> {
        let (sender, receiver) = mpsc::sync_channel(ahead);
        spawn(move || {
            let sink = Sink(sender);
            let end = search(&sink).map(|()| None);
            drop(sink.0.send(end));
        })?;
        let receiver = Local::new(Mutex::new(receiver));
        Ok(Self { receiver, received: Vec::new().into_iter(), watch })
    }

    /// The first `limit` of `items`, which are small.
    pub fn of<T: Record + Send + Sync + 'static>(
        watch: Watch,
        limit: Option<usize>,
        items: impl Iterator<Item = patforest::Result<T>> + Send + 'static,
    ) -> Result<Self> {
        Self::start(watch, AHEAD, move |sink| sink.take(items.take(limit.unwrap_or(usize::MAX))))
    }

    fn next_message(&mut self, py: Python) -> Message {
        if let Some(message) = self.received.next() {
            return message;
        }
        let receiver = self.receiver.get()?;
        let first = self.watch.receive(py, receiver)?;
        self.received = lock(receiver).try_iter().take(AHEAD).collect::<Vec<_>>().into_iter();
        // A notice that came with the last of these would otherwise never be heard.
        self.watch.attend(py)?;
        first
    }
}

#[pymethods]
impl Results {
    fn __iter__(this: Bound<Self>) -> Bound<Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> Result<Option<Bound<'py, PyAny>>> {
        if self.watch.is_cancelled() {
            return Ok(None);
        }
        match self.next_message(py) {
            Ok(Some(pending)) => Ok(Some(pending(py)?)),
            end => {
                self.watch.cancel();
                end.map(|_| None)
            }
        }
    }
}

impl Drop for Results {
    fn drop(&mut self) {
        self.watch.cancel();
    }
}
