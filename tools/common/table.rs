//! Columns that line up on a terminal, where a CJK character is two columns wide.
//!
//! A table can be rendered in instalments. Its columns only ever widen, so a long list streams.

use std::env;
use std::io::{self, IsTerminal};

use unicode_width::UnicodeWidthStr;

use super::escape;

/// A cell wider than this pushes its own row out, rather than every row.
const MAX_WIDTH: usize = 100;

/// Whether standard output is a terminal that wants colour.
pub fn wants_colour() -> bool {
    io::stdout().is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// How a piece of text stands out.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub enum Style {
    #[default]
    Plain,
    Match,
    Name,
    Heading,
}

/// One cell. Its text is escaped as it is added.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    pieces: Vec<(Style, String)>,
    right: bool,
    joined: bool,
}

impl Entry {
    /// Text, aligned left.
    pub fn left(text: impl ToString) -> Self {
        Self::default().with(Style::Plain, &text.to_string())
    }

    /// A number, or anything else that is aligned right.
    pub fn right(text: impl ToString) -> Self {
        Self { right: true, ..Self::left(text) }
    }

    /// Adds a piece of text.
    pub fn with(mut self, style: Style, text: &str) -> Self {
        self.pieces.push((style, escape::terminal(text)));
        self
    }

    /// Leaves no gap between this cell and the one before it.
    pub fn joined(self) -> Self {
        Self { joined: true, ..self }
    }

    /// A heading for the column that this cell is in.
    pub fn heading(&self, name: &str) -> Self {
        Self { pieces: Vec::new(), ..*self }.with(Style::Heading, name)
    }

    fn width(&self) -> usize {
        self.pieces.iter().map(|(_, text)| text.width()).sum()
    }

    fn paint(&self, colour: bool, out: &mut String) {
        for (style, text) in self.pieces.iter().filter(|(_, text)| !text.is_empty()) {
            let code = match style {
                Style::Match if colour => "1;31",
                Style::Name if colour => "35",
                Style::Heading if colour => "1",
                _ => "",
            };
            match code {
                "" => out.push_str(text),
                code => out.extend(["\x1b[", code, "m", text, "\x1b[0m"]),
            }
        }
    }
}

/// Rows that wait to be aligned.
#[derive(Debug, Default)]
pub struct Table {
    rows: Vec<Vec<Entry>>,
    widths: Vec<usize>,
    colour: bool,
}

impl Table {
    pub fn new(colour: bool) -> Self {
        Self { colour, ..Self::default() }
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = Entry>) {
        let row: Vec<_> = row.into_iter().collect();
        self.widths.resize(self.widths.len().max(row.len()), 0);
        for (width, entry) in self.widths.iter_mut().zip(&row) {
            *width = entry.width().min(MAX_WIDTH).max(*width);
        }
        self.rows.push(row);
    }

    /// How many rows wait.
    pub fn waiting(&self) -> usize {
        self.rows.len()
    }

    /// Takes the rows that wait, as lines.
    pub fn render(&mut self) -> String {
        let mut out = String::new();
        for row in self.rows.drain(..) {
            // Spaces are owed until text follows them, so that no line ends in padding.
            let mut owed = 0;
            for (column, (entry, width)) in row.iter().zip(&self.widths).enumerate() {
                let padding = width.saturating_sub(entry.width());
                owed += if column == 0 || entry.joined { 0 } else { 2 };
                owed += if entry.right { padding } else { 0 };
                if entry.pieces.iter().any(|(_, text)| !text.is_empty()) {
                    out.extend(std::iter::repeat_n(' ', std::mem::take(&mut owed)));
                    entry.paint(self.colour, &mut out);
                }
                owed += if entry.right { 0 } else { padding };
            }
            out.push('\n');
        }
        out
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_and_escaped_text_lines_up_across_instalments() {
        let mut table = Table::new(false);
        table.push([Entry::left("山水"), Entry::right(5), Entry::left("")]);
        table.push([Entry::left("a\t"), Entry::right(120), Entry::left("x")]);
        assert_eq!(table.render(), "山水    5\na\\t   120  x\n");
        table.push([Entry::left("e\u{301}"), Entry::right(1)]);
        assert_eq!(table.render(), "e\u{301}       1\n");
    }

    #[test]
    fn colour_takes_no_room() {
        let mut table = Table::new(true);
        table.push([Entry::default().with(Style::Match, "a"), Entry::left("b").joined()]);
        table.push([Entry::left("cc"), Entry::left("d").joined()]);
        assert_eq!(table.render(), "\x1b[1;31ma\x1b[0m b\nccd\n");
    }
}
