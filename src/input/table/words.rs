//! Word lists: a word or phrase a line, with or without a count.

use std::borrow::Cow;

use super::number::{Notation, is_numeric};
use super::{HEADINGS, Layout, Table, best_delimiter, cells, is_named};
use crate::Result;
use crate::input::fields::DELIMITERS;
use crate::input::notice::quoted;
use crate::input::{NoticeKind, Source};
use crate::text::is_unspaced;

const WORD_NAMES: &str =
    "word term text token lemma entry phrase key ngram wort mot palabra 词 词语 詞 単語";
pub const COUNT_NAMES: &str = "count freq frequency occurrence weight n total anzahl häufigkeit fréquence 词频 频率 次数 頻度";

/// An entry of a word list.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Word {
    /// The word or phrase, which is not empty.
    pub text: String,
    /// Its count, if it has one.
    pub count: Option<u64>,
    /// Its line, from 1.
    pub line: u64,
}

impl Source {
    /// Reads a word list, with or without counts. An entry that is repeated comes as often.
    ///
    /// ```
    /// use patforest::input::{InputOptions, Source};
    ///
    /// let list = &b"# cities\nNew York 8,300,000\nOslo 700,000\n"[..];
    /// let first = Source::from_reader("list", list, &InputOptions::new())?.words().next().unwrap()?;
    /// assert_eq!((first.text.as_str(), first.count), ("New York", Some(8_300_000)));
    /// # Ok::<(), patforest::Error>(())
    /// ```
    pub fn words(self) -> impl Iterator<Item = Result<Word>> + Send {
        Table::<WordLayout>::new(self)
    }
}

struct WordLayout {
    shape: Shape,
    notation: Notation,
}

#[derive(Clone, Copy)]
enum Shape {
    /// The line is the entry.
    Plain,
    /// Spaces separate the words of an entry from each other and from its count.
    Spaced {
        count_first: bool,
    },
    Columns {
        delimiter: char,
        text: usize,
        count: Option<usize>,
        width: usize,
    },
}

impl Layout for WordLayout {
    type Item = Word;

    fn detect(sample: &[&str], source: &Source) -> (Self, usize) {
        let shape = Shape::detect(sample, source);
        let notation = Notation::of(sample.iter().filter_map(|line| shape.split(line).1));
        (Self { shape, notation }, shape.headings(sample))
    }

    fn is_data(&self, line: &str) -> bool {
        let (text, count) = self.shape.split(line);
        count.is_some_and(|count| is_numeric(&count)) && !text.contains(' ')
    }

    fn parse(&self, line: &str, number: u64) -> Result<Word, String> {
        if let Shape::Columns { delimiter: ',', width, .. } = self.shape
            && cells(line, ',').len() > width
        {
            return Err("the row has too many fields; put quotes around one with a comma".into());
        }
        let (text, count) = self.shape.split(line);
        if text.trim().is_empty() {
            return Err(format!("{} has no word", quoted(line)));
        }
        let count = count.map(|count| self.notation.count(&count)).transpose()?;
        Ok(Word { text: text.into_owned(), count, line: number })
    }
}

impl Shape {
    fn detect(sample: &[&str], source: &Source) -> Self {
        let (delimiter, counted) = best_delimiter(sample, ['\t', ';', ' ', ','], has_count);
        let widths = |delimiter| sample.iter().map(move |line| cells(line, delimiter).len());
        let is_table = |&delimiter: &char| {
            let rows = sample.iter().filter(|line| line.trim_start().contains(delimiter)).count();
            match delimiter {
                '\t' => widths('\t').any(|width| width > 1),
                _ => rows > 1 && rows * 10 >= sample.len() * 9,
            }
        };
        // Titles and a header may outnumber the rows of a short list.
        let has_count = |line: &&&str| has_count(&cells(line, delimiter), delimiter);
        let leading = sample.iter().take(HEADINGS).take_while(|line| !has_count(line)).count();
        let has_header = leading > 0 && is_header(&cells(sample[leading - 1], delimiter));
        // A `jieba` dictionary may give few counts, but there a space is never part of a word.
        let is_jieba = |line: &&str| {
            let row = cells(line, ' ');
            count_at_end(&row) == Some(1) && row[0].ends_with(is_unspaced)
        };
        let is_counted = counted > 0
            && (counted * 2 >= sample.len() || has_header || sample.iter().any(is_jieba));
        match DELIMITERS.into_iter().find(is_table) {
            Some('\t') => Self::columns(sample, '\t', source),
            _ if is_counted && delimiter == ' ' => {
                let rows = || sample.iter().map(|line| cells(line, ' '));
                let first = rows().filter(|row| row.first().is_some_and(|f| is_numeric(f))).count();
                let last = rows().filter(|row| count_at_end(row).is_some()).count();
                Self::Spaced { count_first: first > last }
            }
            _ if is_counted => Self::columns(sample, delimiter, source),
            Some(delimiter) => Self::columns(sample, delimiter, source),
            None => {
                if let Some(line) = sample.iter().find(has_count) {
                    let line = quoted(line);
                    let message = format!("few lines have a count, so {line} is read as one entry");
                    source.tell(NoticeKind::Layout, message);
                }
                Self::Plain
            }
        }
    }

    /// Takes the columns that a header names; else the first of text, and the numbers next to it.
    fn columns(sample: &[&str], delimiter: char, source: &Source) -> Self {
        let rows: Vec<_> = sample.iter().map(|line| cells(line, delimiter)).collect();
        let header = rows.iter().take(HEADINGS).position(|row| is_header(row));
        let (above, rows) = rows.split_at(header.map_or(0, |at| at + 1));
        let named = |names| above.last()?.iter().position(|field| is_named(field, names));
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
        let text = named(WORD_NAMES).or_else(|| (0..width).find(is_text)).unwrap_or(0);
        let beside =
            || (text + 1..width).chain((0..text).filter(|at| !is_rank(at))).find(is_numbers);
        let count = named(COUNT_NAMES).or_else(beside);
        if width > 1 + usize::from(count.is_some()) {
            let counts = count.map_or(String::new(), |at| format!(", counts from {}", at + 1));
            let message = format!("of {width} columns, words are read from {}{counts}", text + 1);
            source.tell(NoticeKind::Layout, message);
        }
        Self::Columns { delimiter, text, count, width }
    }

    /// How many lines a title and a header take. A lone word is an entry, unless a header follows.
    fn headings(self, sample: &[&str]) -> usize {
        let delimiter = match self {
            Self::Plain => return 0,
            Self::Spaced { .. } => ' ',
            Self::Columns { delimiter, .. } => delimiter,
        };
        let is_counted = |line: &str| self.split(line).1.is_some_and(|count| is_numeric(&count));
        let leading = sample.iter().take_while(|line| !is_counted(line)).count();
        let rest = &sample[leading..];
        let all_have_counts = !rest.is_empty() && rest.iter().all(|line| is_counted(line));
        let is_heading = |line: &&str| {
            is_header(&cells(line, delimiter))
                || leading <= HEADINGS
                    && (all_have_counts && line.trim().contains([' ', '=', ':'])
                        || self.split(line).1.is_some_and(|name| !name.contains(char::is_numeric)))
        };
        let last = sample[..leading.min(HEADINGS)].iter().rposition(is_heading);
        // A title may end in a number, such as a year.
        let header = sample.iter().take(HEADINGS).position(|l| is_header(&cells(l, delimiter)));
        last.max(header).map_or(0, |last| last + 1)
    }

    /// The entry in `line`, and what stands where its count would.
    fn split(self, line: &str) -> (Cow<'_, str>, Option<Cow<'_, str>>) {
        match self {
            Self::Plain => {
                let line = line.trim();
                let mut row = if line.starts_with('"') { cells(line, '\t') } else { Vec::new() };
                (if row.len() == 1 { row.remove(0) } else { without_tag(line).into() }, None)
            }
            Self::Spaced { count_first } => {
                let mut row = cells(&line.trim(), ' ');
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

fn has_count(row: &[Cow<str>], delimiter: char) -> bool {
    match row {
        [] | [_] => false,
        // In `pear, 5` the space is only padding.
        [first, ..] if delimiter == ' ' => match count_at_end(row) {
            Some(at) => !row[at - 1].ends_with([',', ';']) || row[at - 1].len() == 1,
            None => is_numeric(first),
        },
        _ => row.iter().any(|field| is_numeric(field)),
    }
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

fn is_header(row: &[Cow<str>]) -> bool {
    let has = |names| row.iter().any(|field| is_named(field, names));
    has(WORD_NAMES) && has(COUNT_NAMES) && !row.iter().any(|field| is_numeric(field))
}
