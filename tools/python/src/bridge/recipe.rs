//! Pickling: an object is sent as the call that makes it.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

/// What `__reduce__` returns.
pub type Reduced<'py> = (Bound<'py, PyAny>, Bound<'py, PyTuple>);

/// The call of the class of `object` with these arguments.
pub fn reduce<'py>(
    object: &Bound<'py, PyAny>,
    arguments: Bound<'py, PyTuple>,
    keywords: &Bound<'py, PyDict>,
) -> PyResult<Reduced<'py>> {
    let functools = object.py().import("functools")?;
    Ok((functools.call_method("partial", (object.get_type(),), Some(keywords))?, arguments))
}
