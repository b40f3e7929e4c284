//! Word lists, pairs and tables of numbers, as people type them and spreadsheets save them.
//!
//! The layout (delimiter, columns, header, decimal mark) is settled from the first lines, and every
//! later row must fit it. A line that is not data is skipped only with a notice.

mod names;
mod number;
mod pairs;
mod rows;
mod shape;
mod words;

use std::borrow::Cow;
use std::collections::VecDeque;
use std::fmt::Display;

pub use pairs::Pair;
pub use rows::Row;
pub use words::Word;

use super::fields::{DELIMITERS, split};
use super::lines::LIST_LIMIT;
use super::notice::{counted, quoted};
use super::{Lines, NoticeKind, Source};
use crate::Result;

/// The layout is settled from this many lines, or from as many as hold [`LIST_LIMIT`] bytes.
const SAMPLE: usize = 1000;
/// A title and a header take at most this many lines.
const HEADINGS: usize = 5;

/// How one kind of table is laid out in one file.
trait Layout: Sized {
    type Item;

    /// Whether to tell of skipped comments, which in a list of words might be entries.
    const TELLS_OF_COMMENTS: bool = true;

    /// The layout of a table that starts with `sample`, which is not empty and has no comments,
    /// and how many of those lines come before the data.
    fn detect(sample: &[&str], source: &Source) -> (Self, usize);

    /// Whether `line`, which starts with `#`, is data all the same.
    fn is_data(&self, line: &str) -> bool;

    fn parse(&self, line: &str, number: u64) -> Result<Self::Item, String>;
}

struct Table<L> {
    lines: Lines,
    /// Lines that were read to settle the layout, and are yet to be parsed.
    held: VecDeque<(u64, String)>,
    layout: Option<L>,
    comments: u64,
    has_ended: bool,
}

impl<L: Layout> Table<L> {
    fn new(source: Source) -> Self {
        let lines = Lines::new(source, LIST_LIMIT);
        Self { lines, held: VecDeque::new(), layout: None, comments: 0, has_ended: false }
    }

    fn detect(&mut self) -> Result<Option<L>> {
        let (mut rows, mut bytes) = (0, 0);
        while rows == 0 || rows < SAMPLE && bytes < LIST_LIMIT {
            let Some(line) = self.lines.next_line()? else { break };
            let Some(text) = content(line.text) else { continue };
            rows += usize::from(!text.starts_with('#') || bytes >= LIST_LIMIT);
            bytes += text.len();
            self.held.push_back((line.number, text.to_owned()));
        }
        let rows = self.held.iter().filter(|(_, text)| !is_comment(text));
        let (numbers, mut sample): (Vec<_>, Vec<_>) = rows.map(|(n, text)| (*n, &**text)).unzip();
        if sample.is_empty() {
            sample.push("");
        }
        let (layout, headings) = L::detect(&sample, self.lines.source());
        if let Some(&last) = numbers[..headings].last() {
            let skipped: Vec<_> = sample[..headings].iter().map(|line| quoted(line)).collect();
            self.tell(format_args!("skipped as a title or header: {}", skipped.join(", ")));
            self.held.retain(|(number, text)| *number > last || is_comment(text));
        }
        Ok(Some(layout))
    }

    fn next_item(&mut self) -> Result<Option<L::Item>> {
        if self.layout.is_none() {
            self.layout = self.detect()?;
        }
        while let Some(layout) = &self.layout {
            let held = self.held.pop_front();
            let (number, text) = match &held {
                Some((number, text)) => (*number, Some(text.as_str())),
                None => match self.lines.next_line()? {
                    Some(line) => (line.number, content(line.text)),
                    None => break,
                },
            };
            match text {
                None => {}
                Some(text) if is_comment(text) && !layout.is_data(text) => self.comments += 1,
                Some(text) => {
                    let item = layout.parse(text, number);
                    return item.map(Some).map_err(|cause| self.lines.invalid(number, cause));
                }
            }
        }
        if L::TELLS_OF_COMMENTS && self.comments > 0 {
            self.tell(format_args!("skipped {} starting with #", counted(self.comments, "line")));
        }
        Ok(None)
    }

    fn tell(&self, message: impl Display) {
        self.lines.source().tell(NoticeKind::Layout, message);
    }
}

impl<L: Layout> Iterator for Table<L> {
    type Item = Result<L::Item>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = if self.has_ended { None } else { self.next_item().transpose() };
        self.has_ended = !matches!(item, Some(Ok(_)));
        item
    }
}

/// `line` without the marks that joined and DOS files have, unless it is an empty row.
fn content(line: &str) -> Option<&str> {
    let line = line.trim_start_matches('\u{FEFF}').trim_end_matches('\x1A');
    let is_filler = |c: char| c.is_whitespace() || DELIMITERS.contains(&c) || c == '"';
    let is_empty = line.chars().all(is_filler) && !matches!(line.trim(), "\"" | "\",\"" | "\";\"");
    (!is_empty).then_some(line)
}

fn is_comment(line: &str) -> bool {
    line.trim_start_matches(' ').starts_with('#')
}

/// The fields of `line`, less the empty ones that it ends with. Each is trimmed, unless it is all
/// space, which a cost table may mean.
fn cells(line: &str, delimiter: char) -> Vec<Cow<'_, str>> {
    let mut fields = split(line, delimiter).fields;
    while fields.last().is_some_and(|field| field.trim().is_empty()) {
        fields.pop();
    }
    for field in fields.iter_mut().filter(|field| !field.trim().is_empty()) {
        *field = match std::mem::take(field) {
            Cow::Borrowed(text) => text.trim().into(),
            Cow::Owned(text) => text.trim().to_owned().into(),
        };
    }
    fields
}

/// The delimiter under which most lines of `sample` fit, the first of `candidates` if several tie,
/// and how many do.
fn best_delimiter(
    sample: &[&str],
    candidates: &[char],
    fits: impl Fn(&[Cow<str>], char) -> bool,
) -> (char, usize) {
    let count = |delimiter| sample.iter().filter(|l| fits(&cells(l, delimiter), delimiter)).count();
    let scores = candidates.iter().map(|&delimiter| (delimiter, count(delimiter)));
    scores.rev().max_by_key(|score| score.1).unwrap_or(('\t', 0))
}
