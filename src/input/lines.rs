//! Text as numbered lines. A line is handed out as soon as it is whole, and is not allocated.

use std::ops::Range;

use super::decode::line_feeds;
use super::notice::counted;
use super::{NoticeKind, Source};
use crate::{Error, Result};

/// The most bytes in a line or a record of running text.
const TEXT_LIMIT: usize = 256 << 20;
/// The most bytes in a line of a list or a table.
pub const LIST_LIMIT: usize = 1 << 20;

/// A line, or a block of them.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Line<'a> {
    /// Its number, from 1.
    pub number: u64,
    /// Its text.
    pub text: &'a str,
}

/// The lines of a [`Source`].
///
/// ```
/// use patforest::input::{InputOptions, Source};
///
/// let mut lines = Source::from_reader("list", &b"a\r\n\r\n b"[..], &InputOptions::new())?.queries();
/// assert_eq!(lines.next_line()?.map(|line| (line.number, line.text)), Some((1, "a")));
/// assert_eq!(lines.next_line()?.map(|line| (line.number, line.text)), Some((3, " b")));
/// assert_eq!(lines.next_line()?, None);
/// # Ok::<(), patforest::Error>(())
/// ```
#[derive(Debug)]
pub struct Lines {
    source: Source,
    buffer: String,
    start: usize,
    /// The number of the line that `start` is in.
    number: u64,
    limit: usize,
    /// How many empty lines were passed over, if they are.
    skipped: Option<u64>,
}

impl Source {
    /// Reads the text by lines, each of at most 256 MiB.
    pub fn lines(self) -> Lines {
        Lines::new(self, TEXT_LIMIT)
    }

    /// Reads a query list: each line that is not empty, exactly as it is, of at most 1 MiB.
    pub fn queries(self) -> Lines {
        Lines { skipped: Some(0), ..Lines::new(self, LIST_LIMIT) }
    }
}

impl Lines {
    pub(super) fn new(source: Source, limit: usize) -> Self {
        Self { source, buffer: String::new(), start: 0, number: 1, limit, skipped: None }
    }

    /// The [name](Source::name) of the source.
    pub fn name(&self) -> &str {
        self.source.name()
    }

    /// The next line, without its line end.
    #[inline]
    pub fn next_line(&mut self) -> Result<Option<Line<'_>>> {
        let Some(line) = self.find_line()? else { return Ok(None) };
        (self.start, self.number) = (line.end + 1, self.number + 1);
        Ok(Some(Line { number: self.number - 1, text: &self.buffer[line] }))
    }

    /// All the whole lines that are at hand, one at least, with the number of the first. Each ends
    /// in LF, and those after the first may be empty even in a query list.
    pub fn next_block(&mut self) -> Result<Option<Line<'_>>> {
        let Some(first) = self.find_line()? else { return Ok(None) };
        let end = self.buffer.rfind('\n').unwrap_or(first.end) + 1;
        let number = self.number;
        self.advance(end - first.start);
        Ok(Some(Line { number, text: &self.buffer[first.start..end] }))
    }

    /// Whether the next line is at hand, so that asking for it cannot block.
    pub fn is_ready(&self) -> bool {
        let skips = |c| c == '\n' && self.skipped.is_some();
        self.rest().trim_start_matches(skips).contains('\n')
    }

    /// Where the next line is, reading until it is whole. It is always followed by LF.
    #[inline]
    fn find_line(&mut self) -> Result<Option<Range<usize>>> {
        let mut searched = 0;
        loop {
            let rest = &self.buffer.as_bytes()[self.start..];
            match (memchr::memchr(b'\n', &rest[searched..]), &mut self.skipped) {
                (Some(0), Some(skipped)) if searched == 0 => {
                    *skipped += 1;
                    self.advance(1);
                }
                (Some(at), _) if searched + at > self.limit => {
                    return Err(self.too_long("the line"));
                }
                (Some(at), _) => return Ok(Some(self.start..self.start + searched + at)),
                (None, _) => {
                    searched = rest.len();
                    if !self.extend_line()? {
                        return Ok(None);
                    }
                }
            }
        }
    }

    /// Reads more of an unfinished line, or at the end of the text gives it its line end.
    #[cold]
    fn extend_line(&mut self) -> Result<bool> {
        if self.read_more("the line")? {
            return Ok(true);
        }
        if !self.rest().is_empty() {
            self.buffer.push('\n');
            return Ok(true);
        }
        if let Some(count @ 1..) = self.skipped.as_mut().map(std::mem::take) {
            let message = format_args!("skipped {}", counted(count, "empty line"));
            self.source.tell(NoticeKind::Layout, message);
        }
        Ok(false)
    }

    fn read_more(&mut self, unfinished: &str) -> Result<bool> {
        if self.rest().len() > self.limit {
            return Err(self.too_long(unfinished));
        }
        self.buffer.drain(..std::mem::take(&mut self.start));
        Ok(self.source.next_chunk()?.map(|chunk| self.buffer.push_str(chunk)).is_some())
    }

    #[cold]
    fn too_long(&self, what: &str) -> Error {
        let error = Error::too_large(what, format_args!("{} MiB", self.limit >> 20));
        error.in_file(self.source.path()).at_line(self.number)
    }
}

/// For the parsers whose records may span lines.
impl Lines {
    pub(super) fn source(&self) -> &Source {
        &self.source
    }

    /// The text that is at hand.
    pub(super) fn rest(&self) -> &str {
        &self.buffer[self.start..]
    }

    /// The number of the line that [`Self::rest`] starts in.
    pub(super) fn number(&self) -> u64 {
        self.number
    }

    pub(super) fn advance(&mut self, length: usize) {
        self.number += line_feeds(&self.rest()[..length]);
        self.start += length;
    }

    pub(super) fn replace_rest(&mut self, text: String) {
        (self.buffer, self.start) = (text, 0);
    }

    /// Doubles the text at hand, so that parsing a record anew each time stays linear, and tells
    /// whether there was any more.
    pub(super) fn grow(&mut self) -> Result<bool> {
        let before = self.rest().len();
        while self.read_more("the record")? && self.rest().len() < self.limit.min(2 * before) {}
        Ok(self.rest().len() > before)
    }

    /// An error in line `number` of this source.
    pub(super) fn invalid(&self, number: u64, cause: impl std::fmt::Display) -> Error {
        Error::invalid(cause).in_file(self.source.path()).at_line(number)
    }
}
