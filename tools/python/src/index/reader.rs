//! The reader of a text index, with all its searches.

use std::path::PathBuf;
use std::sync::Arc;

use patforest::extract::{Concordance, Occurrence};
use patforest::search::{Filter, Gram, Limits, Query, RepeatOptions, TopOptions};
use patforest::{ErrorKind, index};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyType};

use super::offsets::Mark;
use super::query::Compiler;
use super::{IndexWriter, OpenIndex};
use crate::bridge::arguments::{SetIf, in_batches, strings};
use crate::bridge::records::Listing;
use crate::bridge::stream::{AHEAD, Results};
use crate::bridge::{Out, Result, Watch, invalid};
use crate::corpus::Corpus;
use crate::reader::Reader;
use crate::writer::build;

/// A text index, or several files taken as one. `cache` bounds the bytes that stay in memory.
///
/// Offsets count characters, so they slice the `str` that `text` gives. `count`, `count_each`,
/// `find`, `find_documents` and `near` take `ignore_case`, `word`, and one of `regex`, `wildcard`
/// and `fuzzy`.
#[pyclass(module = "patforest", extends = Corpus, frozen)]
pub struct Index;

impl Index {
    pub fn opened(index: &Bound<Self>) -> Result<Arc<OpenIndex>> {
        reader(index).get()
    }
}

fn reader<'a>(index: &'a Bound<Index>) -> &'a Reader {
    index.as_super().as_super().get()
}

fn initializer(reader: Reader) -> PyClassInitializer<Index> {
    PyClassInitializer::from(reader).add_subclass(Corpus).add_subclass(Index)
}

/// What every search starts from.
fn begin(index: &Bound<Index>, timeout: Option<f64>) -> Result<(Arc<OpenIndex>, Limits, Watch)> {
    let watch = Watch::default();
    Ok((Index::opened(index)?, watch.limits(timeout)?, watch))
}

fn hits(
    this: &Bound<Index>,
    query: &Query,
    context: usize,
    limit: Option<usize>,
    timeout: Option<f64>,
) -> Result<Results> {
    let (index, limits, watch) = begin(this, timeout)?;
    let hits = index.find(query, &limits).context(context);
    index.results(watch, limit, hits, |ruler, hit| ruler.hit(hit))
}

#[pymethods]
impl Index {
    #[new]
    #[pyo3(signature = (path, *also, cache=None))]
    fn new(
        py: Python,
        path: PathBuf,
        also: Vec<PathBuf>,
        cache: Option<u64>,
    ) -> Result<PyClassInitializer<Self>> {
        let paths = [vec![path], also].concat();
        Ok(initializer(Reader::open(py, &paths, cache, |options| {
            let first = index::Index::open_with(&paths[0], options)?;
            paths[1..].iter().try_fold(first, |index, path| index.also(path)).map(OpenIndex::new)
        })?))
    }

    /// Writes a new index of `documents`, as `IndexWriter.add_all` takes them, and opens it. The
    /// options are those of `IndexWriter.create`.
    #[classmethod]
    #[pyo3(signature = (path, documents, **options))]
    fn build<'py>(
        class: &Bound<'py, PyType>,
        path: PathBuf,
        documents: &Bound<'py, PyAny>,
        options: Option<&Bound<'py, PyDict>>,
    ) -> Result<Bound<'py, PyAny>> {
        build::<IndexWriter>(class, path, ("add_all", documents), options)
    }

    /// A reader of the newest commit. This one keeps its own.
    fn refresh(this: &Bound<Self>) -> Result<Py<Self>> {
        let index = Index::opened(this)?;
        let newer = OpenIndex::new(this.py().detach(|| index.refresh())?);
        Ok(Py::new(this.py(), initializer(reader(this).with(newer)))?)
    }

    /// Where matches may start: at each `"char"` or each `"word"`.
    #[getter]
    fn points(this: &Bound<Self>) -> Result<String> {
        Ok(Index::opened(this)?.points().to_string())
    }

    /// The size of all documents in UTF-8.
    #[getter]
    fn text_bytes(this: &Bound<Self>) -> Result<u64> {
        Ok(Index::opened(this)?.text_bytes())
    }

    /// How many documents there are.
    #[getter]
    fn document_count(this: &Bound<Self>) -> Result<u64> {
        Ok(Index::opened(this)?.document_count())
    }

    /// Whether a document is called `name`.
    fn has_document(this: &Bound<Self>, name: &str) -> Result<bool> {
        match Index::opened(this)?.document(name) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
            found => Ok(found.map(|_| true)?),
        }
    }

    /// Every document, oldest first.
    fn documents(this: &Bound<Self>) -> Result<Results> {
        let index = Index::opened(this)?;
        Results::start(Watch::default(), AHEAD, move |sink| {
            let list = |found: index::Document| Listing(found.name().to_owned(), found.bytes());
            sink.take(index.documents().map(|document| document.map(list)))
        })
    }

    /// The text of the document called `name`; the first, if several files have one.
    fn text(this: &Bound<Self>, name: &str) -> Result<String> {
        let index = Index::opened(this)?;
        this.py().detach(|| Ok(index.document(name)?.text()?.to_owned()))
    }

    /// How often `pattern` occurs. Literal matches may overlap.
    #[pyo3(signature = (pattern, *, timeout=None, **syntax))]
    fn count(
        this: &Bound<Self>,
        pattern: &str,
        timeout: Option<f64>,
        syntax: Option<&Bound<PyDict>>,
    ) -> Result<u64> {
        if syntax.is_none() {
            let index = Index::opened(this)?;
            return Ok(this.py().detach(|| index.count(pattern))?);
        }
        let (index, limits, watch) = begin(this, timeout)?;
        let query = Compiler::new(syntax)?.compile(pattern)?;
        watch.run(this.py(), move || Ok(index.count_matches(&query, &limits)?))
    }

    /// The `count` of each pattern, faster than one call each.
    #[pyo3(signature = (patterns, **syntax))]
    fn count_each(
        this: &Bound<Self>,
        patterns: &Bound<PyAny>,
        syntax: Option<&Bound<PyDict>>,
    ) -> Result<Vec<u64>> {
        let (index, limits, watch) = begin(this, None)?;
        let (py, compiler, mut counts) = (this.py(), Compiler::new(syntax)?, Vec::new());
        in_batches(patterns, |batch: Vec<String>| {
            let (index, limits, compiler) = (index.clone(), limits.clone(), compiler.clone());
            counts.extend(match syntax {
                None => py.detach(|| index.count_each(&batch))?,
                Some(_) => watch.run(py, move || {
                    let count = |query| index.count_matches(&query, &limits);
                    batch.iter().map(|pattern| Ok(count(compiler.compile(pattern)?)?)).collect()
                })?,
            });
            Ok(())
        })?;
        Ok(counts)
    }

    /// The hits of `pattern` in document order, with `context` characters on each side.
    #[pyo3(signature = (pattern, *, context=0, limit=None, timeout=None, **syntax))]
    fn find(
        this: &Bound<Self>,
        pattern: &str,
        context: usize,
        limit: Option<usize>,
        timeout: Option<f64>,
        syntax: Option<&Bound<PyDict>>,
    ) -> Result<Results> {
        hits(this, &Compiler::new(syntax)?.compile(pattern)?, context, limit, timeout)
    }

    /// The documents that have `all` of some patterns, `any` of others, and `none` of the rest.
    #[pyo3(signature = (*, all=None, any=None, none=None, limit=None, timeout=None, **syntax))]
    fn find_documents(
        this: &Bound<Self>,
        all: Option<&Bound<PyAny>>,
        any: Option<&Bound<PyAny>>,
        none: Option<&Bound<PyAny>>,
        limit: Option<usize>,
        timeout: Option<f64>,
        syntax: Option<&Bound<PyDict>>,
    ) -> Result<Results> {
        let (index, limits, watch) = begin(this, timeout)?;
        let (compiler, mut filter) = (Compiler::new(syntax)?, Filter::new());
        for (patterns, add) in
            [all, any, none].into_iter().zip([Filter::all, Filter::any, Filter::none])
        {
            for pattern in strings(patterns)? {
                filter = add(filter, compiler.compile(&pattern)?);
            }
        }
        Results::of(watch, limit, index.find_documents(&filter, &limits))
    }

    /// Each hit of `first` with a hit of `second` that is at most `within` characters away.
    #[pyo3(signature = (first, second, within, *, ordered=false, limit=None, timeout=None, **syntax))]
    fn near(
        this: &Bound<Self>,
        first: &str,
        second: &str,
        within: usize,
        ordered: bool,
        limit: Option<usize>,
        timeout: Option<f64>,
        syntax: Option<&Bound<PyDict>>,
    ) -> Result<Results> {
        let (index, limits, watch) = begin(this, timeout)?;
        let compiler = Compiler::new(syntax)?;
        let pairs =
            index.near(&compiler.compile(first)?, &compiler.compile(second)?, within, &limits);
        index.results(watch, limit, pairs.ordered(ordered), |ruler, pair| ruler.pair(pair))
    }

    /// The places where the text sorts from `start` up to, but not including, `stop`.
    #[pyo3(signature = (start, stop, *, context=0, limit=None, timeout=None))]
    fn range(
        this: &Bound<Self>,
        start: &str,
        stop: &str,
        context: usize,
        limit: Option<usize>,
        timeout: Option<f64>,
    ) -> Result<Results> {
        hits(this, &Query::range(start, stop)?, context, limit, timeout)
    }

    /// How many places `range` would give.
    fn count_range(this: &Bound<Self>, start: &str, stop: &str) -> Result<u64> {
        let (index, query) = (Index::opened(this)?, Query::range(start, stop)?);
        Ok(this.py().detach(|| index.count_matches(&query, &Limits::new()))?)
    }

    /// The most frequent runs of so many `chars`, or of so many `words`, within lines.
    #[pyo3(signature = (*, chars=None, words=None, prefix="", limit=Some(20), timeout=None))]
    fn top(
        this: &Bound<Self>,
        chars: Option<usize>,
        words: Option<usize>,
        prefix: &str,
        limit: Option<usize>,
        timeout: Option<f64>,
    ) -> Result<Out<Vec<Gram>>> {
        let (index, limits, watch) = begin(this, timeout)?;
        let options = match (chars, words) {
            (Some(chars), None) => TopOptions::chars(chars),
            (None, Some(words)) => TopOptions::words(words),
            _ => return Err(invalid("give either chars or words")),
        };
        let options = options.prefix(prefix).limit(limit.unwrap_or(usize::MAX));
        watch.run(this.py(), move || Ok(Out(index.top(&options, &limits)?)))
    }

    /// The maximal repeats, longest first. This reads the whole index.
    #[pyo3(signature = (*, min_length=1, min_count=2, limit=Some(20), memory=None, timeout=None))]
    fn repeats(
        this: &Bound<Self>,
        min_length: usize,
        min_count: u64,
        limit: Option<usize>,
        memory: Option<u64>,
        timeout: Option<f64>,
    ) -> Result<Results> {
        let (index, limits, watch) = begin(this, timeout)?;
        let limits = limits.set_if(memory, Limits::memory);
        let options = RepeatOptions::new().min_length(min_length).min_count(min_count);
        let (options, shared) = (options.limit(limit.unwrap_or(usize::MAX)), index.clone());
        let repeats = watch.run(this.py(), move || Ok(shared.repeats(&options, &limits)?))?;
        index.results(watch, None, repeats, |ruler, repeat| ruler.repeat(repeat))
    }

    /// The maximal spans of `text`, of `min_length` characters or more, that the index has.
    #[pyo3(signature = (text, min_length=50, *, limit=None, timeout=None))]
    fn overlap(
        this: &Bound<Self>,
        text: String,
        min_length: usize,
        limit: Option<usize>,
        timeout: Option<f64>,
    ) -> Result<Results> {
        let (index, limits, watch) = begin(this, timeout)?;
        let (spans, mut mark) = (index.overlap(&text, min_length, &limits), Mark::default());
        Results::of(watch, limit, spans.map(move |span| mark.overlap(&text, span?)))
    }

    /// The places of each of `keywords`, with their pages: the index of a book.
    fn concordance<'py>(
        this: &Bound<'py, Self>,
        keywords: &Bound<PyAny>,
    ) -> Result<Bound<'py, PyDict>> {
        let (py, index, keywords) = (this.py(), Index::opened(this)?, strings(Some(keywords))?);
        let entries = Watch::default().run(py, move || {
            let (concordance, mut ruler) = (Concordance::new(&index), index.ruler());
            let mut entries = Vec::new();
            for keyword in keywords {
                let places = concordance.occurrences(&keyword)?.into_iter();
                let places = places.map(|place| ruler.occurrence(place));
                entries.push((keyword, Out(places.collect::<Result<Vec<Occurrence>, _>>()?)));
            }
            Ok(entries)
        })?;
        Ok(entries.into_py_dict(py)?)
    }
}
