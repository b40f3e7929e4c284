//! Turns the library's results into the data classes of `patforest.results`.

use patforest::correct::Suggestion;
use patforest::extract::{Keyword, Occurrence};
use patforest::index::Changes;
use patforest::learn::{Key, Settings, Stats};
use patforest::model::{Classification, Prediction};
use patforest::search::{DocumentHit, Gram, Hit, Overlap, Pair, Place, Repeat};
use patforest::trees::{Edit, Match};
use patforest::{CacheStats, Progress, input};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyBytes, PyList, PyType};

use super::arguments::Named;

/// A result that has a form in Python.
pub trait Record {
    fn into_record(self, py: Python) -> PyResult<Bound<PyAny>>;
}

/// A document's name and the bytes of its text.
pub struct Listing(pub String, pub u64);

/// Each line gives a class and its arguments.
macro_rules! records {
    ($it:ident, $py:ident; $($type:ty => $class:ident $arguments:tt,)*) => {$(
        impl Record for $type {
            fn into_record(self, $py: Python) -> PyResult<Bound<PyAny>> {
                static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
                let $it = self;
                CLASS.import($py, "patforest.results", stringify!($class))?.call1($arguments)
            }
        }
    )*};
}

records! {
    it, py;
    CacheStats => CacheStats(it.hits, it.loads, it.releases, it.resident),
    Changes => Changes(it.added, it.replaced, it.duplicates, it.removed),
    Classification => Classification(it.class, it.scores.into_py_dict(py)?),
    DocumentHit => DocumentHit(it.doc, it.count),
    Edit => Edit(it.op.to_string(), it.path, it.from, it.to),
    Gram => Gram(it.text, it.count),
    Hit => Hit(it.doc, it.offset, it.end, it.line, it.text, it.before, it.after),
    Key => Key(it.text, it.count),
    Keyword => Keyword(it.text, it.count, it.score, it.se),
    Listing => Document(it.0, it.1),
    Match => Match(
        it.id, it.cost, it.tree, it.edits.into_record(py)?, PyBytes::new(py, &it.payload),
    ),
    Occurrence => Occurrence(it.doc, it.offset, it.end, it.line, it.page),
    Overlap => Overlap(it.offset, it.end, it.text, it.count),
    Pair => Pair(it.doc, it.offset, it.other_offset, it.gap, it.line, it.text),
    Place => Place(it.doc, it.offset, it.end, it.line),
    Prediction => Prediction(it.text, it.count, it.probability, it.context),
    Progress => Progress(it.stage, it.done, it.total),
    Repeat => Repeat(it.text, it.count, it.length, it.hits.into_record(py)?),
    Settings => LearnerSettings(
        it.capacity, it.key_kind.to_string(), it.key_bytes,
        it.policy.map(|policy| policy.to_string()), it.window,
    ),
    Stats => LearnerStats(it.held, it.seen, it.cut, it.evictions),
    Suggestion => Suggestion(it.text, it.cost, it.count),
}

impl Record for Named {
    fn into_record(self, py: Python) -> PyResult<Bound<PyAny>> {
        (self.0, self.1).into_bound_py_any(py)
    }
}

impl Record for input::Word {
    fn into_record(self, py: Python) -> PyResult<Bound<PyAny>> {
        (self.text, self.count.unwrap_or(1)).into_bound_py_any(py)
    }
}

impl Record for input::Pair {
    fn into_record(self, py: Python) -> PyResult<Bound<PyAny>> {
        (self.wrong, self.right, self.count.unwrap_or(1)).into_bound_py_any(py)
    }
}

impl<T: Record> Record for Vec<T> {
    fn into_record(self, py: Python) -> PyResult<Bound<PyAny>> {
        let records = self.into_iter().map(|item| item.into_record(py));
        Ok(PyList::new(py, records.collect::<PyResult<Vec<_>>>()?)?.into_any())
    }
}

/// Lets a method return a [`Record`].
pub struct Out<T>(pub T);

impl<'py, T: Record> IntoPyObject<'py> for Out<T> {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        self.0.into_record(py)
    }
}
