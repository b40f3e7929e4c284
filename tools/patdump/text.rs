//! Records for people: aligned on a terminal, tab-separated in a pipe.

use std::io::{self, IsTerminal};

use patforest::inspect::{Record, Value};

use crate::common::escape;
use crate::common::table::{Entry, Style, Table, wants_colour};

/// A field a line, then each table under its name.
pub fn fields(record: &Record) -> String {
    let (mut lines, mut tables) = (Rows::new(), String::new());
    for (name, value) in record.fields().filter(|&(name, _)| name != "damage") {
        match value {
            Value::Table(rows) if rows.is_empty() => {}
            Value::Table(rows) => tables += &format!("\n{name}\n{}", Rows::new().render(rows)),
            value => lines.push([
                (Style::Heading, false, name.to_owned()),
                (Style::Plain, false, plain(value)),
            ]),
        }
    }
    lines.take() + &tables
}

/// A value as it is, with nothing escaped yet.
pub fn plain(value: &Value) -> String {
    match value {
        Value::Bool(yes) => if *yes { "yes" } else { "no" }.to_owned(),
        Value::Number(number) => number.to_string(),
        Value::Fraction(fraction) => format!("{fraction:.4}"),
        Value::Text(text) => text.clone(),
        Value::Table(rows) => {
            let row = |row: &Record| {
                row.fields().map(|(_, value)| plain(value)).collect::<Vec<_>>().join(" ")
            };
            rows.iter().map(row).collect::<Vec<_>>().join(", ")
        }
        _ => "-".to_owned(),
    }
}

/// A table that may come in instalments.
pub struct Rows {
    aligned: Option<Table>,
    piped: Vec<u8>,
    headings: Vec<&'static str>,
}

impl Rows {
    pub fn new() -> Self {
        let aligned = io::stdout().is_terminal().then(|| Table::new(wants_colour()));
        Self { aligned, piped: Vec::new(), headings: Vec::new() }
    }

    /// A line for each record, with a line of headings wherever they change.
    pub fn render(&mut self, records: &[Record]) -> String {
        for record in records {
            if !record.fields().map(|(name, _)| name).eq(self.headings.iter().copied()) {
                self.headings = record.fields().map(|(name, _)| name).collect();
                self.push(
                    record
                        .fields()
                        .map(|(name, value)| (Style::Heading, is_number(value), name.to_owned())),
                );
            }
            self.push(
                record.fields().map(|(_, value)| (Style::Plain, is_number(value), plain(value))),
            );
        }
        self.take()
    }

    /// Adds a line of cells, each with whether it is aligned right.
    fn push(&mut self, cells: impl IntoIterator<Item = (Style, bool, String)>) {
        let Some(table) = &mut self.aligned else {
            for (_, _, text) in cells {
                escape::tsv(&mut self.piped, &text);
                self.piped.push(b'\t');
            }
            self.piped.pop();
            return self.piped.push(b'\n');
        };
        let empty = |right| if right { Entry::right("") } else { Entry::left("") };
        table.push(cells.into_iter().map(|(style, right, text)| empty(right).with(style, &text)));
    }

    fn take(&mut self) -> String {
        let piped = std::mem::take(&mut self.piped);
        self.aligned
            .as_mut()
            .map_or_else(|| String::from_utf8_lossy(&piped).into_owned(), Table::render)
    }
}

fn is_number(value: &Value) -> bool {
    matches!(value, Value::Number(_) | Value::Fraction(_) | Value::None)
}
