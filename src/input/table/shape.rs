//! Where the word and the count are in the lines of a word list.

use std::borrow::Cow;

use super::names::{self, is_named};
use super::number::is_numeric;
use super::{HEADINGS, best_delimiter, cells};
use crate::input::fields::DELIMITERS;
use crate::input::notice::quoted;
use crate::input::{NoticeKind, Source};
use crate::text::is_unspaced;

/// What people type for a space.
const BLANKS: [char; 2] = ['\t', '\u{3000}'];

#[derive(Clone, Copy)]
pub enum Shape {
    /// The line is the entry.
    Plain,
    /// Blanks separate the words of an entry from each other and from its count.
    Spaced { count_first: bool },
    /// A delimiter separates `width` fields, of which one is the entry and one may be its count.
    Columns { delimiter: char, text: usize, count: Option<usize>, width: usize },
}

impl Shape {
    pub fn detect(sample: &[&str], source: &Source) -> Self {
        let share = |test: &dyn Fn(&str) -> bool| sample.iter().filter(|line| test(line)).count();
        let (delimiter, counted) = best_delimiter(sample, &DELIMITERS, |row, _| has_count(row));
        let spaced = share(&|line| has_spaced_count(line));
        let tab_width = sample.iter().map(|line| cells(line, '\t').len()).max().unwrap_or(0);
        // In `pear 1,200` the comma marks thousands.
        let is_tabbed = delimiter == '\t'
            && counted * 2 >= sample.len()
            && share(&|line| line.contains('\t')) == sample.len();
        let is_spaced = tab_width <= 2
            && !is_tabbed
            && (spaced > counted || spaced == counted && delimiter == ',');
        let most = if is_spaced { spaced } else { counted };
        let headed = |delimiter| header(sample, delimiter).is_some();
        let is_counted =
            most * 2 >= sample.len() || most > 0 && sample.iter().any(|line| is_jieba(line));
        let is_table = |&delimiter: &char| {
            let rows = share(&|line| line.contains(delimiter));
            match delimiter {
                _ if headed(delimiter) => true,
                '\t' => tab_width > 1,
                _ => rows > 1 && rows * 10 >= sample.len() * 9,
            }
        };
        if is_spaced && (is_counted || headed(' ')) {
            let first = share(&|line| spaced_cells(line).first().is_some_and(|f| is_numeric(f)));
            let last = share(&|line| count_at_end(&spaced_cells(line)).is_some());
            return Self::Spaced { count_first: first > last }.tell_of_phrases(sample, source);
        }
        if let Some(delimiter) =
            is_counted.then_some(delimiter).or_else(|| DELIMITERS.into_iter().find(is_table))
        {
            return Self::columns(sample, delimiter, source);
        }
        let seems_counted = |line: &&&str| {
            has_spaced_count(line)
                || [delimiter, ':', '|', '=', '，', '：']
                    .into_iter()
                    .any(|mark| ends_in_count(line, mark))
        };
        if let Some(line) = sample.iter().find(seems_counted) {
            let message = format!(
                "few lines have a count after a tab, space, comma or semicolon, so {} is read as one entry",
                quoted(line)
            );
            source.tell(NoticeKind::Layout, message);
        }
        Self::Plain
    }

    /// Spaces cannot tell a further column, or a mistyped count, from another word of the entry.
    fn tell_of_phrases(self, sample: &[&str], source: &Source) -> Self {
        let entries: Vec<_> =
            sample[self.headings(sample)..].iter().map(|line| self.split(line)).collect();
        let are_all = entries.len() > 1 && entries.iter().all(|(text, _)| text.contains(' '));
        if let Some((text, _)) =
            entries.iter().find(|(text, count)| text.contains(' ') && (are_all || count.is_none()))
        {
            let message = format!(
                "{} is read as one entry; if that is wrong, put tabs between the columns",
                quoted(text)
            );
            source.tell(NoticeKind::Layout, message);
        }
        self
    }

    /// Takes the columns that a header names; else the first of text, and the numbers next to it.
    fn columns(sample: &[&str], delimiter: char, source: &Source) -> Self {
        let rows: Vec<_> = sample.iter().map(|line| cells(line, delimiter)).collect();
        let (above, rows) = rows.split_at(header(sample, delimiter).map_or(0, |at| at + 1));
        let named = |names| names::column(above.last()?, names);
        let column = |at: usize| rows.iter().filter_map(move |row| row.get(at));
        let is_numbers = |&at: &usize| {
            let numbers = column(at).filter(|field| is_numeric(field)).count();
            numbers > 0 && numbers * 2 >= column(at).filter(|field| !field.is_empty()).count()
        };
        let is_rank = |&at: &usize| {
            let ranks: Vec<u64> = column(at).filter_map(|field| field.parse().ok()).collect();
            ranks.len() > 2 && ranks[0] <= 1 && ranks.is_sorted_by(|a, b| *b == a + 1)
        };
        let mut widths: Vec<_> = rows.iter().map(Vec::len).filter(|&width| width > 1).collect();
        widths.sort_unstable();
        let usual = widths.get(widths.len().saturating_sub(1) / 2).copied().unwrap_or(1);
        let width = above.last().map_or(usual, Vec::len);
        let is_text = |at: &usize| !is_numbers(at) && column(*at).any(|field| !field.is_empty());
        let text = named(names::WORD).or_else(|| (0..width).find(is_text)).unwrap_or(0);
        let beside =
            || (text + 1..width).chain((0..text).filter(|at| !is_rank(at))).find(is_numbers);
        let count = named(names::COUNT).or_else(beside);
        if width > 1 + usize::from(count.is_some()) {
            let counts = count.map_or(String::new(), |at| format!(", counts from {}", at + 1));
            let message = format!("of {width} columns, words are read from {}{counts}", text + 1);
            source.tell(NoticeKind::Layout, message);
        }
        Self::Columns { delimiter, text, count, width }
    }

    /// How many lines a title and a header take. A lone word is an entry, unless a header follows.
    pub fn headings(self, sample: &[&str]) -> usize {
        let delimiter = match self {
            Self::Plain => return 0,
            Self::Spaced { .. } => ' ',
            Self::Columns { delimiter, .. } => delimiter,
        };
        let is_counted = |line: &str| self.split(line).1.is_some_and(|count| is_numeric(&count));
        let (leading, rest) = sample.split_at(sample.iter().take_while(|l| !is_counted(l)).count());
        let all_have_counts = !rest.is_empty() && rest.iter().all(|line| is_counted(line));
        let is_heading = |line: &&str| match self.split(line).1 {
            Some(name) => !name.contains(char::is_numeric) && !is_named(&name, names::MISSING),
            None => all_have_counts && line.trim().contains([' ', '=', ':']),
        };
        let unnamed = || leading.iter().rposition(is_heading).filter(|_| leading.len() <= HEADINGS);
        header(sample, delimiter).or_else(unnamed).map_or(0, |last| last + 1)
    }

    /// The entry in `line`, and what stands where its count would.
    pub fn split(self, line: &str) -> (Cow<'_, str>, Option<Cow<'_, str>>) {
        match self {
            Self::Plain if line.trim().starts_with('"') || line.trim().contains('\t') => {
                Self::Columns { delimiter: '\t', text: 0, count: Some(1), width: 2 }
                    .split(line.trim())
            }
            Self::Plain => (without_tag(line.trim()).into(), None),
            Self::Spaced { count_first } => {
                let mut row = spaced_cells(line);
                let at = match count_first {
                    true => (row.len() > 1 && is_numeric(&row[0])).then_some(0),
                    false => count_at_end(&row),
                };
                let Some(at) = at else { return Self::Plain.split(line) };
                let count = row.remove(at);
                row.truncate(if count_first { row.len() } else { at });
                (if row.len() == 1 { row.remove(0) } else { row.join(" ").into() }, Some(count))
            }
            Self::Columns { delimiter, text, count, .. } => {
                let mut row = cells(line, delimiter);
                let mut take = |at: usize| row.get_mut(at).map(std::mem::take);
                let text = take(text).unwrap_or_default();
                (text, count.and_then(take).filter(|count| !count.trim().is_empty()))
            }
        }
    }
}

fn spaced_cells(line: &str) -> Vec<Cow<'_, str>> {
    if !line.contains(BLANKS) {
        return cells(line, ' ');
    }
    cells(&line.replace(BLANKS, " "), ' ')
        .into_iter()
        .map(|cell| cell.into_owned().into())
        .collect()
}

fn has_count(row: &[Cow<str>]) -> bool {
    row.len() > 1 && row.iter().any(|field| is_numeric(field))
}

/// Whether a number follows `mark` in a field of its own, as in `pear:5`.
fn ends_in_count(line: &str, mark: char) -> bool {
    line.contains(mark)
        && line.trim_end_matches(',').split(mark).any(|field| is_numeric(field.trim()))
}

fn has_spaced_count(line: &str) -> bool {
    let row = spaced_cells(line);
    match count_at_end(&row) {
        // In `pear, 5` the space is only padding.
        Some(at) => !row[at - 1].ends_with([',', ';']) || row[at - 1].len() == 1,
        None => row.len() > 1 && is_numeric(&row[0]),
    }
}

/// A `jieba` dictionary may give few counts, but there a space is never part of a word.
fn is_jieba(line: &str) -> bool {
    let row = spaced_cells(line);
    count_at_end(&row) == Some(1) && row[0].ends_with(is_unspaced)
}

/// Where the count is among the words of a line: last, or before a `jieba` part of speech.
fn count_at_end(row: &[Cow<str>]) -> Option<usize> {
    match row {
        [_, .., count] if is_numeric(count) => Some(row.len() - 1),
        [_, .., count, tag] if is_numeric(count) && is_tag(tag) => Some(row.len() - 2),
        _ => None,
    }
}

/// A line of a `jieba` dictionary that has no count may still have a part of speech.
fn without_tag(line: &str) -> &str {
    let tagged =
        line.rsplit_once(' ').filter(|(word, tag)| is_tag(tag) && word.ends_with(is_unspaced));
    tagged.map_or(line, |(word, _)| word)
}

fn is_tag(field: &str) -> bool {
    let is_short = matches!(field.len(), 1 | 2) && field.bytes().all(|b| b.is_ascii_lowercase());
    is_short || matches!(field, "nrt" | "nrfg" | "eng")
}

/// Which of the first lines names a column of words and one of counts. It is known by its names,
/// since a title above it may end in a number, such as a year.
fn header(sample: &[&str], delimiter: char) -> Option<usize> {
    sample.iter().take(HEADINGS).position(|line| {
        let row = if delimiter == ' ' { spaced_cells(line) } else { cells(line, delimiter) };
        let has = |names| row.iter().any(|field| is_named(field, names));
        has(names::WORD) && has(names::COUNT) && !has_count(&row)
    })
}
