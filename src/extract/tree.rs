//! The trie of characters in a text index or a learner, read as a trie of units.

use super::anchored::Anchored;
use super::units::{Glue, Role};
use crate::cursor::Cursor;
use crate::index::{Index, Points};
use crate::learn::{KeyKind, Learner};
use crate::{Error, Result};

/// The bytes of the longest word. What is longer is a hash or a blob.
const LONGEST_WORD: usize = 96;

pub struct Tree<C> {
    root: Anchored<C>,
    /// The size of its text.
    pub bytes: u64,
    /// The bytes at which its sistrings are cut.
    pub width: usize,
    /// Whether it has lost some of them.
    is_lossy: bool,
}

/// Whole units that occur in the tree.
pub struct Reached<C> {
    /// It also counts the places where the last unit goes on as a longer word.
    cursor: Anchored<C>,
    bytes: usize,
    last: Role,
    pub count: u64,
}

pub fn of_index(index: &Index) -> Result<Tree<impl Cursor + Send + Sync>> {
    let root = Anchored::root(index.cursor()?, index.points() == Points::Char)?;
    Ok(Tree { root, bytes: index.text_bytes(), width: usize::MAX, is_lossy: false })
}

pub fn of_learner(learner: &Learner) -> Result<Tree<impl Cursor + Send + Sync>> {
    let settings = learner.settings();
    if settings.key_kind != KeyKind::Sistrings {
        let cause = format_args!(
            "this learner's keys are `{}`, and keywords need `sistrings`; learn the text again with \
             that kind of key, or build a text index of it",
            settings.key_kind
        );
        return Err(Error::invalid(cause).in_file(learner.path()));
    }
    let (root, mut firsts) = (learner.cursor()?, Vec::new());
    root.children(1, &mut firsts)?;
    let sizes = firsts.iter().map(|(c, first)| first.count().saturating_mul(c.len_utf8() as u64));
    Ok(Tree {
        root: Anchored::root(root, true)?,
        bytes: sizes.fold(0, u64::saturating_add),
        width: settings.key_bytes as usize,
        is_lossy: learner.stats().evictions > 0,
    })
}

impl<C: Cursor> Tree<C> {
    /// How often `text` occurs as whole units.
    pub fn count(&self, text: &str) -> Result<u64> {
        match self.root.step(text)? {
            Some(end) if text.ends_with(|c| Role::of(c) == Role::Spaced) => Ok(word_end(&end)?.0),
            end => Ok(end.map_or(0, |end| end.count())),
        }
    }

    /// The units that occur `floor` times.
    pub fn units(&self, floor: u64) -> Result<Vec<(Box<str>, Reached<C>)>> {
        let root = Reached { cursor: self.root.clone(), bytes: 0, last: Role::Other, count: 0 };
        let mut found = Vec::new();
        self.extend(&root, floor, &mut |_, unit, reached| found.push((unit.into(), reached)))?;
        let mut units = Vec::with_capacity(found.len());
        for (unit, reached) in found {
            let unit: Box<str> = unit;
            // Where the key of `nation` was evicted, that of `ation` seems to start a word.
            let is_doubtful = self.is_lossy && reached.last == Role::Spaced;
            if !is_doubtful || self.count(&format!(" {unit}"))? > 0 {
                units.push((unit, reached));
            }
        }
        Ok(units)
    }

    /// Passes each unit that follows `from` at least `floor` times to `visit`.
    pub fn extend(
        &self,
        from: &Reached<C>,
        floor: u64,
        visit: &mut impl FnMut(Glue, &str, Reached<C>),
    ) -> Result<()> {
        for (c, cursor) in children(&from.cursor, floor)? {
            let bytes = from.bytes + c.len_utf8();
            match (Role::of(c), from.last, Glue::of(c)) {
                (Role::Unspaced, ..) => {
                    let next =
                        Reached { count: cursor.count(), cursor, bytes, last: Role::Unspaced };
                    visit(Glue::Nothing, c.encode_utf8(&mut [0; 4]), next);
                }
                (Role::Spaced, Role::Unspaced | Role::Other, _) => {
                    self.spell(vec![(c, cursor)], Glue::Nothing, from.bytes, floor, visit)?;
                }
                (_, Role::Spaced, Some(glue)) => {
                    self.spell(letters(children(&cursor, floor)?), glue, bytes, floor, visit)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Visits the frequent words that begin with one of `firsts`, `start` bytes down the tree.
    fn spell(
        &self,
        firsts: Vec<(char, Anchored<C>)>,
        glue: Glue,
        start: usize,
        floor: u64,
        visit: &mut impl FnMut(Glue, &str, Reached<C>),
    ) -> Result<()> {
        let mut stack: Vec<_> = firsts.into_iter().map(|first| (0, first)).collect();
        let mut word = String::new();
        while let Some((length, (c, cursor))) = stack.pop() {
            word.truncate(length);
            word.push(c);
            // A key must have room for a letter on each side, or a cut would pass for a word's end.
            let bytes = start + word.len();
            if word.len() > LONGEST_WORD || bytes + 2 * c.len_utf8() > self.width {
                continue;
            }
            let (count, longer) = word_end(&cursor)?;
            let frequent = longer.into_iter().filter(|(_, longer)| longer.count() >= floor);
            stack.extend(frequent.map(|longer| (word.len(), longer)));
            if count >= floor {
                visit(glue, &word, Reached { cursor, bytes, last: Role::Spaced, count });
            }
        }
        Ok(())
    }
}

/// How often a word ends at `cursor`, and the ways in which it goes on instead.
fn word_end<C: Cursor>(cursor: &C) -> Result<(u64, Vec<(char, C)>)> {
    let longer = letters(children(cursor, 1)?);
    let counts = longer.iter().map(|(_, longer)| longer.count());
    Ok((counts.fold(cursor.count(), u64::saturating_sub), longer))
}

fn children<C: Cursor>(cursor: &C, at_least: u64) -> Result<Vec<(char, C)>> {
    let mut children = Vec::new();
    cursor.children(at_least, &mut children).map(|()| children)
}

fn letters<C>(mut children: Vec<(char, C)>) -> Vec<(char, C)> {
    children.retain(|&(c, _)| Role::of(c) == Role::Spaced);
    children
}
