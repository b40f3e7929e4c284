//! What counts as a neighbour of a context, and the ways to count them that need only a cursor.

use std::iter;

use crate::Result;
use crate::cursor::Cursor;
use crate::learn::words::{is_gap, word_length};
use crate::search::Meter;
use crate::text::{first_char, last_char};

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub enum Side {
    Left,
    #[default]
    Right,
}

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub enum Unit {
    #[default]
    Char,
    Word,
}

/// One attempt at the neighbours of one context.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub context: &'a str,
    pub side: Side,
    pub unit: Unit,
    pub meter: &'a Meter,
}

/// Neighbours with their counts. What was counted wrongly is taken back with a negative weight.
#[derive(Default)]
pub struct Tally(foldhash::HashMap<String, i128>);

impl Tally {
    pub fn add(&mut self, text: &str, weight: i128) {
        match self.0.get_mut(text) {
            Some(count) => *count += weight,
            None => drop(self.0.insert(text.to_owned(), weight)),
        }
    }

    /// Adds each character that follows the prefix of `cursor`.
    pub fn add_following(&mut self, cursor: Option<impl Cursor>) -> Result<()> {
        for (c, child) in cursor.as_ref().map_or(Ok(Vec::new()), children)? {
            self.add(c.encode_utf8(&mut [0; 4]), child.count().into());
        }
        Ok(())
    }

    /// Adds each of the root's children, the `alphabet`, that goes on with `context`.
    pub fn add_preceding(&mut self, alphabet: &[(char, impl Cursor)], context: &str) -> Result<()> {
        for (c, cursor) in alphabet {
            if let Some(found) = cursor.step(context)? {
                self.add(c.encode_utf8(&mut [0; 4]), found.count().into());
            }
        }
        Ok(())
    }

    /// The first `limit` neighbours by falling count and then by text, and the total of all.
    pub fn ranked(self, limit: usize) -> (Vec<(String, u64)>, f64) {
        let positive = |(text, count)| Some((text, u64::try_from(count).ok().filter(|&n| n > 0)?));
        let mut ranked: Vec<(String, u64)> = self.0.into_iter().filter_map(positive).collect();
        let total: u128 = ranked.iter().map(|(_, count)| u128::from(*count)).sum();
        ranked.sort_unstable_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
        ranked.truncate(limit);
        (ranked, total as f64)
    }
}

pub fn children<C: Cursor>(cursor: &C) -> Result<Vec<(char, C)>> {
    let mut children = Vec::new();
    cursor.children(1, &mut children)?;
    Ok(children)
}

/// One place where a context occurs. The text on each side ends at the first byte that is not of a
/// whole character, such as the end of a document.
pub struct Occurrence<'t> {
    pub before: &'t [u8],
    pub context: &'t str,
    pub after: &'t [u8],
}

impl<'t> Occurrence<'t> {
    /// The character or the word on `side`, if there is one.
    pub fn neighbour(&self, side: Side, unit: Unit) -> Option<&'t str> {
        let (gap, length) = match unit {
            Unit::Char => (0, self.outwards(side).next()?.len_utf8()),
            Unit::Word if self.splits_a_word() => return None,
            Unit::Word => (
                self.outwards(side).take_while(|&c| is_gap(c)).map(char::len_utf8).sum(),
                word_length(self.outwards(side).skip_while(|&c| is_gap(c))),
            ),
        };
        let bytes = match side {
            Side::Left => &self.before[self.before.len() - gap - length..][..length],
            Side::Right => &self.after[gap..][..length],
        };
        str::from_utf8(bytes).ok().filter(|text| !text.is_empty())
    }

    fn splits_a_word(&self) -> bool {
        let runs_on = |edge: Option<char>, side| {
            edge.is_some_and(|edge| {
                word_length(iter::once(edge).chain(self.outwards(side))) > edge.len_utf8()
            })
        };
        runs_on(self.context.chars().next(), Side::Left)
            || runs_on(self.context.chars().next_back(), Side::Right)
    }

    /// The characters on `side`, nearest first.
    fn outwards(&self, side: Side) -> impl Iterator<Item = char> {
        let mut rest = if side == Side::Left { self.before } else { self.after };
        iter::from_fn(move || match side {
            Side::Left => last_char(rest).inspect(|c| rest = &rest[..rest.len() - c.len_utf8()]),
            Side::Right => first_char(rest).inspect(|c| rest = &rest[c.len_utf8()..]),
        })
    }
}
