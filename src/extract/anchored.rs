//! A cursor that counts only the occurrences that do not start inside a word.
//!
//! A tree cannot look to the left. But `art` starts inside a word exactly where `aart`, `bart` and
//! so on occur, so those prefixes are followed alongside and subtracted. Few last long.

use super::units::Role;
use crate::Result;
use crate::cursor::Cursor;

#[derive(Clone)]
pub struct Anchored<C> {
    all: C,
    /// The same prefix after each letter that it is found after.
    inside: Vec<C>,
    count: u64,
    is_root: bool,
}

impl<C: Cursor> Anchored<C> {
    /// The empty prefix. A tree of word points has no sistrings inside words to subtract.
    pub fn root(all: C, starts_inside_words: bool) -> Result<Self> {
        let mut firsts = Vec::new();
        if starts_inside_words {
            all.children(1, &mut firsts)?;
        }
        let letters = firsts.into_iter().filter(|&(c, _)| Role::of(c) == Role::Spaced);
        let inside = letters.map(|(_, letter)| letter).collect();
        Ok(Self { count: all.count(), all, inside, is_root: true })
    }

    fn of(all: C) -> Self {
        Self { count: all.count(), all, inside: Vec::new(), is_root: false }
    }

    /// Whether the prefix, once `next` is added, starts with a letter.
    fn may_be_inside(&self, next: char) -> bool {
        !self.is_root || Role::of(next) == Role::Spaced
    }

    fn subtract(&mut self, inside: C) {
        // A learner may have evicted the shorter key and kept the longer.
        self.count = self.count.saturating_sub(inside.count());
        self.inside.push(inside);
    }
}

impl<C: Cursor> Cursor for Anchored<C> {
    fn count(&self) -> u64 {
        self.count
    }

    fn step(&self, text: &str) -> Result<Option<Self>> {
        let Some(first) = text.chars().next() else { return Ok(Some(self.clone())) };
        let Some(mut next) = self.all.step(text)?.map(Self::of) else { return Ok(None) };
        if self.may_be_inside(first) {
            for inside in &self.inside {
                inside.step(text)?.into_iter().for_each(|inside| next.subtract(inside));
            }
        }
        Ok(Some(next).filter(|next| next.count > 0))
    }

    fn children(&self, at_least: u64, out: &mut Vec<(char, Self)>) -> Result<()> {
        let (start, mut found) = (out.len(), Vec::new());
        self.all.children(at_least, &mut found)?;
        out.extend(found.drain(..).map(|(c, all)| (c, Self::of(all))));
        if self.inside.is_empty() || out.len() == start {
            return Ok(());
        }
        let mut children = out.split_off(start);
        for inside in &self.inside {
            inside.children(1, &mut found)?;
            for (c, inside) in found.drain(..).filter(|&(c, _)| self.may_be_inside(c)) {
                if let Ok(at) = children.binary_search_by_key(&c, |child| child.0) {
                    children[at].1.subtract(inside);
                }
            }
        }
        out.extend(children.into_iter().filter(|(_, child)| child.count >= at_least.max(1)));
        Ok(())
    }
}
