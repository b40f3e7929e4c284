//! The keys of a learner as words to correct against.

use super::MAX_WORD_CHARS;
use super::nearest::Words;
use crate::Result;
use crate::cursor::Cursor;
use crate::trie::{Branches, Outline, Span, Symbol, weight};

/// Looking up more children than this one by one is slower than listing them all.
const LOOKED_UP: usize = 4;

/// The keys under a root cursor, up to the length of a word.
pub struct Keys<C> {
    root: C,
    longest: usize,
}

impl<C: Cursor> Keys<C> {
    /// No key has more than `key_bytes` bytes.
    pub fn new(root: C, key_bytes: u32) -> Self {
        Self { root, longest: MAX_WORD_CHARS.min(key_bytes as usize) }
    }
}

impl<C: Cursor> Branches for Keys<C> {
    /// A prefix and its length.
    type Node = (C, usize);

    fn root(&self) -> Result<Self::Node> {
        Ok((self.root.clone(), 0))
    }

    fn outline(&self, (cursor, length): &Self::Node) -> Outline {
        let longest = u8::try_from(self.longest - length).unwrap_or(u8::MAX);
        Outline { shortest: 0, longest, weight: weight(cursor.count()), classes: u32::MAX.into() }
    }

    fn children(
        &self,
        (cursor, length): &Self::Node,
        wanted: &[Span],
        out: &mut Vec<(Symbol, Self::Node)>,
    ) -> Result<()> {
        let mut children = Vec::new();
        if wanted.len() <= LOOKED_UP && wanted.iter().all(|span| span.first == span.last) {
            for letter in wanted.iter().filter_map(|span| char::from_u32(span.first)) {
                let child = cursor.step(letter.encode_utf8(&mut [0; 4]))?;
                children.extend(child.map(|child| (letter, child)));
            }
        } else {
            cursor.children(1, &mut children)?;
            children.retain(|&(letter, _)| wanted.iter().any(|span| span.contains(letter.into())));
        }
        out.extend(
            children.into_iter().map(|(letter, child)| (letter.into(), (child, length + 1))),
        );
        Ok(())
    }
}

impl<C: Cursor> Words for Keys<C> {
    fn count(&self, (cursor, _): &Self::Node) -> Result<Option<u64>> {
        cursor.ending()
    }

    fn letter(&self, symbol: Symbol) -> Result<char> {
        Ok(char::from_u32(symbol).expect("a cursor's symbols are characters"))
    }
}
