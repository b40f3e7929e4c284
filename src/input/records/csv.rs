//! A column of CSV or TSV. The header is the first row that has the column's name.

use super::{Parsed, Record, listed, skip};
use crate::input::fields::{DELIMITERS, Fields, split, split_unquoted};
use crate::input::notice::{counted, quoted};
use crate::input::{InputOptions, Lines, NoticeKind};
use crate::{Error, Result};

/// The header is looked for in this many lines.
const TITLE_LINES: usize = 10;

#[derive(Debug)]
pub struct Parser {
    delimiter: char,
    split: fn(&str, char) -> Fields<'_>,
    width: usize,
    /// Whether a space follows each delimiter, as it does in the first row.
    is_padded: bool,
    text: usize,
    id: Option<usize>,
}

impl Parser {
    /// Reads up to the first record.
    pub fn new(lines: &mut Lines, options: &InputOptions) -> Result<Self> {
        if options.delimiter.is_some_and(|c| !c.is_ascii() || "\"\n\r".contains(c)) {
            return Err(Error::invalid("the delimiter must be ASCII, and no quote or line end"));
        }
        while lines.rest().split('\n').nth(TITLE_LINES).is_none() && lines.grow()? {}
        let head: Vec<_> = lines.rest().split_inclusive('\n').take(TITLE_LINES).collect();
        let names = [Some(options.text_field()), options.id_field.as_deref()];
        let by_name = names.iter().flatten().find(|name| column_number(name).is_none());
        let split = if options.no_quotes { split_unquoted } else { split };
        let delimiter_of = |rows: &[&str]| options.delimiter.unwrap_or_else(|| guess(rows, lines));
        let has_name = |line: &&str| {
            let fields = split(line, delimiter_of(&[line])).fields;
            by_name.is_none_or(|name| position(&fields, name).is_some())
        };
        let titles = head.iter().position(has_name).unwrap_or(0);
        let delimiter = delimiter_of(&head[titles..]);
        if by_name.is_none()
            && options.delimiter.is_none()
            && delimiter != '\t'
            && [';', ','].into_iter().all(|delimiter| is_even(&head, delimiter))
        {
            let message =
                format!("columns are split at `{delimiter}`; if that is wrong, pass --delimiter");
            lines.source().tell(NoticeKind::Layout, message);
        }
        let header = split(head[titles], delimiter).fields;
        let column = |name: &str, flag: &str| {
            let found = column_number(name).or_else(|| position(&header, name));
            found.filter(|&column| column < header.len()).ok_or_else(|| {
                let cause = format_args!(
                    "there is no column `{name}` among {}; give {flag} one of these or, if there \
                     is no header, a number from 1",
                    listed(header.iter().map(AsRef::as_ref))
                );
                lines.invalid(lines.number() + titles as u64, cause)
            })
        };
        let text = column(options.text_field(), "--field")?;
        let id = names[1].map(|name| column(name, "--id-field")).transpose()?;
        let is_padded = text > 0 && header[1..].iter().all(|name| name.starts_with(' '));
        let parser = Self { delimiter, split, width: header.len(), is_padded, text, id };
        if titles > 0 {
            let count = counted(titles as u64, "line");
            let message = format!("skipped {count} above the header: {}", quoted(head[0].trim()));
            lines.source().tell(NoticeKind::Layout, message);
        }
        let above = head[..titles + usize::from(by_name.is_some())].concat().len();
        lines.advance(above);
        Ok(parser)
    }

    pub fn next(&self, lines: &mut Lines) -> Result<Parsed> {
        let mut may_grow = true;
        while skip(lines, |c| c == '\n')?.is_some() {
            let (line, row) = (lines.number(), (self.split)(lines.rest(), self.delimiter));
            if !row.is_whole && may_grow {
                may_grow = lines.grow()?;
                continue;
            }
            if self.looks_like_rows(&lines.rest()[..row.length]) {
                let message = format!(
                    "line {line}: a quoted field takes in lines that look like rows; if quotes \
                     are only text in this file, pass --no-quotes"
                );
                lines.source().tell(NoticeKind::Layout, message);
            }
            let bad = |cause| Some(Parsed::Bad { line, cause });
            let filled = row.fields.iter().rposition(|field| !field.trim().is_empty());
            let parsed = match filled {
                None => None,
                // TSV is often written without quoting, but in CSV this is a field gone wrong.
                _ if row.has_stray_quote && self.delimiter != '\t' => {
                    bad("a quoted field is not closed, or has a quote that is not doubled \
                         (--no-quotes reads quotes as text)"
                        .into())
                }
                Some(last) if last >= self.width || row.fields.len() <= self.last_needed() => {
                    let count = counted(row.fields.len() as u64, "field");
                    bad(format!("the row has {count} where the first has {}", self.width))
                }
                Some(_) => {
                    let id = self.id.map(|column| row.fields[column].trim().to_owned());
                    let text = &*row.fields[self.text];
                    let text = text
                        .strip_prefix(' ')
                        .filter(|_| self.is_padded)
                        .unwrap_or(text)
                        .to_owned();
                    match id.as_deref() {
                        Some("") => bad("the row's id is empty".into()),
                        _ => Some(Parsed::Record(Record { text, id, number: line })),
                    }
                }
            };
            lines.advance(row.length);
            if let Some(parsed) = parsed {
                return Ok(parsed);
            }
        }
        Ok(Parsed::End)
    }

    /// Whether a `row` of TSV, which is often written unquoted, spans lines that are full rows.
    fn looks_like_rows(&self, row: &str) -> bool {
        let is_full = |line: &str| line.is_empty() || line.split('\t').count() == self.width;
        self.delimiter == '\t'
            && self.width > 1
            && row.lines().nth(1).is_some()
            && row.lines().all(is_full)
    }

    fn last_needed(&self) -> usize {
        self.text.max(self.id.unwrap_or(0))
    }
}

/// The delimiter of a table that starts with `rows`: a tab if the first has one, else the one that
/// splits all alike, else the one that splits the first most.
fn guess(rows: &[&str], lines: &Lines) -> char {
    let splits = DELIMITERS.into_iter().rev().filter(|&found| width(rows[0], found) > 1);
    match splits.max_by_key(|&found| (found == '\t', is_even(rows, found), width(rows[0], found))) {
        Some(delimiter) => delimiter,
        None if lines.source().has_extension(&["csv"]) => ',',
        None => '\t',
    }
}

fn width(line: &str, delimiter: char) -> usize {
    let row = split(line, delimiter);
    if row.has_stray_quote && delimiter != '\t' { 1 } else { row.fields.len() }
}

/// Whether `delimiter` splits all `rows` into the same number of fields.
fn is_even(rows: &[&str], delimiter: char) -> bool {
    let mut widths =
        rows.iter().filter(|row| !row.trim().is_empty()).map(|row| width(row, delimiter));
    widths.next().is_some_and(|first| first > 1 && widths.all(|width| width == first))
}

fn column_number(name: &str) -> Option<usize> {
    name.parse::<usize>().ok()?.checked_sub(1)
}

/// Where `name` is in `header`; failing an exact match, whatever its case.
fn position(header: &[impl AsRef<str>], name: &str) -> Option<usize> {
    let names = || header.iter().map(|field| field.as_ref().trim());
    let loosely = || names().position(|field| field.to_lowercase() == name.to_lowercase());
    names().position(|field| field == name).or_else(loosely)
}
