//! Counts the neighbours of a context in a learner.
//!
//! A context and its neighbour count where they start a key, so that overlapping keys count each
//! place once. Where keys start inside words too, those are taken back: for each of them there is
//! another key that starts one letter earlier.

use super::metered::Metered;
use super::neighbours::{Occurrence, Question, Side, Tally, Unit, children};
use crate::Result;
use crate::cursor::Cursor;
use crate::learn::words::{JOINERS, is_gap, word_length};
use crate::learn::{KeyKind, Learner, Settings, visit_keys};
use crate::text::is_word_char;

pub fn tally(learner: &Learner, question: Question<'_>, out: &mut Tally) -> Result<()> {
    let Question { context, side, unit, meter } = question;
    let root = Metered { cursor: learner.cursor()?, meter };
    if context.len() >= learner.settings().key_bytes as usize {
        return Ok(());
    }
    let side = if context.is_empty() { Side::Right } else { side };
    let mut words = Words { learner, context, side, out };
    match (unit, side) {
        (Unit::Char, Side::Right) => out.add_following(root.step(context)?),
        (Unit::Char, Side::Left) => out.add_preceding(&children(&root)?, context),
        (Unit::Word, Side::Right) if !context.is_empty() => words.below_context(&root),
        (Unit::Word, _) => words.in_all_keys(&root),
    }
}

struct Words<'a> {
    learner: &'a Learner,
    context: &'a str,
    side: Side,
    out: &'a mut Tally,
}

impl Words<'_> {
    fn below_context(&mut self, root: &impl Cursor) -> Result<()> {
        let context = self.context;
        visit_keys(root, context, |key, count| self.count(key, 0, count.into()))?;
        if !self.learner.settings().key_kind.starts_everywhere()
            || !context.starts_with(is_word_char)
        {
            return Ok(());
        }
        for (letter, _) in children(root)?.into_iter().filter(|&(c, _)| is_word_char(c)) {
            for joiner in JOINERS.map(Some).into_iter().chain([None]) {
                let lead = String::from_iter([letter].into_iter().chain(joiner));
                visit_keys(root, &format!("{lead}{context}"), |key, count| {
                    self.count(key, lead.len(), -i128::from(count));
                })?;
            }
        }
        Ok(())
    }

    fn in_all_keys(&mut self, root: &impl Cursor) -> Result<()> {
        let overlapping = self.learner.settings().key_kind.starts_everywhere();
        if overlapping && root.step(self.context)?.is_none() {
            return Ok(());
        }
        visit_keys(root, "", |key, count| {
            self.count(key, 0, count.into());
            let letters = key[..word_length(key.chars())].match_indices(is_word_char);
            if let Some((second, _)) = letters.filter(|_| overlapping).nth(1) {
                self.count(key, second, -i128::from(count));
            }
        })
    }

    /// Counts the neighbour, if it and the context are what `key` has from `start` on.
    fn count(&mut self, key: &str, start: usize, weight: i128) {
        let text = &key[start..];
        let at = match self.side {
            Side::Right if self.context.is_empty() && !text.starts_with(is_word_char) => return,
            Side::Right => 0,
            Side::Left => {
                text.len() - text[word_length(text.chars())..].trim_start_matches(is_gap).len()
            }
        };
        let Some(after) = text[at..].strip_prefix(self.context) else { return };
        let (before, context) = (&text.as_bytes()[..at], self.context);
        let occurrence = Occurrence { before, context, after: after.as_bytes() };
        let Some(word) = occurrence.neighbour(self.side, Unit::Word) else { return };
        let rest = match self.side {
            Side::Right => &after.trim_start_matches(is_gap)[word.len()..],
            Side::Left => after,
        };
        // A word that runs to where its key was cut is a fragment.
        if !(rest.is_empty() && self.may_be_cut(key)) {
            self.out.add(word, weight);
        }
    }

    fn may_be_cut(&self, key: &str) -> bool {
        let Settings { key_kind, key_bytes, .. } = self.learner.settings();
        let is_full = key.len() + char::MAX_LEN_UTF8 > key_bytes as usize;
        (is_full && self.learner.stats().cut > 0) || matches!(key_kind, KeyKind::Chars(_))
    }
}
