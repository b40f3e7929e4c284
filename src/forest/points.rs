//! Where sistrings start.

use std::fmt;

use crate::text::{first_char, is_continuation, last_char, starts_word};

/// The places in a text at which a match may start.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Points {
    /// Every character: any substring is found.
    #[default]
    Char = 0,
    /// The first character of every word, which makes a far smaller index of spaced languages.
    /// In a script without spaces, such as Han, any character may start a word.
    Word = 1,
}

impl Points {
    pub(crate) fn from_code(code: u32) -> Option<Self> {
        [Self::Char, Self::Word].into_iter().find(|&points| points as u32 == code)
    }

    /// Whether a sistring starts at `text[at]`. The text must hold the character before it.
    #[inline]
    pub(crate) fn include(self, text: &[u8], at: usize) -> bool {
        let (before, after) = text.split_at(at);
        match self {
            Self::Char => after.first().is_some_and(|&b| !is_continuation(b) && b != super::END),
            Self::Word => first_char(after).is_some_and(|c| starts_word(last_char(before), c)),
        }
    }
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Char => "char",
            Self::Word => "word",
        })
    }
}
