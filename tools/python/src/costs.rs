//! The costs of edits.

use std::path::PathBuf;

use patforest::correct::{self, CostsLearner};
use patforest::input::Source;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::bridge::arguments::{Item, in_batches};
use crate::bridge::{Result, Watch};
use crate::input::input_options;

/// The costs of edits. Without a `table`, as `str(costs)` writes one, an insertion, a deletion, a
/// substitution and a swap of neighbours each cost 1. Methods give changed copies.
#[pyclass(module = "patforest", frozen, eq)]
#[derive(PartialEq)]
pub struct Costs(pub correct::Costs);

/// A misspelling, its correction, and perhaps a count.
struct Slip(String, String, u64);

impl Item for Slip {
    fn read(item: &Bound<PyAny>, _: usize) -> PyResult<Self> {
        let (wrong, right, count) = match item.len()? {
            2 => item.extract().map(|(wrong, right)| (wrong, right, 1))?,
            _ => item.extract()?,
        };
        Ok(Self(wrong, right, count))
    }

    fn bytes(&self) -> usize {
        self.0.len()
    }
}

#[pymethods]
impl Costs {
    #[new]
    #[pyo3(signature = (table=None))]
    fn new(table: Option<&str>) -> Result<Self> {
        Ok(Self(table.map_or(Ok(correct::Costs::unit()), str::parse)?))
    }

    /// Unit costs, but 0.5 for a key that touches the right one on a QWERTY keyboard.
    #[staticmethod]
    fn qwerty() -> Self {
        Self(correct::Costs::qwerty())
    }

    /// Reads a table from a file.
    #[staticmethod]
    #[pyo3(signature = (path, *, encoding=None))]
    fn read(py: Python, path: PathBuf, encoding: Option<&str>) -> Result<Self> {
        let watch = Watch::default();
        let options = input_options(encoding, &watch)?;
        watch.run(py, move || Ok(Self(correct::Costs::read(Source::open_with(path, &options)?)?)))
    }

    /// Learns costs from `(wrong, right)` or `(wrong, right, count)` tuples.
    #[staticmethod]
    fn learn(py: Python, pairs: &Bound<PyAny>) -> Result<Self> {
        let mut learner = CostsLearner::new();
        in_batches(pairs, |batch| {
            let add = |Slip(wrong, right, count)| learner.add(&wrong, &right, count);
            Ok(py.detach(|| batch.into_iter().try_for_each(add))?)
        })?;
        Watch::default().run(py, move || Ok(Self(learner.finish()?)))
    }

    /// Writes the table to a file. `overwrite` may replace a saved table, but no other file.
    #[pyo3(signature = (path, *, overwrite=false))]
    fn save(&self, py: Python, path: PathBuf, overwrite: bool) -> Result {
        Ok(py.detach(|| self.0.save(path, overwrite))?)
    }

    /// Sets the cost of `typed` standing for `meant`.
    fn with_rule(&self, typed: &str, meant: &str, cost: f64) -> Result<Self> {
        Ok(Self(self.0.clone().with_rule(typed, meant, cost)?))
    }

    /// Sets the costs of the edits that have no rule. With `swap` as None, only rules swap.
    #[pyo3(signature = (*, insert, delete, substitute, swap))]
    fn with_edits(
        &self,
        insert: f64,
        delete: f64,
        substitute: f64,
        swap: Option<f64>,
    ) -> Result<Self> {
        Ok(Self(self.0.clone().with_edits(insert, delete, substitute, swap)?))
    }

    /// Ranks words by their cost less `weight` times the logarithm of their count plus one.
    fn with_frequency(&self, weight: f64) -> Result<Self> {
        Ok(Self(self.0.clone().with_frequency(weight)?))
    }

    /// Drops the swap of neighbours.
    fn without_swaps(&self) -> Self {
        Self(self.0.clone().without_swaps())
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> (Bound<'py, PyType>, (String,)) {
        (this.get_type(), (this.get().__str__(),))
    }
}
