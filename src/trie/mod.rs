//! The level-ordered trie under lexicons and treebanks, and the error-tolerant search of it.
//!
//! A trie holds sequences of symbols: characters for a lexicon, numbered leaf paths for a
//! treebank. A query becomes a list of the [`Edit`]s that it allows, the list becomes an
//! [`Automaton`], and a [`Walker`] runs that down the trie. All that differs between words and
//! trees is the list of edits.

mod automaton;
mod build;
mod column;
pub mod cost;
#[cfg(test)]
pub mod forgery;
mod mapped;
mod node;
mod rates;
mod shortlist;
mod verify;
mod walk;

use std::borrow::Cow;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

pub use automaton::{Automaton, Edit, Reads, Side};
pub use build::{Sequences, write};
pub use cost::Cost;
pub use mapped::{Prefix, Trie};
pub use node::{Outline, RECORD_BYTES, class, heaviest, weight};
pub use rates::Rates;
pub use shortlist::Shortlist;
pub use walk::{Branches, Goal, Walker};

/// A character, or the number of a leaf path.
pub type Symbol = u32;

/// The symbols from `first` to `last`, both included.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct Span {
    pub first: Symbol,
    pub last: Symbol,
}

impl Span {
    pub const ALL: Self = Self { first: 0, last: Symbol::MAX };

    pub fn only(symbol: Symbol) -> Self {
        Self { first: symbol, last: symbol }
    }

    #[inline]
    pub fn contains(self, symbol: Symbol) -> bool {
        self.first <= symbol && symbol <= self.last
    }
}

/// `text` with its accents composed (NFC), which is how words and labels are stored and compared.
pub fn composed(text: &str) -> Cow<'_, str> {
    match text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        true => text.into(),
        false => text.nfc().collect(),
    }
}
