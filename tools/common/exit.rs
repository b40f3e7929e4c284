//! How a run ends: its exit status, and its last words on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use super::escape;

/// Any error that ends a run. A message of the program's own is `Err("…".into())`.
pub type Error = Box<dyn std::error::Error + Send + Sync>;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// How a command that met no error ended.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Outcome {
    /// Status 0.
    Done,
    /// Status 1: a search had no result.
    NothingFound,
}

impl Outcome {
    /// The outcome of a search that had `any` result, or none.
    pub fn found(any: bool) -> Self {
        if any { Self::Done } else { Self::NothingFound }
    }
}

/// The exit status for `result`, after printing its error. A closed pipe is not one.
pub fn status(program: &str, result: Result<Outcome>) -> ExitCode {
    match result {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::NothingFound) => ExitCode::from(1),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            say(format_args!("{program}: error: "), error);
            ExitCode::from(2)
        }
    }
}

/// Prints a line on standard error. `message` may hold users' text, so it is escaped.
pub fn say(label: impl Display, message: impl Display) {
    // A library's message may be laid out in lines, as a regex with a caret under its fault is.
    let lines: Vec<_> = message.to_string().lines().map(escape::terminal).collect();
    // With standard error closed there is nobody left to tell.
    let _ = io::stderr().write_all(format!("{label}{}\n", lines.join("\n  ")).as_bytes());
}

/// Names standard output in an error from writing to it.
pub fn on_stdout(error: io::Error) -> Error {
    io::Error::new(error.kind(), format!("standard output: {error}")).into()
}

fn is_closed_pipe(error: &Error) -> bool {
    let library = || error.downcast_ref::<patforest::Error>()?.io_error();
    let io = error.downcast_ref::<io::Error>().or_else(library);
    io.is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
