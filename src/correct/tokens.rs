//! Finds the words of running text that may be corrected, and their case.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use crate::text::{is_unspaced, is_word_char};

pub const APOSTROPHES: [char; 2] = ['\'', '’'];

/// The places of the words that are made of letters alone, with apostrophes only inside them.
pub fn words(text: &str) -> impl Iterator<Item = Range<usize>> {
    let in_word = |c| (is_word_char(c) && !is_unspaced(c)) || APOSTROPHES.contains(&c);
    let is_letter = |c: char| c.is_alphabetic() || is_combining_mark(c) || APOSTROPHES.contains(&c);
    text.split(|c: char| c.is_whitespace() || is_unspaced(c))
        .filter(|chunk| !is_address(chunk))
        .flat_map(move |chunk| chunk.split(move |c| !in_word(c)))
        .map(|word| word.trim_matches(APOSTROPHES))
        .filter(move |word| !word.is_empty() && word.chars().all(is_letter))
        .map(move |word| {
            let start = word.as_ptr().addr() - text.as_ptr().addr();
            start..start + word.len()
        })
}

/// Whether `chunk` names a site, a mailbox or a file.
fn is_address(chunk: &str) -> bool {
    let has_extension = |bytes: &[u8]| matches!(bytes, [stem, b'.', first] if stem.is_ascii_alphanumeric() && first.is_ascii_lowercase());
    chunk.contains("://") || chunk.contains('@') || chunk.as_bytes().windows(3).any(has_extension)
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Case {
    Lower,
    Title,
    Upper,
}

impl Case {
    /// The case of `word`, unless it is mixed, as in `iPhone`.
    pub fn of(word: &str) -> Option<Self> {
        let mut letters = word.chars();
        let starts_upper = letters.next()?.is_uppercase();
        match (starts_upper, letters.clone().any(char::is_uppercase)) {
            (false, false) => Some(Self::Lower),
            (true, false) => Some(Self::Title),
            (true, true) if !letters.any(char::is_lowercase) => Some(Self::Upper),
            _ => None,
        }
    }

    /// `word` with the capitals that this case calls for. Those that it has stay.
    pub fn apply(self, word: &str) -> String {
        let mut letters = word.chars();
        match self {
            Self::Lower => word.into(),
            Self::Title => {
                letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
            }
            Self::Upper => word.to_uppercase(),
        }
    }
}
