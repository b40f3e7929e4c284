//! How input is read.

use std::path::{Path, PathBuf};

use super::notice::Listener;
use super::{Encoding, Notice};
use crate::Progress;
use crate::progress::Reporter;

/// What [`Documents`](super::Documents) makes a document of.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub enum Split {
    /// Each file, named by its path.
    #[default]
    File,
    /// Each line that is not empty, named `path:N`.
    Line,
    /// Each record of JSON Lines, of a JSON array, or of CSV or TSV.
    Record,
}

/// Options for every reader of this module.
///
/// ```
/// use patforest::input::{InputOptions, Split};
///
/// let options = InputOptions::new().encoding("big5".parse()?).split(Split::Line);
/// # Ok::<(), patforest::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct InputOptions {
    pub(super) encoding: Option<Encoding>,
    pub(super) split: Option<Split>,
    pub(super) field: Option<String>,
    pub(super) id_field: Option<String>,
    pub(super) delimiter: Option<char>,
    pub(super) no_quotes: bool,
    pub(super) skip_bad: bool,
    pub(super) excluded: Vec<PathBuf>,
    pub(super) listener: Listener,
    pub(super) reporter: Option<Reporter>,
}

impl InputOptions {
    /// The defaults: the encoding is detected, and each file is a document.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads text in this encoding, unless it starts with a byte-order mark.
    #[must_use]
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.encoding = Some(encoding);
        self
    }

    /// Sets what a document is.
    #[must_use]
    pub fn split(mut self, split: Split) -> Self {
        self.split = Some(split);
        self
    }

    /// Splits into records, and takes the text from this field (by default `text`). In JSON that
    /// is a key or a path such as `post.body`; in CSV, a column's name or its number from 1.
    #[must_use]
    pub fn field(mut self, name: impl Into<String>) -> Self {
        self.field = Some(name.into());
        self.split(Split::Record)
    }

    /// Splits into records, and names each by this field rather than `path:N`.
    #[must_use]
    pub fn id_field(mut self, name: impl Into<String>) -> Self {
        self.id_field = Some(name.into());
        self.split(Split::Record)
    }

    /// Splits the columns of records at this ASCII character, rather than at the tab, semicolon or
    /// comma that is found.
    #[must_use]
    pub fn delimiter(mut self, delimiter: char) -> Self {
        self.delimiter = Some(delimiter);
        self
    }

    /// Whether quotes enclose the columns of records, as by default, or are only text.
    #[must_use]
    pub fn quotes(mut self, quotes: bool) -> Self {
        self.no_quotes = !quotes;
        self
    }

    /// Leaves out and counts the records that are malformed or lack a field, rather than failing.
    #[must_use]
    pub fn skip_bad(mut self, skip: bool) -> Self {
        self.skip_bad = skip;
        self
    }

    /// Leaves out the file that is being written, and its draft, should they be among the input.
    #[must_use]
    pub fn exclude(mut self, output: impl AsRef<Path>) -> Self {
        self.excluded.push(output.as_ref().to_owned());
        self
    }

    /// Calls `callback` with whatever was guessed or left out.
    #[must_use]
    pub fn on_notice(mut self, callback: impl Fn(Notice) + Send + Sync + 'static) -> Self {
        self.listener = Listener::new(callback);
        self
    }

    /// Calls `callback` with the bytes read so far, as stored. The total is 0 if it is not known.
    #[must_use]
    pub fn on_progress(mut self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.reporter = Some(Reporter::new(callback));
        self
    }

    pub(super) fn text_field(&self) -> &str {
        self.field.as_deref().unwrap_or("text")
    }
}
