//! A row of results, described once and written for a terminal, a pipe or JSON.

use std::borrow::Cow;

use crate::common::escape;
use crate::common::table::{Entry, Style};

/// Where rows go.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Format {
    Terminal = 1,
    Piped = 2,
    Json = 4,
}

/// A value. Strings, numbers and options convert to one.
#[derive(Clone, Debug)]
pub enum Cell<'a> {
    Text(Cow<'a, str>),
    /// The name of a document or a tree, which a terminal colours.
    Name(&'a str),
    Integer(u64),
    /// Exact in JSON (`null` if not finite), and rounded for people.
    Float(f64),
    /// `null` in JSON, and otherwise empty.
    Null,
    /// What comes before a match, the match, and what comes after, as one text. A terminal colours
    /// the match and lines it up with those of other rows.
    Match(&'a str, &'a str, &'a str),
    /// An array in JSON, and otherwise a column for each item.
    List(Vec<Cell<'a>>),
    /// An object in JSON, and otherwise a column for each field.
    Object(Vec<Field<'a>>),
}

macro_rules! cells_from {
    ($($from:ty: $value:ident => $cell:expr,)*) => {$(
        impl<'a> From<$from> for Cell<'a> {
            #[inline]
            fn from($value: $from) -> Self {
                $cell
            }
        }
    )*};
}

cells_from! {
    &'a str: text => Self::Text(text.into()),
    &'a String: text => Self::Text(text.into()),
    String: text => Self::Text(text.into()),
    u64: number => Self::Integer(number),
    u32: number => Self::Integer(number.into()),
    usize: number => Self::Integer(number as u64),
    f64: number => Self::Float(number),
}

impl<'a, T: Into<Cell<'a>>> From<Option<T>> for Cell<'a> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

/// A named value, and the formats that show it.
#[derive(Clone, Debug)]
pub struct Field<'a> {
    name: &'a str,
    cell: Cell<'a>,
    formats: u8,
}

/// A field that every format shows. `name` is its key in JSON.
#[inline]
pub fn field<'a>(name: &'a str, value: impl Into<Cell<'a>>) -> Field<'a> {
    Field { name, cell: value.into(), formats: u8::MAX }
}

impl Field<'_> {
    pub fn json_only(self) -> Self {
        Self { formats: Format::Json as u8, ..self }
    }

    pub fn terminal_only(self) -> Self {
        Self { formats: Format::Terminal as u8, ..self }
    }

    pub fn except_json(self) -> Self {
        Self { formats: self.formats & !(Format::Json as u8), ..self }
    }

    pub fn except_terminal(self) -> Self {
        Self { formats: self.formats & !(Format::Terminal as u8), ..self }
    }
}

fn shown<'r, 'a>(row: &'r [Field<'a>], format: Format) -> impl Iterator<Item = &'r Field<'a>> {
    row.iter().filter(move |field| field.formats & format as u8 != 0)
}

/// Appends `row` as a line of tab-separated fields.
#[inline]
pub fn write_piped(out: &mut Vec<u8>, row: &[Field]) {
    let start = out.len();
    shown(row, Format::Piped).for_each(|field| field.cell.write_piped(out));
    close(out, start, b'\n');
}

/// Appends `row` as a JSON object.
pub fn write_json(out: &mut Vec<u8>, row: &[Field]) {
    out.push(b'{');
    let start = out.len();
    for field in shown(row, Format::Json) {
        escape::json(out, field.name);
        out.push(b':');
        field.cell.write_json(out);
        out.push(b',');
    }
    close(out, start, b'}');
}

/// Calls `column` with the name and the cell of each column that `row` has on a terminal.
pub fn lay_out(row: &[Field], column: &mut dyn FnMut(&str, Entry)) {
    shown(row, Format::Terminal).for_each(|field| field.cell.lay_out(field.name, column));
}

/// Puts `end` in the place of the last separator, if any item was written since `start`.
#[inline]
fn close(out: &mut Vec<u8>, start: usize, end: u8) {
    out.truncate(out.len().saturating_sub(1).max(start));
    out.push(end);
}

impl Cell<'_> {
    fn write_piped(&self, out: &mut Vec<u8>) {
        match self {
            Self::Text(text) => escape::tsv(out, text),
            Self::Name(text) => escape::tsv(out, text),
            Self::Integer(n) => out.extend_from_slice(itoa::Buffer::new().format(*n).as_bytes()),
            Self::Float(number) => out.extend_from_slice(rounded(*number, 6).as_bytes()),
            Self::Null => {}
            Self::Match(before, text, after) => {
                [before, text, after].into_iter().for_each(|part| escape::tsv(out, part));
            }
            Self::List(items) => return items.iter().for_each(|item| item.write_piped(out)),
            Self::Object(fields) => {
                return shown(fields, Format::Piped).for_each(|field| field.cell.write_piped(out));
            }
        }
        out.push(b'\t');
    }

    fn write_json(&self, out: &mut Vec<u8>) {
        match self {
            Self::Text(text) => escape::json(out, text),
            Self::Name(text) => escape::json(out, text),
            Self::Integer(n) => out.extend_from_slice(itoa::Buffer::new().format(*n).as_bytes()),
            Self::Float(n) => serde_json::to_writer(out, n).expect("a vector takes any write"),
            Self::Null => out.extend_from_slice(b"null"),
            Self::Match(before, text, after) => escape::json(out, &[*before, text, after].concat()),
            Self::List(items) => {
                out.push(b'[');
                let start = out.len();
                for item in items {
                    item.write_json(out);
                    out.push(b',');
                }
                close(out, start, b']');
            }
            Self::Object(fields) => write_json(out, fields),
        }
    }

    fn lay_out(&self, name: &str, column: &mut dyn FnMut(&str, Entry)) {
        match self {
            Self::Text(text) => column(name, Entry::left(text)),
            Self::Name(text) => column(name, Entry::default().with(Style::Name, text)),
            Self::Integer(number) => column(name, Entry::right(number)),
            Self::Float(number) if is_tiny(*number) => {
                column(name, Entry::right(format_args!("{number:.2e}")));
            }
            Self::Float(number) => column(name, Entry::right(format_args!("{number:.3}"))),
            Self::Null => column(name, Entry::right("")),
            Self::Match(before, text, after) => {
                column("", Entry::right(before));
                let rest = Entry::default().with(Style::Match, text).with(Style::Plain, after);
                column(name, rest.joined());
            }
            Self::List(items) => items.iter().for_each(|item| item.lay_out(name, column)),
            Self::Object(fields) => lay_out(fields, column),
        }
    }
}

/// Whether fixed decimals would show `number` as nothing, or nearly.
fn is_tiny(number: f64) -> bool {
    number != 0.0 && number.abs() < 1e-3
}

/// `number` to at most `decimals` places, without trailing zeros.
fn rounded(number: f64, decimals: usize) -> String {
    match is_tiny(number) {
        true => format!("{number:.3e}"),
        false => format!("{number:.decimals$}").trim_end_matches('0').trim_end_matches('.').into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row() -> [Field<'static>; 4] {
        let suggestion = Cell::Object(vec![field("text", "a\tb"), field("cost", 10.0)]);
        [
            field("hit", Cell::Match("x", "y", "z")),
            field("line", 7u64).json_only(),
            field("all", Cell::List(vec![suggestion, Cell::List(vec![]), f64::NAN.into()])),
            field("p", 0.00001234).except_json(),
        ]
    }

    #[test]
    fn nested_cells_become_columns_in_a_pipe() {
        let mut out = Vec::new();
        write_piped(&mut out, &row());
        assert_eq!(out, b"xyz\ta\\tb\t10\tNaN\t1.234e-5\n");
    }

    #[test]
    fn nested_cells_stay_nested_in_json() {
        let mut out = Vec::new();
        write_json(&mut out, &row());
        let json = r#"{"hit":"xyz","line":7,"all":[{"text":"a\tb","cost":10.0},[],null]}"#;
        assert_eq!(String::from_utf8(out).unwrap(), json);
    }
}
