//! Turns the library's errors into the exceptions of `patforest.errors`.

use std::io;

use patforest::{Error, ErrorKind};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

pub type Result<T = (), E = Failure> = std::result::Result<T, E>;

/// An error of either language. It can be made on any thread, without the GIL.
pub enum Failure {
    Library(Error),
    Python(PyErr),
}

pyo3::import_exception!(patforest.errors, InvalidError);

/// The error for an argument or a call that makes no sense.
pub fn invalid(cause: impl Into<String>) -> Failure {
    InvalidError::new_err(cause.into()).into()
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self::Python(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Python(error) => error,
            Failure::Library(error) => match error.io_error() {
                Some(source) => os_error(&error, source),
                None => Python::attach(|py| exception(py, &error).unwrap_or_else(|other| other)),
            },
        }
    }
}

/// What `open` would raise, such as `FileNotFoundError`.
fn os_error(error: &Error, source: &io::Error) -> PyErr {
    let Some(number) = source.raw_os_error() else {
        return io::Error::new(source.kind(), error.to_string()).into();
    };
    let cause = source.to_string().replace(&format!(" (os error {number})"), "");
    PyOSError::new_err((number, cause, error.path().map(|path| path.as_os_str().to_owned())))
}

fn exception(py: Python, error: &Error) -> PyResult<PyErr> {
    let class = match error.kind() {
        ErrorKind::WrongKind => "WrongKindError",
        ErrorKind::Unsupported => "UnsupportedError",
        ErrorKind::Damaged => "DamagedError",
        ErrorKind::Exists => "ExistsError",
        ErrorKind::Locked => "LockedError",
        ErrorKind::NotFound => "NotFoundError",
        ErrorKind::Invalid => "InvalidError",
        ErrorKind::TooLarge => "TooLargeError",
        ErrorKind::Stopped => "StoppedError",
        _ => "Error",
    };
    let exception = py.import("patforest.errors")?.call_method1(class, (error.to_string(),))?;
    exception.setattr("path", error.path())?;
    exception.setattr("line", error.line())?;
    exception.setattr("column", error.column())?;
    Ok(PyErr::from_value(exception))
}
