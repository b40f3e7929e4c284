//! What keywords are made of.
//!
//! A *unit* is one character of a script without spaces, or one whole word of any other. Two units
//! can be neighbours in a keyword if they touch, or if both are words with one [`Glue`] character
//! between them. Neighbours that no keyword may part, as in `don't` or a run of katakana, are
//! *tight*, and make one *piece*.

use unicode_normalization::char::is_combining_mark;

use crate::text::{is_unspaced, is_word_char};

/// The part that a character can play.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Role {
    /// It is a unit by itself.
    Unspaced,
    /// It is a letter or a digit of a word.
    Spaced,
    /// It is in no unit.
    Other,
}

impl Role {
    #[inline]
    pub fn of(c: char) -> Self {
        match c {
            '\u{4E00}'..='\u{9FFF}' => Self::Unspaced,
            _ if !is_word_char(c) => Self::Other,
            _ if is_unspaced(c) => Self::Unspaced,
            _ => Self::Spaced,
        }
    }
}

/// What stands between two units of a keyword.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Glue {
    Nothing,
    Space,
    Hyphen,
    Apostrophe,
    CurlyApostrophe,
}

impl Glue {
    pub fn of(c: char) -> Option<Self> {
        match c {
            ' ' => Some(Self::Space),
            '-' => Some(Self::Hyphen),
            '\'' => Some(Self::Apostrophe),
            '’' => Some(Self::CurlyApostrophe),
            _ => None,
        }
    }

    pub fn as_str(self) -> &'static str {
        ["", " ", "-", "'", "’"][self as usize]
    }

    /// Whether the units `before` and `after`, with this between them, are of one piece.
    #[inline]
    pub fn is_tight(self, before: &str, after: &str) -> bool {
        match self {
            Self::Nothing => {
                before.chars().next_back().zip(after.chars().next()).is_some_and(binds)
            }
            _ => self != Self::Space,
        }
    }
}

/// Whether spelling alone rules out a word boundary between two characters.
#[inline]
fn binds((before, after): (char, char)) -> bool {
    let is_katakana = |c| matches!(c, 'ァ'..='ヺ' | 'ー'..='ヾ' | 'ｦ'..='ﾟ');
    let is_thai_prefix = matches!(before, 'เ'..='ไ');
    match after {
        '\u{4E00}'..='\u{9FFF}' => false,
        '々' | 'ー' | 'っ' | 'ゃ' | 'ゅ' | 'ょ' | 'ะ' | 'า' | 'ำ' => true,
        _ => {
            is_katakana(before) && is_katakana(after) || is_thai_prefix || is_combining_mark(after)
        }
    }
}

/// What comes before a unit of running text.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Gap {
    /// A neighbour.
    Glue(Glue),
    /// Spaces that no keyword crosses, as on each side of a Latin word among Han.
    Blank,
    /// Punctuation, a line end, or nothing at all.
    Stop,
}

/// The units of `text`, each with what comes before it.
pub fn units(mut text: &str) -> impl Iterator<Item = (Gap, &str)> {
    let mut last = Role::Other;
    std::iter::from_fn(move || {
        let mut roles = text.char_indices().map(|(at, c)| (at, c, Role::of(c)));
        let (start, first, role) = roles.find(|&(.., role)| role != Role::Other)?;
        let end = match role {
            Role::Spaced => {
                roles.find(|&(.., next)| next != role).map_or(text.len(), |(at, ..)| at)
            }
            _ => start + first.len_utf8(),
        };
        let mut between = text[..start].chars();
        let glue = match (between.next(), between.next(), last, role) {
            (None, _, Role::Spaced | Role::Unspaced, _) => Some(Glue::Nothing),
            (Some(c), None, Role::Spaced, Role::Spaced) => Glue::of(c),
            _ => None,
        };
        let is_blank = || last != Role::Other && text[..start].bytes().all(|byte| byte == b' ');
        let gap = glue.map_or_else(|| if is_blank() { Gap::Blank } else { Gap::Stop }, Gap::Glue);
        let unit = &text[start..end];
        (text, last) = (&text[end..], role);
        Some((gap, unit))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_words_are_glued() {
        let show = |(gap, unit)| match gap {
            Gap::Glue(glue) => [glue.as_str(), unit, "/"],
            Gap::Blank => ["_", unit, "/"],
            Gap::Stop => ["|", unit, "/"],
        };
        let shown: String = units("买U盘 a b-c  d，𠮷 野\0x'").flat_map(show).collect();
        assert_eq!(shown, "|买/U/盘/_a/ b/-c/_d/|𠮷/_野/|x/");
    }
}
