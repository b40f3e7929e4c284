//! Word lists: a word or phrase a line, with or without a count.

use super::number::{Notation, is_numeric};
use super::shape::Shape;
use super::{Layout, Table, cells};
use crate::Result;
use crate::input::Source;
use crate::input::notice::quoted;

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
    is_json: bool,
}

impl Layout for WordLayout {
    type Item = Word;

    fn detect(sample: &[&str], source: &Source) -> (Self, usize) {
        let shape = Shape::detect(sample, source);
        let notation = Notation::of(sample.iter().filter_map(|line| shape.split(line).1));
        let mut start = sample.iter().flat_map(|line| line.chars()).filter(|c| !c.is_whitespace());
        let is_json = start.next().is_some_and(|c| "[{".contains(c))
            && start.find(|c| !"[{".contains(*c)) == Some('"');
        (Self { shape, notation, is_json }, if is_json { 0 } else { shape.headings(sample) })
    }

    fn is_data(&self, line: &str) -> bool {
        let (text, count) = self.shape.split(line);
        count.is_some_and(|count| is_numeric(&count)) && !text.contains(' ')
    }

    fn parse(&self, line: &str, number: u64) -> Result<Word, String> {
        if self.is_json {
            return Err("this is JSON, not a word list; `jq -r` can write an entry a line".into());
        }
        if let Shape::Columns { delimiter: ',', width, .. } = self.shape
            && cells(line, ',').len() > width
        {
            return Err("the row has too many fields; put quotes around one with a comma".into());
        }
        let (text, count) = self.shape.split(line);
        let is_quoted = |text: &str| text.len() > 1 && text.starts_with('"');
        if matches!(self.shape, Shape::Columns { count: Some(_), .. })
            && count.is_none()
            && is_quoted(&text)
        {
            return Err(format!("{} has a quote that is not closed in its line", quoted(line)));
        }
        if text.trim().is_empty() {
            return Err(format!("{} has no word", quoted(line)));
        }
        let count = count.map(|count| self.notation.count(&count)).transpose()?;
        Ok(Word { text: text.into_owned(), count, line: number })
    }
}
