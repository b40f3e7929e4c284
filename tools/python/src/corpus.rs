//! The work that takes a text index or a learner alike: the model, keywords and classes.

use std::sync::Arc;

use patforest::extract::{Keyword, KeywordOptions, Method};
use patforest::model::{self, Classification, Model, NextOptions, Prediction};
use patforest::{CacheStats, learn};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyMapping, PyTuple};

use crate::bridge::arguments::{SetIf, map_each, named_choice, strings};
use crate::bridge::recipe::{Reduced, reduce};
use crate::bridge::watch::run_sized;
use crate::bridge::{Out, Result, Watch};
use crate::index::OpenIndex;
use crate::reader::{Opened, Reader};

const METHODS: [(&str, Method); 3] =
    [("words", Method::Words), ("terms", Method::Terms), ("se", Method::Se)];

/// An `Index` or a `Learner`: text that has been counted.
#[pyclass(module = "patforest", extends = Reader, subclass, frozen)]
pub struct Corpus;

/// A corpus with its model, which keeps a cache from call to call.
pub struct Modelled<T> {
    pub file: T,
    model: Model,
}

impl<T: Clone + Into<model::Corpus>> Modelled<T> {
    pub fn new(file: T) -> Self {
        Self { model: Model::new(file.clone()), file }
    }

    fn parts(&self) -> (model::Corpus, Model) {
        (self.file.clone().into(), self.model.clone())
    }
}

impl Opened for Modelled<learn::Learner> {
    fn cache_stats(&self) -> Option<CacheStats> {
        self.file.cache_stats()
    }
}

fn parts(corpus: &Bound<Corpus>) -> Result<(model::Corpus, Model)> {
    let reader = corpus.as_super().get();
    match reader.get::<OpenIndex>() {
        Ok(index) => Ok(index.modelled.parts()),
        Err(_) => Ok(reader.get::<Modelled<learn::Learner>>()?.parts()),
    }
}

#[pymethods]
impl Corpus {
    /// The characters or `words` that follow `context` (`left`: precede it), most frequent first.
    /// It backs off to the longest part of `context` that was seen, but not below `min_context`.
    #[pyo3(signature = (
        context, *, words=false, left=false, min_context=0, limit=Some(20), timeout=None,
    ))]
    fn next(
        this: &Bound<Self>,
        context: String,
        words: bool,
        left: bool,
        min_context: usize,
        limit: Option<usize>,
        timeout: Option<f64>,
    ) -> Result<Out<Vec<Prediction>>> {
        let ((_, model), watch) = (parts(this)?, Watch::default());
        let options = NextOptions::new().words(words).left(left).min_context(min_context);
        let (options, limits) = (options.set_if(limit, NextOptions::limit), watch.limits(timeout)?);
        let predict = move || Ok(Out(model.next(&context, &options, &limits)?));
        // Only the next character is found in the tree alone; the rest reads beside each hit.
        if words || left { watch.run(this.py(), predict) } else { this.py().detach(predict) }
    }

    /// The smoothed probability that `character` follows `context`.
    fn probability(this: &Bound<Self>, context: &str, character: char) -> Result<f64> {
        let (_, model) = parts(this)?;
        Ok(this.py().detach(|| model.probability(context, character))?)
    }

    /// The bits per character of `text`: the fewer, the more it is like the corpus.
    fn score(this: &Bound<Self>, text: String) -> Result<f64> {
        let (_, model) = parts(this)?;
        run_sized(this.py(), text.len(), move || Ok(model.score(&text)?))
    }

    /// The `score` of each text.
    fn score_each(this: &Bound<Self>, texts: &Bound<PyAny>) -> Result<Vec<f64>> {
        let (_, model) = parts(this)?;
        map_each(texts, move |text| model.score(text))
    }

    /// Words, names and terms, best first, found without a dictionary.
    #[pyo3(signature = (
        *, method=None, min_count=None, se=None, max_length=None, exclude=None, background=None,
        limit=None, threads=0, on_progress=None,
    ))]
    fn keywords(
        this: &Bound<Self>,
        method: Option<&str>,
        min_count: Option<u64>,
        se: Option<f64>,
        max_length: Option<usize>,
        exclude: Option<&Bound<PyAny>>,
        background: Option<&Bound<Self>>,
        limit: Option<usize>,
        threads: usize,
        on_progress: Option<Py<PyAny>>,
    ) -> Result<Out<Vec<Keyword>>> {
        let (corpus, _) = parts(this)?;
        let watch = Watch::new(on_progress);
        let method = method.map(|name| named_choice("method", name, &METHODS)).transpose()?;
        let background = background.map(parts).transpose()?.map(|(corpus, _)| corpus);
        let options = KeywordOptions::new()
            .set_if(method, KeywordOptions::method)
            .set_if(min_count, KeywordOptions::min_count)
            .set_if(se, KeywordOptions::se)
            .set_if(max_length, KeywordOptions::max_length)
            .set_if(background, KeywordOptions::background)
            .set_if(limit, KeywordOptions::limit)
            .exclude(strings(exclude)?)
            .threads(threads)
            .on_progress(watch.reporter());
        watch.run(this.py(), move || Ok(Out(corpus.keywords(&options)?)))
    }
}

/// Chooses among classes. `classes` maps the name of each to an index or a learner of examples.
#[pyclass(module = "patforest", frozen)]
pub struct Classifier {
    classifier: Arc<model::Classifier>,
    classes: Py<PyDict>,
}

#[pymethods]
impl Classifier {
    #[new]
    fn new(classes: &Bound<PyMapping>) -> Result<Self> {
        let (copy, mut corpora) = (PyDict::new(classes.py()), Vec::new());
        for (name, corpus) in classes.items()?.extract::<Vec<(String, Bound<Corpus>)>>()? {
            copy.set_item(&name, &corpus)?;
            corpora.push((name, parts(&corpus)?.0));
        }
        Ok(Self { classifier: Arc::new(model::Classifier::new(corpora)?), classes: copy.unbind() })
    }

    /// The best class for `text`, and the probability of each.
    fn classify(&self, py: Python, text: String) -> Result<Out<Classification>> {
        let classifier = self.classifier.clone();
        run_sized(py, text.len(), move || Ok(Out(classifier.classify(&text)?)))
    }

    /// What `classify` gives for each text.
    fn classify_each(&self, texts: &Bound<PyAny>) -> Result<Out<Vec<Classification>>> {
        let classifier = self.classifier.clone();
        map_each(texts, move |text| classifier.classify(text)).map(Out)
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Reduced<'py>> {
        let py = this.py();
        reduce(this, PyTuple::new(py, [&this.get().classes])?, &PyDict::new(py))
    }
}
