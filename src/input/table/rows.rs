//! Rows of some text fields and then a number, such as those of a cost table.

use std::borrow::Cow;

use super::number::{Notation, is_numeric};
use super::pairs::WRONG_NAMES;
use super::{HEADINGS, Layout, Table, best_delimiter, cells, is_named};
use crate::Result;
use crate::input::Source;

const NUMBER_NAMES: &str = "cost weight price penalty distance score value number kosten coût 代价";

/// A row of text fields that ends in a number.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The fields before the number. One may be empty, or a space.
    pub fields: Vec<String>,
    /// The last field.
    pub number: f64,
    /// Its line, from 1.
    pub line: u64,
}

impl Source {
    /// Reads a table in which each row ends in a number.
    ///
    /// ```
    /// use patforest::input::{InputOptions, Source};
    ///
    /// let table = &b"from;to;cost\nrn;m;0,25\n"[..];
    /// let row = Source::from_reader("costs", table, &InputOptions::new())?.rows().next().unwrap()?;
    /// assert_eq!((row.fields, row.number), (vec!["rn".into(), "m".into()], 0.25));
    /// # Ok::<(), patforest::Error>(())
    /// ```
    pub fn rows(self) -> impl Iterator<Item = Result<Row>> + Send {
        Table::<RowLayout>::new(self)
    }
}

struct RowLayout {
    delimiter: char,
    notation: Notation,
}

impl Layout for RowLayout {
    type Item = Row;

    fn detect(sample: &[&str], _: &Source) -> (Self, usize) {
        // In `a, b, 1` the spaces are only padding, and in `a b 0,5` the comma is a decimal mark.
        let fits = |row: &[Cow<str>], delimiter| {
            let is_padded = |field: &Cow<str>| field.len() > 1 && field.ends_with([',', ';']);
            is_row(row) && !(delimiter == ' ' && row.iter().any(is_padded))
        };
        let (delimiter, _) = best_delimiter(sample, ['\t', ';', ' ', ','], fits);
        let rows: Vec<_> = sample.iter().map(|line| cells(line, delimiter)).collect();
        // A first row with a mistyped number is an error, so a header is known by its names.
        let is_header = |row: &Vec<Cow<str>>| match row.as_slice() {
            [first, .., last] => {
                !is_numeric(last) && (is_named(last, NUMBER_NAMES) || is_named(first, WRONG_NAMES))
            }
            _ => false,
        };
        let is_title = |row: &&Vec<Cow<str>>| row.len() == 1 || delimiter == ' ' && row.len() > 3;
        let titles = rows[..HEADINGS.min(rows.len() - 1)].iter().take_while(is_title);
        let titles = titles.take_while(|row| !is_row(row)).count();
        let headings = rows.iter().take(HEADINGS).position(is_header).map_or(titles, |at| at + 1);
        let notation = Notation::of(rows.iter().filter_map(|row| row.last()));
        (Self { delimiter, notation }, headings)
    }

    fn is_data(&self, line: &str) -> bool {
        let row = cells(line, self.delimiter);
        self.delimiter != ' ' && is_row(&row) && !row[0].contains(' ')
    }

    fn parse(&self, line: &str, number: u64) -> Result<Row, String> {
        let mut row = cells(line, self.delimiter);
        let last = self.notation.real(&row.pop().unwrap_or_default())?;
        Ok(Row {
            fields: row.into_iter().map(Cow::into_owned).collect(),
            number: last,
            line: number,
        })
    }
}

fn is_row(row: &[Cow<str>]) -> bool {
    matches!(row, [_, .., last] if is_numeric(last))
}
