//! The writer of a text index.

use std::path::PathBuf;

use patforest::index::{self, Changes, IndexOptions, Points};
use pyo3::prelude::*;

use crate::bridge::arguments::{Named, SetIf, choice};
use crate::bridge::{Out, Result, Watch};
use crate::writer::{Finish, Writer};

type Inner = index::IndexWriter;

/// The writer of a text index. Readers see its changes all at once, when it commits or closes.
#[pyclass(module = "patforest", extends = Writer, frozen)]
pub struct IndexWriter;

impl Finish for Inner {
    fn finish(mut self: Box<Self>) -> patforest::Result<()> {
        self.commit().map(drop)
    }
}

fn options(memory: Option<u64>, threads: usize, watch: &Watch) -> IndexOptions {
    let options = IndexOptions::new().set_if(memory, IndexOptions::memory);
    options.threads(threads).on_progress(watch.reporter())
}

#[pymethods]
impl IndexWriter {
    /// Starts a new index, which appears with its first commit. `memory` is in bytes, by default
    /// half of the machine's; 0 `threads` are one for each core.
    #[staticmethod]
    #[pyo3(signature = (
        path, *, points="char", overwrite=false, memory=None, threads=0, on_progress=None,
    ))]
    fn create(
        py: Python,
        path: PathBuf,
        points: &str,
        overwrite: bool,
        memory: Option<u64>,
        threads: usize,
        on_progress: Option<Py<PyAny>>,
    ) -> Result<Py<Self>> {
        let watch = Watch::new(on_progress);
        let points = choice("points", points, &[Points::Char, Points::Word])?;
        let options = options(memory, threads, &watch).points(points).overwrite(overwrite);
        Writer::start(py, Self, path, watch, |path| Inner::create_with(path, &options))
    }

    /// Opens an index to change it.
    #[staticmethod]
    #[pyo3(signature = (path, *, memory=None, threads=0, on_progress=None))]
    fn open(
        py: Python,
        path: PathBuf,
        memory: Option<u64>,
        threads: usize,
        on_progress: Option<Py<PyAny>>,
    ) -> Result<Py<Self>> {
        let watch = Watch::new(on_progress);
        let options = options(memory, threads, &watch);
        Writer::start(py, Self, path, watch, |path| Inner::open_with(path, &options))
    }

    /// Adds a document after all others. One that has the same name is removed.
    fn add(this: &Bound<Self>, name: &str, text: &str) -> Result {
        this.as_super().get().call(this.py(), |writer: &mut Inner| writer.add(name, text))
    }

    /// Adds `(name, text)` pairs, or a mapping of names to texts. Texts without names are called
    /// "0", "1" and so on by their place, and so replace those of an earlier call.
    fn add_all(this: &Bound<Self>, documents: &Bound<PyAny>) -> Result {
        let add = |writer: &mut Inner, Named(name, text)| writer.add(&name, &text);
        this.as_super().get().add_each(documents, add)
    }

    /// Removes the document called `name`.
    fn remove(this: &Bound<Self>, name: &str) -> Result {
        this.as_super().get().call(this.py(), |writer: &mut Inner| writer.remove(name))
    }

    /// Makes the changes so far durable and visible.
    fn commit(this: &Bound<Self>) -> Result<Out<Changes>> {
        this.as_super().get().run(this.py(), Inner::commit).map(Out)
    }

    /// Commits, and rewrites the index into as few segments as `memory` allows.
    fn compact(this: &Bound<Self>) -> Result<Out<Changes>> {
        this.as_super().get().run(this.py(), Inner::compact).map(Out)
    }
}
