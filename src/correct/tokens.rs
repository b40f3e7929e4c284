//! Finds the words of running text that may be corrected.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use crate::text::{is_unspaced, is_word_char};

pub const APOSTROPHES: [char; 2] = ['\'', '’'];
pub const LINE_ENDS: [char; 2] = ['\n', '\r'];
const SOFT_HYPHEN: char = '\u{AD}';
/// The most letters before a hyphen that are taken for a prefix, such as `anti`.
const PREFIX: usize = 4;

/// The places of the whole words that are made of letters alone, with apostrophes only inside them.
pub fn words(text: &str) -> impl Iterator<Item = Range<usize>> {
    let in_word =
        |c| (is_word_char(c) && !is_unspaced(c)) || APOSTROPHES.contains(&c) || c == SOFT_HYPHEN;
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
        .filter(|place| !is_markup(&text[..place.start]))
}

/// Whether the word at `place` is a prefix, or either half of one that a line end breaks.
pub fn is_fragment(text: &str, place: Range<usize>) -> bool {
    let (before, word, after) = (&text[..place.start], &text[place.clone()], &text[place.end..]);
    let is_first = after.strip_prefix('-').is_some_and(|rest| {
        rest.starts_with(LINE_ENDS)
            || word.chars().count() <= PREFIX && rest.starts_with(char::is_alphabetic)
    });
    let before = before.trim_end_matches([' ', '\t']);
    let last_line = before.strip_suffix("\r\n").or(before.strip_suffix(LINE_ENDS));
    let first_half = last_line.and_then(|line| line.strip_suffix(['-', SOFT_HYPHEN]));
    is_first || first_half.is_some_and(|half| half.ends_with(char::is_alphabetic))
}

/// Whether `chunk` names a site, a mailbox or a file.
fn is_address(chunk: &str) -> bool {
    let has_extension = |bytes: &[u8]| matches!(bytes, [stem, b'.', first] if stem.is_ascii_alphanumeric() && first.is_ascii_lowercase());
    let is_path = chunk.contains('\\') || chunk.matches('/').count() > 1;
    is_path || chunk.contains('@') || chunk.as_bytes().windows(3).any(has_extension)
}

/// Whether what follows `before` names a tag, an entity or a variable.
fn is_markup(before: &str) -> bool {
    before.ends_with(['<', '&', '#', '$']) || before.ends_with("</")
}
