//! Builds a volume's table of documents while their text streams past.

use std::collections::BTreeSet;

use zerocopy::IntoBytes;
use zerocopy::little_endian::U64;

use super::documents::{Named, Row, name_hash};
use crate::Result;
use crate::store::PAGE;

#[derive(Debug, Default)]
pub struct DocumentsWriter {
    rows: Vec<Row>,
    named: Vec<Named>,
    /// The line ends before each page of the text.
    lines: Vec<U64>,
    stems: String,
    bytes: usize,
    line_ends: u64,
    /// Hashes and documents, brought up to date only when a name is looked for.
    searchable: BTreeSet<(u32, u32)>,
}

impl DocumentsWriter {
    /// Takes note of the next `bytes` of the text, the bytes that end documents included.
    pub fn pass(&mut self, mut bytes: &[u8]) {
        while !bytes.is_empty() {
            if self.bytes.is_multiple_of(PAGE) {
                self.lines.push(self.line_ends.into());
            }
            let (in_page, rest) = bytes.split_at(bytes.len().min(PAGE - self.bytes % PAGE));
            self.line_ends += memchr::memchr_iter(b'\n', in_page).count() as u64;
            self.bytes += in_page.len();
            bytes = rest;
        }
    }

    /// Names the document whose text has just passed, and gives its number.
    pub fn push(&mut self, name: &str) -> u32 {
        let (stem, number) = split_number(name);
        if !self.stems.ends_with(stem) {
            self.stems.push_str(stem);
        }
        let document = self.len();
        self.rows.push(Row {
            end: (self.bytes as u64).into(),
            stem: ((self.stems.len() - stem.len()) as u32).into(),
            stem_length: (stem.len() as u16).into(),
            number: number.into(),
        });
        self.named.push(Named { hash: name_hash(name).into(), document: document.into() });
        document
    }

    pub fn len(&self) -> u32 {
        self.rows.len() as u32
    }

    /// The bytes of the table so far.
    pub fn size(&self) -> usize {
        self.parts().iter().map(|part| part.len()).sum()
    }

    /// The documents called `name`.
    pub fn named(&mut self, name: &str) -> Vec<u32> {
        let unlisted = &self.named[self.searchable.len()..];
        self.searchable
            .extend(unlisted.iter().map(|named| (named.hash.get(), named.document.get())));
        let hash = name_hash(name);
        let documents =
            self.searchable.range((hash, 0)..=(hash, u32::MAX)).map(|&(_, document)| document);
        let is_called = |row: &Row| row.name(&self.stems[row.stem()]) == name;
        documents.filter(|&document| is_called(&self.rows[document as usize])).collect()
    }

    /// Passes the bytes of the section to `write`.
    pub fn finish(mut self, write: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
        self.named.sort_unstable_by_key(|named| (named.hash.get(), named.document.get()));
        self.parts().into_iter().try_for_each(write)
    }

    fn parts(&self) -> [&[u8]; 4] {
        [self.rows.as_bytes(), self.named.as_bytes(), self.lines.as_bytes(), self.stems.as_bytes()]
    }
}

/// Splits off the number that a name ends in, as far as printing it gives the same digits.
fn split_number(name: &str) -> (&str, u32) {
    let digits = name.bytes().rev().take(9).take_while(u8::is_ascii_digit).count();
    let number = name[name.len() - digits..].trim_start_matches('0');
    (&name[..name.len() - number.len()], number.parse().unwrap_or(0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_split_where_they_join_again() {
        assert_eq!(split_number("a.txt:120"), ("a.txt:", 120));
        assert_eq!(split_number("007"), ("00", 7));
        assert_eq!(split_number("山0"), ("山0", 0));
        assert_eq!(split_number("99999999999"), ("99", 999_999_999));
        assert_eq!(split_number(""), ("", 0));
    }
}
