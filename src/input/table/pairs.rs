//! Pairs of a wrong spelling and the right one.

use std::borrow::Cow;

use super::number::{Notation, is_numeric};
use super::{HEADINGS, Layout, Table, best_delimiter, cells, names};
use crate::Result;
use crate::input::Source;
use crate::input::notice::quoted;

/// A wrong spelling and the right one.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Pair {
    /// What was written.
    pub wrong: String,
    /// What was meant.
    pub right: String,
    /// How often, if a third column tells.
    pub count: Option<u64>,
    /// Its line, from 1.
    pub line: u64,
}

impl Source {
    /// Reads pairs: the wrong spelling, then the right one, unless a header says otherwise.
    ///
    /// ```
    /// use patforest::input::{InputOptions, Source};
    ///
    /// let list = &b"correct,typo\nthe,teh\n"[..];
    /// let pair = Source::from_reader("list", list, &InputOptions::new())?.pairs().next().unwrap()?;
    /// assert_eq!((pair.wrong.as_str(), pair.right.as_str()), ("teh", "the"));
    /// # Ok::<(), patforest::Error>(())
    /// ```
    pub fn pairs(self) -> impl Iterator<Item = Result<Pair>> + Send {
        Table::<PairLayout>::new(self)
    }
}

struct PairLayout {
    delimiter: char,
    /// Those that a header names: wrong, right, and perhaps the count.
    columns: Option<(usize, usize, Option<usize>)>,
    notation: Notation,
}

impl Layout for PairLayout {
    type Item = Pair;

    fn detect(sample: &[&str], _: &Source) -> (Self, usize) {
        let fits = |row: &[Cow<str>], delimiter| is_pair(row) || row.len() > 2 && delimiter != ' ';
        let (delimiter, _) = best_delimiter(sample, &['\t', ';', ',', ' '], fits);
        let rows: Vec<_> = sample.iter().map(|line| cells(line, delimiter)).collect();
        let header = rows.iter().take(HEADINGS).enumerate().find_map(|(at, row)| {
            let named = |names| names::column(row, names);
            Some((at + 1, (named(names::WRONG)?, named(names::RIGHT)?, named(names::COUNT))))
        });
        let is_title = |row: &&Vec<Cow<str>>| match row.as_slice() {
            [title] => title.contains([' ', '=', ':']),
            row => delimiter == ' ' && !is_pair(row),
        };
        let titles = rows[..HEADINGS.min(rows.len() - 1)].iter().take_while(is_title).count();
        let (headings, columns) = header.map_or((titles, None), |(at, found)| (at, Some(found)));
        let notation = Notation::of(rows.iter().filter_map(|row| row.get(2)));
        (Self { delimiter, columns, notation }, headings)
    }

    fn is_data(&self, line: &str) -> bool {
        let row = cells(line, self.delimiter);
        self.delimiter != ' ' && is_pair(&row) && !row[0].contains(' ')
    }

    fn parse(&self, line: &str, number: u64) -> Result<Pair, String> {
        let row = cells(line, self.delimiter);
        let (wrong, right, count) = self.columns.unwrap_or((0, 1, Some(2)));
        let filled = |at: usize| row.get(at).filter(|field| !field.trim().is_empty());
        match (filled(wrong), filled(right)) {
            (Some(wrong), Some(right)) if self.columns.is_some() || is_pair(&row) => {
                let count = count.and_then(filled).map(|count| self.notation.count(count));
                let (wrong, right) = (wrong.to_string(), right.to_string());
                Ok(Pair { wrong, right, count: count.transpose()?, line: number })
            }
            _ => Err(format!(
                "{} is not a pair; write the wrong spelling, a tab, and the right one",
                quoted(line)
            )),
        }
    }
}

fn is_pair(row: &[Cow<str>]) -> bool {
    matches!(row, [_, _]) || matches!(row, [_, _, count] if is_numeric(count))
}
