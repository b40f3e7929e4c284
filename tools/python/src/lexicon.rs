//! Lexicons: words with counts, to correct against.

use std::path::PathBuf;
use std::sync::Arc;

use patforest::CacheStats;
use patforest::correct::{self, LexiconOptions};
use patforest::learn::Key;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};

use crate::bridge::arguments::Counted;
use crate::bridge::watch::warn;
use crate::bridge::{Out, Result, Watch};
use crate::index::Index;
use crate::learner::key_query;
use crate::reader::{Opened, Reader};
use crate::writer::{Finish, Writer, build};

type Inner = correct::LexiconWriter;

/// Words with counts, for a `Corrector`. `cache` bounds the bytes that stay in memory.
#[pyclass(module = "patforest", extends = Reader, frozen)]
pub struct Lexicon;

impl Opened for correct::Lexicon {
    fn cache_stats(&self) -> Option<CacheStats> {
        self.cache_stats()
    }
}

impl Lexicon {
    pub fn opened(this: &Bound<Self>) -> Result<Arc<correct::Lexicon>> {
        this.as_super().get().get()
    }
}

#[pymethods]
impl Lexicon {
    #[new]
    #[pyo3(signature = (path, *, cache=None))]
    fn new(py: Python, path: PathBuf, cache: Option<u64>) -> Result<PyClassInitializer<Self>> {
        let open = |options: &_| correct::Lexicon::open_with(&path, options);
        let reader = Reader::open(py, std::slice::from_ref(&path), cache, open)?;
        Ok(PyClassInitializer::from(reader).add_subclass(Self))
    }

    /// Writes a new lexicon of `words`, as `LexiconWriter.add_all` takes them, and opens it. The
    /// options are those of `LexiconWriter.create`.
    #[classmethod]
    #[pyo3(signature = (path, words, **options))]
    fn build<'py>(
        class: &Bound<'py, PyType>,
        path: PathBuf,
        words: &Bound<'py, PyAny>,
        options: Option<&Bound<'py, PyDict>>,
    ) -> Result<Bound<'py, PyAny>> {
        build::<LexiconWriter>(class, path, ("add_all", words), options)
    }

    /// The count of `word`, if the lexicon has it.
    fn get(this: &Bound<Self>, word: &str) -> Result<Option<u64>> {
        let lexicon = Self::opened(this)?;
        Ok(this.py().detach(|| lexicon.get(word))?)
    }

    /// The words that meet every condition, by falling count. `stop` itself is left out.
    #[pyo3(signature = (
        *, prefix=None, suffix=None, wildcard=None, start=None, stop=None, limit=None,
    ))]
    fn keys(
        this: &Bound<Self>,
        prefix: Option<String>,
        suffix: Option<String>,
        wildcard: Option<String>,
        start: Option<String>,
        stop: Option<String>,
        limit: Option<usize>,
    ) -> Result<Out<Vec<Key>>> {
        let lexicon = Self::opened(this)?;
        let query = key_query([prefix, suffix, wildcard, start, stop], limit);
        Watch::default().run(this.py(), move || Ok(Out(lexicon.keys(&query)?)))
    }

    /// The sum of all counts.
    #[getter]
    fn total(this: &Bound<Self>) -> Result<u64> {
        Ok(Self::opened(this)?.total())
    }

    fn __len__(this: &Bound<Self>) -> Result<usize> {
        Ok(Self::opened(this)?.len() as usize)
    }

    fn __contains__(this: &Bound<Self>, word: &str) -> Result<bool> {
        Ok(Self::get(this, word)?.is_some())
    }
}

/// The writer of a lexicon. The file appears, whole, when it closes.
#[pyclass(module = "patforest", extends = Writer, frozen)]
pub struct LexiconWriter;

impl Finish for Inner {
    fn finish(self: Box<Self>) -> patforest::Result<()> {
        Inner::finish(*self)
    }
}

fn warn_of_long_runs(py: Python, runs: u64) -> Result {
    if runs > 0 {
        warn(py, &format!("runs of over 256 letters are not words; {runs} left out"))?;
    }
    Ok(())
}

#[pymethods]
impl LexiconWriter {
    /// Starts a new lexicon.
    #[staticmethod]
    #[pyo3(signature = (path, *, overwrite=false, on_progress=None))]
    fn create(
        py: Python,
        path: PathBuf,
        overwrite: bool,
        on_progress: Option<Py<PyAny>>,
    ) -> Result<Py<Self>> {
        let watch = Watch::new(on_progress);
        let options = LexiconOptions::new().overwrite(overwrite).on_progress(watch.reporter());
        Writer::start(py, Self, path, watch, |path| Inner::create_with(path, &options))
    }

    /// Adds `count` to the count of `word`.
    #[pyo3(signature = (word, count=1))]
    fn add(this: &Bound<Self>, word: &str, count: u64) -> Result {
        this.as_super().get().call(this.py(), |writer: &mut Inner| writer.add(word, count))
    }

    /// Adds words, `(word, count)` pairs, or a mapping such as a `Counter`.
    fn add_all(this: &Bound<Self>, words: &Bound<PyAny>) -> Result {
        let add = |writer: &mut Inner, Counted(word, count)| writer.add(&word, count);
        this.as_super().get().add_each(words, add)
    }

    /// Counts each run of letters and digits in `text` as a word.
    fn add_text(this: &Bound<Self>, text: &str) -> Result {
        let add = |writer: &mut Inner| writer.add_text(text);
        warn_of_long_runs(this.py(), this.as_super().get().call(this.py(), add)?)
    }

    /// Counts the words of every document of `index`.
    fn add_index(this: &Bound<Self>, index: &Bound<Index>) -> Result {
        let index = Index::opened(index)?;
        let add = move |writer: &mut Inner| writer.add_index(&index);
        warn_of_long_runs(this.py(), this.as_super().get().run(this.py(), add)?)
    }
}
