//! Chooses among the candidates for a word by how well each goes with the words beside it.
//!
//! A candidate's score is the chance of the slip, times its chance after the word on its left,
//! times the chance of the word on its right after it. Those two come from counts in a text index,
//! smoothed towards the dictionary's own counts.

use super::tokens::Case;
use super::{Corrector, Costs, Suggestion};
use crate::Result;
use crate::cursor::Cursor;
use crate::index::Index;
use crate::text::is_word_char;
use crate::trie::cost;

/// How many candidates are weighed.
pub const CANDIDATES: usize = 8;

/// How unlikely one edit is, in nats, where costs are not in nats already.
const NATS_PER_EDIT: f64 = 7.0;

pub struct Context<'a> {
    pub corrector: &'a Corrector,
    pub index: &'a Index,
    pub costs: &'a Costs,
}

impl Context<'_> {
    /// The best of `candidates` between `left` and `right`; the first, if nothing tells them apart.
    pub fn choose<'c>(
        &self,
        left: Option<&str>,
        candidates: &'c [Suggestion],
        right: Option<&str>,
    ) -> Result<Option<&'c Suggestion>> {
        if candidates.len() < 2 || left.or(right).is_none() {
            return Ok(candidates.first());
        }
        let table = &self.costs.0;
        let nats = match table.frequency {
            0 => super::learn::knob("NATS", NATS_PER_EDIT) / cost::to_f64(table.one_edit().max(1)),
            _ => 1.0,
        };
        let mut best = (f64::NEG_INFINITY, None);
        for candidate in candidates {
            let word = &*candidate.text;
            let mut chance = self.after(left, word, candidate.count)?;
            if let Some(right) = right {
                let count = self.corrector.get(&right.to_lowercase())?;
                chance *= self.after(Some(word), right, count.unwrap_or(0))?;
            }
            let score = super::learn::knob("LM", 1.0) * chance.ln() - nats * candidate.cost;
            if score > best.0 {
                best = (score, Some(candidate));
            }
        }
        Ok(best.1)
    }

    /// The chance of `word`, which has `count` in the dictionary, after `before`.
    fn after(&self, before: Option<&str>, word: &str, count: u64) -> Result<f64> {
        let (words, total) = self.corrector.size();
        let alone = (count as f64 + 1.0) / (total as f64 + words as f64);
        let Some(before) = before else { return Ok(alone) };
        let (seen, together) = (self.count(before, "")?, self.count(before, word)?);
        // The more often a word is seen, the more different words follow it.
        let unseen =
            super::learn::knob("MU", 1.0) * (1.0 + seen).powf(super::learn::knob("POW", 0.5));
        Ok((together + unseen * alone) / (seen + unseen))
    }

    /// How often `first`, with or without a capital, is followed by a space and the whole word
    /// `second`, if that is not empty.
    fn count(&self, first: &str, second: &str) -> Result<f64> {
        let lower = first.to_lowercase();
        let mut firsts = vec![Case::Title.apply(&lower), lower];
        let mut seconds = vec![second.to_lowercase(), second.to_owned()];
        firsts.dedup();
        seconds.dedup();
        let (root, mut total, mut next) = (self.index.cursor()?, 0.0, Vec::new());
        for (first, second) in firsts.iter().flat_map(|a| seconds.iter().map(move |b| (a, b))) {
            let Some(phrase) = root.step(&format!("{first} {second}"))? else { continue };
            if !second.is_empty() {
                phrase.children(1, &mut next)?;
            }
            let longer = next.drain(..).filter(|(c, _)| is_word_char(*c));
            total +=
                longer.fold(phrase.count(), |own, (_, c)| own.saturating_sub(c.count())) as f64;
        }
        Ok(total)
    }
}
