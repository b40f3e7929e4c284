//! The words of word n-grams. They are runs of word characters, as everywhere, except that an
//! apostrophe or a hyphen between two runs joins them: `don't` and `well-known` are one word each.

use std::ops::Range;

use crate::text::is_word_char;

/// What may stand between two word characters of one word.
pub const JOINERS: [char; 3] = ['\'', '’', '-'];

/// The bytes of the word that `chars` start with, read in either direction.
pub fn word_length(chars: impl Iterator<Item = char>) -> usize {
    let (mut length, mut joiner) = (0, 0);
    for c in chars {
        if is_word_char(c) {
            length += std::mem::take(&mut joiner) + c.len_utf8();
        } else if JOINERS.contains(&c) && length > 0 && joiner == 0 {
            joiner = c.len_utf8();
        } else {
            break;
        }
    }
    length
}

/// Where the words of `text` are.
pub fn spans(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].find(is_word_char)?;
        end = start + word_length(text[start..].chars());
        Some(start..end)
    })
}

/// Whether no word ever has `c` in it.
pub fn separates(c: char) -> bool {
    !is_word_char(c) && !JOINERS.contains(&c)
}

/// Whether `c` may stand between two words that are neighbours.
pub fn is_gap(c: char) -> bool {
    c.is_whitespace() && c != '\n'
}
