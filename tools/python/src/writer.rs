//! What the writers of all four kinds share: closing, and being interrupted.
//!
//! A writer whose long work was interrupted is closed from then on. Its thread drops it at the next
//! report of progress, which discards what was not committed.

use std::any::Any;
use std::path::{self, Path, PathBuf};
use std::sync::{Arc, Mutex, Weak};
use std::{fs, process};

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};
use pyo3::{PyClass, PyTypeInfo};

use crate::bridge::arguments::{Item, in_batches};
use crate::bridge::error::Failure;
use crate::bridge::local::Local;
use crate::bridge::watch::lock;
use crate::bridge::{Result, Watch, invalid};

/// A writer of the library.
pub trait Finish: Any + Send {
    /// Makes all its work durable.
    fn finish(self: Box<Self>) -> patforest::Result<()>;
}

/// Empty once the writer is closed. Calls from several threads take turns at it.
type Slot = Mutex<Option<Box<dyn Finish>>>;

/// The drafts of interrupted writers, each with its process and the slot that its thread holds.
static ABANDONED: Mutex<Vec<(PathBuf, u32, Weak<Slot>)>> = Mutex::new(Vec::new());

/// The one writer of a file. A `with` block closes it, or on an exception aborts it.
#[pyclass(module = "patforest", subclass, frozen)]
pub struct Writer {
    slot: Local<Mutex<Option<Arc<Slot>>>>,
    watch: Watch,
    path: PathBuf,
}

impl Writer {
    /// An object of a `subclass`. The options that `open` uses must report progress to `watch`.
    pub fn start<S: PyClass<BaseType = Self>, W: Finish>(
        py: Python,
        subclass: S,
        path: PathBuf,
        watch: Watch,
        open: impl FnOnce(&Path) -> patforest::Result<W> + Send,
    ) -> Result<Py<S>> {
        // A later change of the working folder must not move the file.
        let path = path::absolute(&path).unwrap_or(path);
        let slot: Slot = Mutex::new(Some(Box::new(py.detach(|| open(&path))?)));
        let base = Self { slot: Local::new(Mutex::new(Some(Arc::new(slot)))), watch, path };
        Ok(Py::new(py, PyClassInitializer::from(base).add_subclass(subclass))?)
    }

    /// Does brief work with the writer of a subclass.
    pub fn call<W: Finish, T: Send, E: Into<Failure>>(
        &self,
        py: Python,
        work: impl FnOnce(&mut W) -> Result<T, E> + Send,
    ) -> Result<T> {
        let slot = self.slot()?;
        py.detach(|| with_writer(&slot, work))
    }

    /// Does work that may be long.
    pub fn run<W: Finish, T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&mut W) -> patforest::Result<T> + Send + 'static,
    ) -> Result<T> {
        self.run_on(py, self.slot()?, |slot| with_writer(slot, work))
    }

    /// Calls `add` for each of `items`.
    pub fn add_each<W: Finish, T: Item, E: Into<Failure>>(
        &self,
        items: &Bound<PyAny>,
        add: impl Fn(&mut W, T) -> Result<(), E> + Sync,
    ) -> Result {
        in_batches(items, |batch| {
            self.call(items.py(), |writer| batch.into_iter().try_for_each(|item| add(writer, item)))
        })
    }

    fn run_on<T: Send + 'static>(
        &self,
        py: Python,
        slot: Arc<Slot>,
        work: impl FnOnce(&Slot) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let held = Arc::downgrade(&slot);
        let result = self.watch.run(py, move || work(&slot));
        if self.watch.is_cancelled() {
            lock(self.slot.get()?).take();
            lock(&ABANDONED).push((patforest::draft_path(&self.path), process::id(), held));
        }
        result
    }

    fn slot(&self) -> Result<Arc<Slot>> {
        lock(self.slot.get()?).clone().ok_or_else(closed)
    }
}

fn with_writer<W: Finish, T, E: Into<Failure>>(
    slot: &Slot,
    work: impl FnOnce(&mut W) -> Result<T, E>,
) -> Result<T> {
    let mut slot = lock(slot);
    // It is out of its slot meanwhile, so that unwinding drops it.
    let mut writer = slot.take().ok_or_else(closed)?;
    let result = (&mut *writer as &mut dyn Any).downcast_mut().map(work);
    *slot = Some(writer);
    result.expect("a subclass asks for the writer that it started").map_err(Into::into)
}

fn closed() -> Failure {
    invalid("the writer is closed")
}

#[pymethods]
impl Writer {
    /// The file.
    #[getter]
    fn path(&self) -> &Path {
        &self.path
    }

    /// Whether the writer was closed, aborted or interrupted.
    #[getter]
    fn closed(&self) -> bool {
        self.slot().is_err()
    }

    /// Makes all changes durable and visible, and lets go of the file.
    fn close(&self, py: Python) -> Result {
        let Some(slot) = lock(self.slot.get()?).take() else { return Ok(()) };
        self.run_on(py, slot, |slot| Ok(lock(slot).take().map_or(Ok(()), Finish::finish)?))
    }

    /// Discards what was not committed, and lets go of the file.
    fn abort(&self, py: Python) {
        if let Some(slot) = self.slot.get().ok().and_then(|slot| lock(slot).take()) {
            py.detach(|| drop(lock(&slot).take()));
        }
    }

    fn __enter__(this: Bound<Self>) -> Result<Bound<Self>> {
        this.get().slot().map(|_| this)
    }

    #[pyo3(signature = (kind, _value, _traceback, /))]
    fn __exit__(
        &self,
        py: Python,
        kind: Option<&Bound<PyAny>>,
        _value: &Bound<PyAny>,
        _traceback: &Bound<PyAny>,
    ) -> Result {
        if kind.is_none() {
            return self.close(py);
        }
        self.abort(py);
        Ok(())
    }
}

/// Writes a new file with a `W` made with `options`, by passing `items` to its method `add`, and
/// opens it as a `reader`.
pub fn build<'py, W: PyTypeInfo>(
    reader: &Bound<'py, PyType>,
    path: PathBuf,
    (add, items): (&str, &Bound<'py, PyAny>),
    options: Option<&Bound<'py, PyDict>>,
) -> Result<Bound<'py, PyAny>> {
    let py = reader.py();
    let object = W::type_object(py).call_method("create", (path,), options)?;
    let writer = object.cast::<Writer>().map_err(PyErr::from)?.get();
    object.call_method1(add, (items,)).inspect_err(|_| writer.abort(py))?;
    writer.close(py)?;
    Ok(reader.call1((&writer.path,))?)
}

/// Removes the drafts of interrupted writers that are still at work as the process ends.
#[pyfunction]
pub fn remove_abandoned_drafts() {
    for (draft, process, slot) in lock(&ABANDONED).drain(..) {
        if process == process::id() && slot.strong_count() > 0 {
            drop(fs::remove_file(draft));
        }
    }
}
