//! What the readers of all four kinds share: closing, and pickling by path.

use std::any::Any;
use std::path::{self, PathBuf};
use std::sync::{Arc, Mutex};

use patforest::{CacheStats, ReadOptions};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyTuple};

use crate::bridge::arguments::SetIf;
use crate::bridge::recipe::{Reduced, reduce};
use crate::bridge::watch::lock;
use crate::bridge::{Out, Result, invalid};

/// One commit of a file.
pub trait Opened: Any + Send + Sync {
    fn cache_stats(&self) -> Option<CacheStats>;
}

/// One commit of a file, open for reading. Threads may share it, and it pickles as its path.
#[pyclass(module = "patforest", subclass, frozen)]
pub struct Reader {
    /// Locked only under the GIL, so never across a fork.
    opened: Mutex<Option<Arc<dyn Opened>>>,
    /// Absolute, and never empty.
    paths: Vec<PathBuf>,
    cache: Option<u64>,
}

impl Reader {
    pub fn open<T: Opened>(
        py: Python,
        paths: &[PathBuf],
        cache: Option<u64>,
        open: impl FnOnce(&ReadOptions) -> patforest::Result<T> + Send,
    ) -> Result<Self> {
        let opened = py.detach(|| open(&ReadOptions::new().set_if(cache, ReadOptions::cache)))?;
        let paths =
            paths.iter().map(path::absolute).collect::<Result<_, _>>().map_err(PyErr::from)?;
        Ok(Self { opened: Mutex::new(Some(Arc::new(opened))), paths, cache })
    }

    /// A reader of the same files that holds `opened`.
    pub fn with(&self, opened: impl Opened) -> Self {
        let opened = Mutex::new(Some(Arc::new(opened) as _));
        Self { opened, paths: self.paths.clone(), cache: self.cache }
    }

    /// What a subclass opened. It outlives a `close` on another thread.
    pub fn get<T: Opened>(&self) -> Result<Arc<T>> {
        let opened: Arc<dyn Any + Send + Sync> = self.opened()?;
        opened.downcast().map_err(|_| invalid("this kind of file cannot do that"))
    }

    fn opened(&self) -> Result<Arc<dyn Opened>> {
        let opened = lock(&self.opened).clone();
        opened.ok_or_else(|| invalid(format!("{}: the reader is closed", self.path().display())))
    }
}

#[pymethods]
impl Reader {
    /// The file; the first, if there are several.
    #[getter]
    fn path(&self) -> &PathBuf {
        &self.paths[0]
    }

    /// Whether `close` was called.
    #[getter]
    fn closed(&self) -> bool {
        lock(&self.opened).is_none()
    }

    /// Lets go of the file. Searches that have begun run to their end.
    fn close(&self) {
        lock(&self.opened).take();
    }

    /// What the pager has done, if the file was opened with `cache`.
    fn cache_stats(&self) -> Result<Option<Out<CacheStats>>> {
        Ok(self.opened()?.cache_stats().map(Out))
    }

    fn __enter__(this: Bound<Self>) -> Result<Bound<Self>> {
        this.get().opened().map(|_| this)
    }

    #[pyo3(signature = (*_exception))]
    fn __exit__(&self, _exception: &Bound<PyTuple>) {
        self.close();
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> Result<Reduced<'py>> {
        let (py, reader) = (this.py(), this.get());
        reader.opened()?;
        let keywords = [("cache", reader.cache)].into_py_dict(py)?;
        Ok(reduce(this, PyTuple::new(py, &reader.paths)?, &keywords)?)
    }

    fn __repr__(this: &Bound<Self>) -> PyResult<String> {
        let paths: Vec<_> = this.get().paths.iter().map(|path| format!("{path:?}")).collect();
        Ok(format!("{}({})", this.get_type().name()?, paths.join(", ")))
    }
}
