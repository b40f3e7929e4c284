//! A lexicon as a cursor, through which its words are listed like a learner's keys.

use super::nearest::Words;
use super::{Lexicon, WordTrie};
use crate::Result;
use crate::cursor::Cursor;
use crate::learn::{Key, KeyQuery, search_keys};
use crate::trie::{Branches, Prefix, Span, Symbol, composed};

impl Lexicon {
    /// The words that `query` asks for, by falling count and then by text.
    pub fn keys(&self, query: &KeyQuery) -> Result<Vec<Key>> {
        let query = &query.map_text(|text| composed(text).into());
        let mut keys = search_keys(&WordCursor::at(&self.forward, self.forward.root()?)?, query)?;
        keys.iter_mut().for_each(|key| key.count -= 1);
        Ok(keys)
    }
}

/// A cursor cannot see a word whose count is 0, so here every word counts one more than it does.
#[derive(Clone)]
struct WordCursor<'a> {
    words: &'a WordTrie,
    prefix: Prefix,
    count: u64,
}

impl<'a> WordCursor<'a> {
    fn at(words: &'a WordTrie, prefix: Prefix) -> Result<Self> {
        let count = words.total(prefix.ranks.clone())?.saturating_add(prefix.ranks.len() as u64);
        Ok(Self { words, prefix, count })
    }
}

impl Cursor for WordCursor<'_> {
    fn count(&self) -> u64 {
        self.count
    }

    fn step(&self, text: &str) -> Result<Option<Self>> {
        let below = self.words.trie.descend(self.prefix.clone(), text.chars().map(Symbol::from))?;
        below.map(|prefix| Self::at(self.words, prefix)).transpose()
    }

    fn children(&self, at_least: u64, out: &mut Vec<(char, Self)>) -> Result<()> {
        let mut children = Vec::new();
        self.words.children(&self.prefix, &[Span::ALL], &mut children)?;
        for (symbol, prefix) in children {
            let child = Self::at(self.words, prefix)?;
            if child.count >= at_least {
                out.push((self.words.letter(symbol)?, child));
            }
        }
        Ok(())
    }
}
