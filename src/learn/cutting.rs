//! Cuts text into keys. No key crosses a line end, and none is empty.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::fmt;
use std::ops::Range;

use super::words;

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

pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.is_empty())
}

pub fn sistrings(text: &str) -> impl Iterator<Item = &str> {
    let sentences = lines(text).flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let sentence;
            (sentence, rest) = rest.split_at(sentence_length(rest));
            (!sentence.is_empty()).then_some(sentence)
        })
    });
    sentences.flat_map(|sentence| sentence.char_indices().map(|(start, _)| &sentence[start..]))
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

pub fn char_grams(text: &str, n: usize) -> impl Iterator<Item = &str> {
    lines(text).flat_map(move |line| {
        let edges = || line.char_indices().map(|(at, _)| at).chain([line.len()]);
        edges().zip(edges().skip(n)).map(|(start, end)| &line[start..end])
    })
}

pub fn word_grams(text: &str, n: usize) -> impl Iterator<Item = Cow<'_, str>> {
    let (mut run, mut end) = (VecDeque::<Range<usize>>::new(), 0);
    words::spans(text).filter_map(move |word| {
        if !text[std::mem::replace(&mut end, word.end)..word.start].chars().all(words::is_gap) {
            run.clear();
        }
        run.push_back(word);
        let first = if run.len() == n { run.pop_front()? } else { return None };
        let words = std::iter::once(&first).chain(&run);
        // Most text has one space between words, and so has the key as it stands.
        Some(match words.clone().zip(&run).all(|(a, b)| text[a.end..b.start] == *" ") {
            true => text[first.start..end].into(),
            false => Vec::from_iter(words.map(|word| &text[word.clone()])).join(" ").into(),
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn joined(keys: impl Iterator<Item: Into<String>>) -> String {
        Vec::from_iter(keys.map(Into::into)).join("|")
    }

    #[test]
    fn sistrings_stop_at_the_end_of_a_sentence_or_a_line() {
        assert_eq!(joined(sistrings("山水。好\nab")), "山水。|水。|。|好|ab|b");
        assert_eq!(joined(sistrings("a?!1.2. b")), "a?!|?!|!|1.2.|.2.|2.|.| b|b");
    }

    #[test]
    fn word_grams_cross_spaces_but_not_punctuation() {
        let text = "I  don't\tknow, well-known 山水 -- 'x y'\nz\nw";
        assert_eq!(joined(word_grams(text, 2)), "I don't|don't know|well-known 山水|x y");
        assert_eq!(joined(word_grams("a--b c-", 1)), "a|b|c");
    }

    #[test]
    fn lines_and_char_grams_are_whole_characters() {
        assert_eq!(joined(char_grams("a😀\0\nb\n山水", 2)), "a😀|😀\0|山水");
        assert_eq!(joined(lines("a b\r\n\n c")), "a b| c");
    }
}
