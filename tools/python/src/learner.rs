//! Learners: counts of a stream in a file of fixed size.

use std::path::PathBuf;
use std::sync::Arc;

use patforest::learn::{self, Key, KeyKind, KeyQuery, LearnerOptions, Policy, Settings, Stats};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};

use crate::bridge::arguments::{Counted, SetIf, choice, in_batches, map_each};
use crate::bridge::{Out, Result, Watch, invalid};
use crate::corpus::{Corpus, Modelled};
use crate::reader::Reader;
use crate::writer::{Finish, Writer, build};

type Inner = learn::LearnerWriter;

/// About the bytes that are learnt between two looks for a signal.
const PIECE: usize = 256 << 10;

/// A commit of a learner. `cache` bounds the bytes that stay in memory.
#[pyclass(module = "patforest", extends = Corpus, frozen)]
pub struct Learner;

impl Learner {
    pub fn opened(this: &Bound<Self>) -> Result<Arc<Modelled<learn::Learner>>> {
        this.as_super().as_super().get().get()
    }

    fn initializer(reader: Reader) -> PyClassInitializer<Self> {
        PyClassInitializer::from(reader).add_subclass(Corpus).add_subclass(Self)
    }
}

/// The arguments of `keys`, which lexicons share.
pub fn key_query(
    [prefix, suffix, wildcard, start, stop]: [Option<String>; 5],
    limit: Option<usize>,
) -> KeyQuery {
    KeyQuery::new()
        .set_if(prefix, KeyQuery::prefix)
        .set_if(suffix, KeyQuery::suffix)
        .set_if(wildcard, KeyQuery::wildcard)
        .set_if(start, KeyQuery::from)
        .set_if(stop, KeyQuery::to)
        .set_if(limit, KeyQuery::limit)
}

#[pymethods]
impl Learner {
    #[new]
    #[pyo3(signature = (path, *, cache=None))]
    fn new(py: Python, path: PathBuf, cache: Option<u64>) -> Result<PyClassInitializer<Self>> {
        let open = |options: &_| learn::Learner::open_with(&path, options).map(Modelled::new);
        Reader::open(py, std::slice::from_ref(&path), cache, open).map(Self::initializer)
    }

    /// Writes a new learner of `texts`, and opens it. The options are those of
    /// `LearnerWriter.create`.
    #[classmethod]
    #[pyo3(signature = (path, texts, **options))]
    fn build<'py>(
        class: &Bound<'py, PyType>,
        path: PathBuf,
        texts: &Bound<'py, PyAny>,
        options: Option<&Bound<'py, PyDict>>,
    ) -> Result<Bound<'py, PyAny>> {
        build::<LearnerWriter>(class, path, ("learn_all", texts), options)
    }

    /// A reader of the newest commit. This one keeps its own.
    fn refresh(this: &Bound<Self>) -> Result<Py<Self>> {
        let learner = Self::opened(this)?;
        let newer = Modelled::new(this.py().detach(|| learner.file.refresh())?);
        Ok(Py::new(this.py(), Self::initializer(this.as_super().as_super().get().with(newer)))?)
    }

    /// The total of the keys that start with `prefix`.
    fn count(this: &Bound<Self>, prefix: &str) -> Result<u64> {
        let learner = Self::opened(this)?;
        Ok(this.py().detach(|| learner.file.count(prefix))?)
    }

    /// The count of `key` itself, if the learner holds it.
    fn get(this: &Bound<Self>, key: &str) -> Result<Option<u64>> {
        let learner = Self::opened(this)?;
        Ok(this.py().detach(|| learner.file.get(key))?)
    }

    /// The `count` of each prefix.
    fn count_each(this: &Bound<Self>, prefixes: &Bound<PyAny>) -> Result<Vec<u64>> {
        let learner = Self::opened(this)?;
        map_each(prefixes, move |prefix| learner.file.count(prefix))
    }

    /// The keys that meet every condition, by falling count. `stop` itself is left out.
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
        let learner = Self::opened(this)?;
        let query = key_query([prefix, suffix, wildcard, start, stop], limit);
        Watch::default().run(this.py(), move || Ok(Out(learner.file.keys(&query)?)))
    }

    /// What the learner was created with.
    #[getter]
    fn settings(this: &Bound<Self>) -> Result<Out<Settings>> {
        Ok(Out(Self::opened(this)?.file.settings()))
    }

    /// What it had done by this commit.
    #[getter]
    fn stats(this: &Bound<Self>) -> Result<Out<Stats>> {
        Ok(Out(Self::opened(this)?.file.stats()))
    }
}

/// The writer of a learner. Readers see its changes when it commits or closes.
#[pyclass(module = "patforest", extends = Writer, frozen)]
pub struct LearnerWriter;

impl Finish for Inner {
    fn finish(mut self: Box<Self>) -> patforest::Result<()> {
        self.commit()
    }
}

fn key_kind(lines: bool, words: Option<u32>, chars: Option<u32>) -> Result<KeyKind> {
    match (lines, words, chars) {
        (false, None, None) => Ok(KeyKind::Sistrings),
        (true, None, None) => Ok(KeyKind::Lines),
        (false, Some(words), None) => Ok(KeyKind::Words(words)),
        (false, None, Some(chars)) => Ok(KeyKind::Chars(chars)),
        _ => Err(invalid("give only one of lines, words and chars")),
    }
}

#[pymethods]
impl LearnerWriter {
    /// Starts a learner of `capacity` keys, or of `size` bytes. Its keys are `lines`, runs of so
    /// many `words` or `chars`, or by default sistrings to the end of their sentence.
    #[staticmethod]
    #[pyo3(signature = (
        path, *, capacity=None, size=None, lines=false, words=None, chars=None, key_bytes=None,
        policy="remember", window=None, overwrite=false,
    ))]
    fn create(
        py: Python,
        path: PathBuf,
        capacity: Option<u64>,
        size: Option<u64>,
        lines: bool,
        words: Option<u32>,
        chars: Option<u32>,
        key_bytes: Option<u32>,
        policy: &str,
        window: Option<u32>,
        overwrite: bool,
    ) -> Result<Py<Self>> {
        if capacity.is_some() && size.is_some() {
            return Err(invalid("give only one of capacity and size"));
        }
        let policies = [Policy::Remember, Policy::Frequency, Policy::Association];
        let options = LearnerOptions::new()
            .set_if(capacity, LearnerOptions::capacity)
            .set_if(size, LearnerOptions::size)
            .set_if(key_bytes, LearnerOptions::key_bytes)
            .set_if(window, LearnerOptions::window)
            .key_kind(key_kind(lines, words, chars)?)
            .policy(choice("policy", policy, &policies)?)
            .overwrite(overwrite);
        Writer::start(py, Self, path, Watch::default(), |path| Inner::create_with(path, &options))
    }

    /// Continues a learner exactly where its last commit left it.
    #[staticmethod]
    fn open(py: Python, path: PathBuf) -> Result<Py<Self>> {
        Writer::start(py, Self, path, Watch::default(), |path| Inner::open(path))
    }

    /// Cuts `text` into keys, and counts each.
    fn learn(this: &Bound<Self>, text: &str) -> Result {
        // No key crosses a line end, so Ctrl-C can be heard between lines.
        let mut rest = text;
        loop {
            let cut = rest.ceil_char_boundary(PIECE);
            let cut = rest[cut..].find('\n').map_or(rest.len(), |end| cut + end + 1);
            let (piece, after) = rest.split_at(cut);
            this.as_super().get().call(this.py(), |writer: &mut Inner| writer.add_text(piece))?;
            if after.is_empty() {
                return Ok(());
            }
            this.py().check_signals()?;
            rest = after;
        }
    }

    /// Learns each of `texts`.
    fn learn_all(this: &Bound<Self>, texts: &Bound<PyAny>) -> Result {
        in_batches(texts, |batch: Vec<String>| Self::learn(this, &batch.join("\n")))
    }

    /// Counts `key` as seen `weight` times.
    #[pyo3(signature = (key, weight=1))]
    fn add(this: &Bound<Self>, key: &str, weight: u64) -> Result {
        this.as_super().get().call(this.py(), |writer: &mut Inner| writer.add_weighted(key, weight))
    }

    /// Adds keys, `(key, weight)` pairs, or a mapping such as a `Counter`.
    fn add_all(this: &Bound<Self>, keys: &Bound<PyAny>) -> Result {
        let add = |writer: &mut Inner, Counted(key, weight)| writer.add_weighted(&key, weight);
        this.as_super().get().add_each(keys, add)
    }

    /// Deletes `key`, and gives its count if it was held.
    fn forget(this: &Bound<Self>, key: &str) -> Result<Option<u64>> {
        this.as_super().get().call(this.py(), |writer: &mut Inner| writer.forget(key))
    }

    /// Makes the changes so far durable and visible. This writes the whole file.
    fn commit(this: &Bound<Self>) -> Result {
        this.as_super().get().run(this.py(), Inner::commit)
    }

    /// What the learner has done so far, committed or not.
    #[getter]
    fn stats(this: &Bound<Self>) -> Result<Out<Stats>> {
        let stats = |writer: &mut Inner| patforest::Result::<_>::Ok(Out(writer.stats()));
        this.as_super().get().call(this.py(), stats)
    }
}
