//! What the reader guessed or left out. The library never prints, so it tells a callback.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Encoding;

/// What a [`Notice`] is about.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum NoticeKind {
    /// The text is read in this encoding, which is not UTF-8 and was not asked for.
    Encoding(Encoding),
    /// This many bytes were not valid in the encoding, and were read as U+FFFD.
    BadBytes(u64),
    /// A file was left out: it is binary, excluded, or not a regular file.
    SkippedFile,
    /// This many malformed records were left out, as [asked](super::InputOptions::skip_bad).
    SkippedRecords(u64),
    /// Part of a list or table is not data (a header, comments, blank lines, further columns), or
    /// could be read in two ways.
    Layout,
}

/// Something that a user should hear of, though it is not an error. It displays as one line.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Notice {
    /// What it is about.
    pub kind: NoticeKind,
    /// The file that it is about.
    pub path: PathBuf,
    message: String,
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.path.display(), self.message)
    }
}

/// The callback, if any, that takes notices.
#[derive(Clone, Default)]
pub struct Listener(Option<Arc<dyn Fn(Notice) + Send + Sync>>);

impl Listener {
    pub fn new(callback: impl Fn(Notice) + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(callback)))
    }

    pub fn tell(&self, kind: NoticeKind, path: &Path, message: impl fmt::Display) {
        if let Some(callback) = &self.0 {
            callback(Notice { kind, path: path.to_owned(), message: message.to_string() });
        }
    }

    pub fn skipped(&self, path: &Path, reason: impl fmt::Display) {
        self.tell(NoticeKind::SkippedFile, path, format_args!("skipped: {reason}"));
    }
}

impl fmt::Debug for Listener {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.is_some() { "Some(..)" } else { "None" })
    }
}

/// `count` and `noun`, as in "1 line" and "2 lines".
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The start of `text` in backquotes, short enough for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}
