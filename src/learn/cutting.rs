//! Cuts text into keys. No key crosses a line end, and none is empty.

use std::collections::VecDeque;
use std::fmt;

use super::words;
use crate::Result;

/// What a learner takes for a key in running text.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum KeyKind {
    /// From each character to the end of its sentence, so that any substring can be counted.
    #[default]
    Sistrings,
    /// Each line that is not empty.
    Lines,
    /// So many words in a row with no punctuation between them, joined by one space.
    Words(u32),
    /// So many characters in a row.
    Chars(u32),
}

impl KeyKind {
    /// Whether a key starts at every character, inside words too.
    pub(crate) fn starts_everywhere(self) -> bool {
        matches!(self, Self::Sistrings | Self::Chars(_))
    }

    pub(super) fn cut(self, text: &str, mut add: impl FnMut(&str) -> Result<()>) -> Result<()> {
        text.lines().filter(|line| !line.is_empty()).try_for_each(|line| match self {
            Self::Sistrings => sistrings(line, &mut add),
            Self::Lines => add(line),
            Self::Words(n) => word_grams(line, n as usize, &mut add),
            Self::Chars(n) => char_grams(line, n as usize, &mut add),
        })
    }
}

impl fmt::Display for KeyKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sistrings => f.write_str("sistrings"),
            Self::Lines => f.write_str("lines"),
            Self::Words(n) => write!(f, "words {n}"),
            Self::Chars(n) => write!(f, "chars {n}"),
        }
    }
}

fn sistrings(mut line: &str, mut add: impl FnMut(&str) -> Result<()>) -> Result<()> {
    while !line.is_empty() {
        let (sentence, rest) = line.split_at(sentence_length(line));
        sentence.char_indices().try_for_each(|(start, _)| add(&sentence[start..]))?;
        line = rest;
    }
    Ok(())
}

/// The bytes of the first sentence, with its closing marks. A full stop closes one only before
/// white space, so that `3.14` stays whole.
fn sentence_length(line: &str) -> usize {
    let closes = |c| matches!(c, '。' | '｡' | '！' | '？' | '!' | '?' | '।' | '؟');
    let mut pairs = line.chars().zip(line.char_indices().skip(1));
    pairs
        .find(|&(c, (_, next))| (closes(c) && !closes(next)) || (c == '.' && next.is_whitespace()))
        .map_or(line.len(), |(_, (end, _))| end)
}

fn char_grams(line: &str, n: usize, mut add: impl FnMut(&str) -> Result<()>) -> Result<()> {
    let edges = || line.char_indices().map(|(at, _)| at).chain([line.len()]);
    edges().zip(edges().skip(n)).try_for_each(|(start, end)| add(&line[start..end]))
}

fn word_grams(line: &str, n: usize, mut add: impl FnMut(&str) -> Result<()>) -> Result<()> {
    let (mut run, mut key, mut end) = (VecDeque::new(), String::new(), 0);
    for word in words::spans(line) {
        if !line[end..word.start].trim_start().is_empty() {
            run.clear();
        }
        end = word.end;
        run.push_back(&line[word]);
        if run.len() == n {
            key.clear();
            key.extend(run.iter().flat_map(|&word| [" ", word]).skip(1));
            add(&key)?;
            run.pop_front();
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(kind: KeyKind, text: &str) -> String {
        let mut keys = Vec::new();
        kind.cut(text, |key| {
            keys.push(key.to_owned());
            Ok(())
        })
        .unwrap();
        keys.join("|")
    }

    #[test]
    fn sistrings_stop_at_the_end_of_a_sentence_or_a_line() {
        assert_eq!(keys(KeyKind::Sistrings, "山水。好\nab"), "山水。|水。|。|好|ab|b");
        assert_eq!(keys(KeyKind::Sistrings, "a?!1.2. b"), "a?!|?!|!|1.2.|.2.|2.|.| b|b");
    }

    #[test]
    fn word_grams_cross_spaces_but_not_punctuation() {
        let text = "I  don't\tknow, well-known 山水 -- 'x y'\nz";
        assert_eq!(keys(KeyKind::Words(2), text), "I don't|don't know|well-known 山水|x y");
        assert_eq!(keys(KeyKind::Words(1), "a--b c-"), "a|b|c");
    }

    #[test]
    fn lines_and_char_grams_are_whole_characters() {
        assert_eq!(keys(KeyKind::Chars(2), "a😀\0\nb\n山水"), "a😀|😀\0|山水");
        assert_eq!(keys(KeyKind::Lines, "a b\r\n\n c"), "a b| c");
    }
}
