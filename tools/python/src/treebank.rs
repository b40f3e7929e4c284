//! Treebanks. A tree crosses as text, in brackets or in CoNLL-U.

use std::path::PathBuf;
use std::sync::Arc;

use patforest::CacheStats;
use patforest::trees::{self, Leaf, Match, SimilarOptions, Tree, TreebankOptions};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};

use crate::bridge::arguments::{Named, SetIf};
use crate::bridge::{Out, Result, Watch, invalid};
use crate::reader::{Opened, Reader};
use crate::writer::{Finish, Writer, build};

type Inner = trees::TreebankWriter;

/// Trees, searched by similarity. `cache` bounds the bytes that stay in memory.
#[pyclass(module = "patforest", extends = Reader, frozen)]
pub struct Treebank;

impl Opened for trees::Treebank {
    fn cache_stats(&self) -> Option<CacheStats> {
        self.cache_stats()
    }
}

fn opened(treebank: &Bound<Treebank>) -> Result<Arc<trees::Treebank>> {
    treebank.as_super().get().get()
}

fn one_tree(text: &str, leaf: Leaf) -> Result<Tree> {
    let mut trees = trees::parse(text, leaf);
    match (trees.next().transpose()?, trees.next().transpose()?) {
        (Some(tree), None) => Ok(tree),
        _ => Err(invalid("give exactly one tree, as in '(S (N owl))'")),
    }
}

#[pymethods]
impl Treebank {
    #[new]
    #[pyo3(signature = (path, *, cache=None))]
    fn new(py: Python, path: PathBuf, cache: Option<u64>) -> Result<PyClassInitializer<Self>> {
        let open = |options: &_| trees::Treebank::open_with(&path, options);
        let reader = Reader::open(py, std::slice::from_ref(&path), cache, open)?;
        Ok(PyClassInitializer::from(reader).add_subclass(Self))
    }

    /// Writes a new treebank of `trees`, as `TreebankWriter.add_all` takes them, and opens it. The
    /// options are those of `TreebankWriter.create`.
    #[classmethod]
    #[pyo3(signature = (path, trees, **options))]
    fn build<'py>(
        class: &Bound<'py, PyType>,
        path: PathBuf,
        trees: &Bound<'py, PyAny>,
        options: Option<&Bound<'py, PyDict>>,
    ) -> Result<Bound<'py, PyAny>> {
        build::<TreebankWriter>(class, path, ("add_all", trees), options)
    }

    /// The trees within `max_cost` of `tree`, or the `nearest` so many, by rising cost. A leaf with
    /// another label costs `label_cost`, and one that only one tree has `structure_cost`.
    #[pyo3(signature = (tree, *, max_cost=None, nearest=None, label_cost=1.0, structure_cost=2.0))]
    fn similar(
        this: &Bound<Self>,
        tree: String,
        max_cost: Option<f64>,
        nearest: Option<usize>,
        label_cost: f64,
        structure_cost: f64,
    ) -> Result<Out<Vec<Match>>> {
        let treebank = opened(this)?;
        let options = SimilarOptions::new()
            .set_if(max_cost, SimilarOptions::max_cost)
            .set_if(nearest, SimilarOptions::nearest)
            .label_cost(label_cost)
            .structure_cost(structure_cost);
        Watch::default().run(this.py(), move || {
            let tree = one_tree(&tree, treebank.leaf())?;
            Ok(Out(treebank.similar(&tree, &options)?.collect::<Result<_, _>>()?))
        })
    }

    /// The column of CoNLL-U that labels the leaves.
    #[getter]
    fn leaf(this: &Bound<Self>) -> Result<String> {
        Ok(opened(this)?.leaf().to_string())
    }

    fn __len__(this: &Bound<Self>) -> Result<usize> {
        Ok(opened(this)?.len() as usize)
    }
}

/// The writer of a treebank. The file appears, whole, when it closes.
#[pyclass(module = "patforest", extends = Writer, frozen)]
pub struct TreebankWriter(Leaf);

impl Finish for Inner {
    fn finish(self: Box<Self>) -> patforest::Result<()> {
        Inner::finish(*self)
    }
}

#[pymethods]
impl TreebankWriter {
    /// Starts a new treebank. `leaf` is the column of CoNLL-U that labels the leaves.
    #[staticmethod]
    #[pyo3(signature = (path, *, leaf="form", overwrite=false, on_progress=None))]
    fn create(
        py: Python,
        path: PathBuf,
        leaf: &str,
        overwrite: bool,
        on_progress: Option<Py<PyAny>>,
    ) -> Result<Py<Self>> {
        let (leaf, watch) = (leaf.parse()?, Watch::new(on_progress));
        let options =
            TreebankOptions::new().leaf(leaf).overwrite(overwrite).on_progress(watch.reporter());
        Writer::start(py, Self(leaf), path, watch, |path| Inner::create_with(path, &options))
    }

    /// Adds one tree, and a `payload` to get back whenever it matches.
    #[pyo3(signature = (id, tree, payload=None))]
    fn add(this: &Bound<Self>, id: &str, tree: &str, payload: Option<&[u8]>) -> Result {
        let (tree, payload) = (one_tree(tree, this.get().0)?, payload.unwrap_or_default());
        let add = |writer: &mut Inner| writer.add_with_payload(id, &tree, payload);
        this.as_super().get().call(this.py(), add)
    }

    /// Adds `(id, tree)` pairs, a mapping of ids to trees, or trees whose ids are "0", "1" and so on.
    fn add_all(this: &Bound<Self>, trees: &Bound<PyAny>) -> Result {
        let leaf = this.get().0;
        this.as_super().get().add_each(trees, |writer: &mut Inner, Named(id, tree)| -> Result {
            Ok(writer.add(&id, &one_tree(&tree, leaf)?)?)
        })
    }

    /// Adds every tree of `text`, and says how many there were. The id of the Nth is its `sent_id`,
    /// or else `name:N`.
    fn add_text(this: &Bound<Self>, name: &str, text: &str) -> Result<u64> {
        this.as_super().get().call(this.py(), |writer: &mut Inner| writer.add_text(name, text))
    }
}
