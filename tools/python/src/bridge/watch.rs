//! Runs long work on a thread of its own, while the caller's thread stays free for Python.
//!
//! Only the caller's thread ever runs Python code: signal handlers, progress callbacks and
//! warnings. So work that was abandoned cannot trip over an interpreter that is shutting down.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{mem, panic, thread};

use patforest::Progress;
use patforest::input::Notice;
use patforest::search::Limits;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use super::{Record, Result, invalid};

/// How often a waiting thread looks for signals and news.
const POLL: Duration = Duration::from_millis(50);
/// Work on less text than this ends too soon to be worth a thread.
const BRIEF: usize = 4096;

/// What passes between some work and the thread that waits for it.
#[derive(Default)]
pub struct Watch {
    cancelled: Arc<AtomicBool>,
    news: Arc<Mutex<News>>,
    on_progress: Option<Py<PyAny>>,
}

#[derive(Default)]
struct News {
    progress: Option<Progress>,
    notices: Vec<String>,
}

/// Locks what a panic cannot leave half changed.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` without the GIL, and on a thread that can be abandoned if it has many `bytes` to do.
pub fn run_sized<T: Send + 'static>(
    py: Python,
    bytes: usize,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    if bytes < BRIEF { py.detach(work) } else { Watch::default().run(py, work) }
}

impl Watch {
    pub fn new(on_progress: Option<Py<PyAny>>) -> Self {
        Self { on_progress, ..Self::default() }
    }

    /// Limits under which a search ends when this is cancelled, or after `timeout` seconds.
    pub fn limits(&self, timeout: Option<f64>) -> Result<Limits> {
        let limits = Limits::new().cancel(self.cancelled.clone());
        match timeout.map(Duration::try_from_secs_f64) {
            None => Ok(limits),
            Some(Ok(time)) => Ok(limits.time(time)),
            Some(Err(_)) => Err(invalid("timeout is a number of seconds from 0, or None")),
        }
    }

    /// A progress callback. Work that takes no [`Limits`] is cancelled by unwinding out of it.
    pub fn reporter(&self) -> impl Fn(Progress) + Send + Sync + 'static {
        let (cancelled, news) = (self.cancelled.clone(), self.news.clone());
        move |progress| match cancelled.load(Relaxed) {
            true => panic::resume_unwind(Box::new(())),
            false => lock(&news).progress = Some(progress),
        }
    }

    /// A callback whose notices become warnings.
    pub fn listener(&self) -> impl Fn(Notice) + Send + Sync + 'static {
        let news = self.news.clone();
        move |notice| lock(&news).notices.push(notice.to_string())
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    /// Runs `work` and waits for it. If an exception ends the wait, the work is cancelled.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (sender, receiver) = mpsc::channel();
        spawn(move || drop(sender.send(work())))?;
        self.receive(py, &Mutex::new(receiver))?
    }

    /// Waits for the next message of some work, which sends one before it ends unless it panics.
    pub fn receive<T: Send>(&self, py: Python, receiver: &Mutex<Receiver<T>>) -> Result<T> {
        loop {
            let received = py.detach(|| lock(receiver).recv_timeout(POLL));
            self.attend(py).inspect_err(|_| self.cancel())?;
            match received {
                Ok(message) => return Ok(message),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("the work ended with no result").into());
                }
            }
        }
    }

    /// Runs signal handlers, and passes on the news.
    pub fn attend(&self, py: Python) -> PyResult<()> {
        py.check_signals()?;
        let News { progress, notices } = mem::take(&mut *lock(&self.news));
        if let (Some(callback), Some(progress)) = (&self.on_progress, progress) {
            callback.call1(py, (progress.into_record(py)?,))?;
        }
        notices.iter().try_for_each(|notice| warn(py, notice))
    }
}

pub fn spawn(work: impl FnOnce() + Send + 'static) -> PyResult<()> {
    Ok(thread::Builder::new().name("patforest".into()).spawn(work).map(drop)?)
}

/// Says that something in the input was guessed or left out.
pub fn warn(py: Python, message: &str) -> PyResult<()> {
    let category = py.import("patforest.errors")?.getattr("InputWarning")?;
    py.import("warnings")?.call_method1("warn", (message, category)).map(drop)
}
