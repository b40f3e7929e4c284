//! The one error type. Its message names the file, the line if there is one, and the cause.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// The result of every call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, for a program to act on.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The operating system refused; [`Error::io_error`] has its reason, if a file was involved.
    Io,
    /// The file is not a patforest file, or not the kind that the call needs.
    WrongKind,
    /// The file needs a later release.
    Unsupported,
    /// A checksum or an invariant of the file does not hold.
    Damaged,
    /// A file is in the way of the one to be created.
    Exists,
    /// Another writer has the file.
    Locked,
    /// No document has the name that was asked for.
    NotFound,
    /// A pattern, an option or a piece of input is malformed.
    Invalid,
    /// Input is past a stated limit.
    TooLarge,
    /// A search used up its work or time, or was cancelled.
    Stopped,
}

/// An error from any part of the library.
///
/// ```
/// use patforest::{ErrorKind, Kind};
///
/// let error = Kind::of("Cargo.toml").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::WrongKind);
/// assert_eq!(error.to_string(), "Cargo.toml: not a patforest file");
/// ```
#[derive(Debug)]
pub struct Error(Box<Details>);

/// Boxed, so that a `Result` on a hot path stays two words wide.
#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    cause: String,
    path: Option<PathBuf>,
    line: Option<u64>,
    column: Option<u64>,
    io: Option<io::Error>,
}

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The file at fault, if there is one.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The line of input at fault, from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The column of input at fault, in characters from 1.
    pub fn column(&self) -> Option<u64> {
        self.0.column
    }

    /// The operating system's error, for [`ErrorKind::Io`].
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.io.as_ref()
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, cause: impl fmt::Display) -> Self {
        let cause = cause.to_string();
        Self(Box::new(Details { kind, cause, path: None, line: None, column: None, io: None }))
    }

    pub(crate) fn invalid(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Invalid, cause)
    }

    /// `limit` carries its unit, as in "256 KiB".
    pub(crate) fn too_large(what: impl fmt::Display, limit: impl fmt::Display) -> Self {
        Self::new(ErrorKind::TooLarge, format_args!("{what} is past the limit of {limit}"))
    }

    pub(crate) fn damaged(path: &Path, cause: impl fmt::Display) -> Self {
        let cause = format_args!("the file is damaged: {cause}; restore it or build it again");
        Self::new(ErrorKind::Damaged, cause).in_file(path)
    }

    pub(crate) fn io(path: &Path, source: io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, &source).in_file(path);
        error.0.io = Some(source);
        error
    }

    /// Names the file, unless one is named already.
    pub(crate) fn in_file(mut self, path: impl AsRef<Path>) -> Self {
        self.0.path.get_or_insert_with(|| path.as_ref().to_owned());
        self
    }

    pub(crate) fn at_line(mut self, line: u64) -> Self {
        self.0.line = Some(line);
        self
    }

    pub(crate) fn at_column(mut self, column: u64) -> Self {
        self.0.column = Some(column);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = self.path() {
            write!(f, "{}: ", path.display())?;
        }
        match (self.line(), self.column()) {
            (Some(line), Some(column)) => write!(f, "line {line}, column {column}: ")?,
            (Some(line), None) => write!(f, "line {line}: ")?,
            (None, _) => {}
        }
        f.write_str(&self.0.cause)
    }
}

impl std::error::Error for Error {}

/// Gives an I/O error the file that it is about.
pub(crate) trait InFile<T> {
    fn in_file(self, path: &Path) -> Result<T>;
}

impl<T> InFile<T> for io::Result<T> {
    fn in_file(self, path: &Path) -> Result<T> {
        self.map_err(|source| Error::io(path, source))
    }
}
