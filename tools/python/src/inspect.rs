//! What `patdump` says of a file of any kind.

use std::path::PathBuf;

use patforest::inspect::{Inspector, Record, Value};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::bridge::{Result, Watch};

/// The version, sections and figures of a file, as `patdump --json` gives them.
#[pyfunction]
pub fn describe(py: Python, path: PathBuf) -> Result<Bound<PyDict>> {
    let record = Watch::default().run(py, move || Ok(Inspector::open(path)?.describe()?))?;
    Ok(dict(py, &record)?)
}

/// Checks every checksum and invariant of a file, and raises `DamagedError` where one fails.
#[pyfunction]
pub fn verify(py: Python, path: PathBuf) -> Result {
    Watch::default().run(py, move || Ok(Inspector::open(path)?.verify()?))
}

fn dict<'py>(py: Python<'py>, record: &Record) -> PyResult<Bound<'py, PyDict>> {
    let fields = PyDict::new(py);
    for (name, value) in record.fields() {
        let value = match value {
            Value::Bool(value) => value.into_py_any(py),
            Value::Number(value) => value.into_py_any(py),
            Value::Fraction(value) => value.into_py_any(py),
            Value::Text(value) => value.into_py_any(py),
            Value::Table(rows) => {
                rows.iter().map(|row| dict(py, row)).collect::<PyResult<Vec<_>>>()?.into_py_any(py)
            }
            _ => Ok(py.None()),
        };
        fields.set_item(name, value?)?;
    }
    Ok(fields)
}
