//! Rows of some text fields and then a number, such as those of a cost table.

use std::borrow::Cow;

use super::names::{self, is_named};
use super::number::{Notation, is_numeric};
use super::{HEADINGS, Layout, Table, best_delimiter, cells};
use crate::Result;
use crate::input::Source;
use crate::input::fields::DELIMITERS;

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
    /// The columns to take, the number's last, if a header puts them in another order or has more.
    columns: Option<[usize; 3]>,
    notation: Notation,
}

impl Layout for RowLayout {
    type Item = Row;

    const TELLS_OF_COMMENTS: bool = false;

    fn detect(sample: &[&str], _: &Source) -> (Self, usize) {
        // In `a, b, 1` the spaces are only padding, and in `a b 0,5` the comma is a decimal mark.
        let fits = |row: &[Cow<str>], delimiter| {
            let is_padded = |field: &Cow<str>| field.len() > 1 && field.ends_with([',', ';']);
            is_row(row) && !(delimiter == ' ' && row.iter().any(is_padded))
        };
        let (delimiter, _) = best_delimiter(sample, &['\t', ';', ' ', ','], fits);
        let has_header = |delimiter: &char| {
            sample.iter().take(HEADINGS).any(|line| is_header(&cells(line, *delimiter)))
        };
        let delimiter = DELIMITERS.into_iter().find(has_header).unwrap_or(delimiter);
        let rows: Vec<_> = sample.iter().map(|line| cells(line, delimiter)).collect();
        let is_title = |row: &&Vec<Cow<str>>| {
            row.len() == 1 || delimiter == ' ' && row.len() > 3 && !is_numeric(&row[2])
        };
        let titles = rows[..HEADINGS.min(rows.len() - 1)].iter().take_while(is_title);
        let titles = titles.take_while(|row| !is_row(row)).count();
        let header = rows.iter().take(HEADINGS).position(|row| is_header(row));
        let columns = header.and_then(|at| {
            let named = |names| names::column(&rows[at], names);
            let columns = [named(names::WRONG)?, named(names::RIGHT)?, named(names::NUMBER)?];
            (columns != [0, 1, 2] || rows[at].len() > 3).then_some(columns)
        });
        let numbers = rows.iter().filter_map(|row| columns.map_or(row.last(), |at| row.get(at[2])));
        (
            Self { delimiter, columns, notation: Notation::of(numbers) },
            header.map_or(titles, |at| at + 1),
        )
    }

    fn is_data(&self, line: &str) -> bool {
        let row = cells(line, self.delimiter);
        self.delimiter != ' ' && is_row(&row) && !row[0].contains(' ')
    }

    fn parse(&self, line: &str, number: u64) -> Result<Row, String> {
        let mut row = cells(line, self.delimiter);
        if let Some(columns) = self.columns {
            row = columns.map(|at| row.get(at).cloned().unwrap_or_default()).into();
        }
        let last = self.notation.real(&row.pop().unwrap_or_default()).map_err(|cause| {
            let is_cut = line.trim_end_matches(' ').ends_with(self.delimiter);
            if is_cut { format!("the number is missing: {cause}") } else { cause }
        })?;
        // In `e, , 1` the space is padding like that before the number.
        let is_padded = line.rsplit(self.delimiter).next().is_some_and(|end| end.starts_with(' '));
        if is_padded && self.delimiter != '\t' && !line.contains('"') {
            row.iter_mut().filter(|field| field.trim().is_empty()).for_each(|f| *f = "".into());
        }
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

/// A first row with a mistyped number is an error, so a header is known by its names.
fn is_header(row: &[Cow<str>]) -> bool {
    let is_known =
        |field: &Cow<str>| is_named(field, names::NUMBER) || is_named(field, names::WRONG);
    row.len() > 1 && row.iter().any(is_known) && !row.iter().any(|field| is_numeric(field))
}
