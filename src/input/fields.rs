//! Splits a row at its delimiter, as CSV does.
//!
//! A field is quoted only if its closing quote ends it. Otherwise its quotes are text, as in
//! `"Yes," she said`, so a stray quote never swallows the rows that follow.

use std::borrow::Cow;

/// The delimiters that are not a space, the least likely to be text first.
pub const DELIMITERS: [char; 3] = ['\t', ';', ','];

/// The first row of some text.
#[derive(Debug, Default)]
pub struct Fields<'a> {
    pub fields: Vec<Cow<'a, str>>,
    /// Its length, with its line end.
    pub length: usize,
    /// Whether more text could not change it.
    pub is_whole: bool,
    /// Whether a field starts with a quote that does not end it.
    pub has_stray_quote: bool,
}

/// Splits the row that `text` starts with. With a space as the delimiter, a run counts as one.
pub fn split(text: &str, delimiter: char) -> Fields<'_> {
    let mut row = Fields { is_whole: true, ..Fields::default() };
    let mut rest = text;
    loop {
        let unpadded = rest.trim_start_matches(' ');
        rest = if delimiter == ' ' { unpadded } else { rest };
        let opened = unpadded.strip_prefix('"');
        let closed = opened.and_then(|inside| Some(inside.split_at(closing_quote(inside)?)));
        row.is_whole &= opened.is_some() == closed.is_some();
        let quoted = closed.and_then(|(inside, after)| {
            let after = after[1..].trim_start_matches(|c| c == ' ' && delimiter != ' ');
            row.is_whole &= !after.is_empty();
            (after.is_empty() || after.starts_with([delimiter, '\n'])).then_some((inside, after))
        });
        row.has_stray_quote |= opened.is_some() && quoted.is_none();
        let (field, after) = quoted.unwrap_or_else(|| {
            let end = memchr::memchr2(delimiter as u8, b'\n', rest.as_bytes());
            rest.split_at(end.unwrap_or(rest.len()))
        });
        row.fields.push(match quoted.is_some() && field.contains('"') {
            true => field.replace("\"\"", "\"").into(),
            false => field.into(),
        });
        let Some(next) = after.strip_prefix(delimiter) else {
            row.is_whole &= !after.is_empty();
            row.length = text.len() - after.len().saturating_sub(1);
            return row;
        };
        rest = next;
    }
}

/// Splits the line that `text` starts with, in which quotes are text.
pub fn split_unquoted(text: &str, delimiter: char) -> Fields<'_> {
    let line = text.split('\n').next().unwrap_or_default();
    Fields {
        fields: line.split(delimiter).map(Cow::from).collect(),
        length: text.len().min(line.len() + 1),
        is_whole: line.len() < text.len(),
        has_stray_quote: false,
    }
}

/// Where the first quote that is not doubled is.
fn closing_quote(text: &str) -> Option<usize> {
    let mut quotes = memchr::memchr_iter(b'"', text.as_bytes());
    loop {
        let at = quotes.next()?;
        if !text[at + 1..].starts_with('"') {
            return Some(at);
        }
        quotes.next();
    }
}
