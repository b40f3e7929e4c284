//! Chooses among the candidates for a word by how well each goes with the words beside it.
//!
//! A candidate's score is the chance of the slip, times its chance after the word on its left,
//! times the chance of the word on its right after it. Those two come from counts in a text index,
//! smoothed towards how common the word is there and in the dictionary.

use super::case::Case;
use super::{Corrector, Costs, Suggestion};
use crate::Result;
use crate::cursor::Cursor;
use crate::index::Index;
use crate::text::is_word_char;
use crate::trie::cost;

/// How many candidates are weighed.
pub const CANDIDATES: usize = 8;

/// How unlikely one edit is, in nats, where costs are not in nats already.
const NATS_PER_EDIT: f64 = 10.0;

/// About how much text a word takes, with its space.
const BYTES_PER_WORD: f64 = 6.0;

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
            0 => NATS_PER_EDIT / cost::to_f64(table.one_edit().max(1)),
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
            let score = chance.ln() - nats * candidate.cost;
            if score > best.0 {
                best = (score, Some(candidate));
            }
        }
        Ok(best.1)
    }

    /// The chance of `word`, which has `count` in the dictionary, after `before`.
    fn after(&self, before: Option<&str>, word: &str, count: u64) -> Result<f64> {
        let (words, total) = self.corrector.size();
        let listed = (count as f64 + 1.0) / (total as f64 + words as f64);
        let indexed =
            self.count(&[word])? * BYTES_PER_WORD / (self.index.text_bytes() as f64 + 1.0);
        let alone = listed.midpoint(indexed);
        let Some(before) = before else { return Ok(alone) };
        let (seen, together) = (self.count(&[before])?, self.count(&[before, word])?);
        // The more often a word is seen, the more different words follow it.
        let unseen = (1.0 + seen).sqrt();
        Ok((together + unseen * alone) / (seen + unseen))
    }

    /// How often a phrase occurs, as it is written, in lower case or with a capital.
    fn count(&self, words: &[&str]) -> Result<f64> {
        let written = words.join(" ");
        let lower = written.to_lowercase();
        let mut forms = vec![Case::Title.apply(&lower), lower, written];
        forms.sort_unstable();
        forms.dedup();
        forms.iter().map(|form| self.count_ending(form)).sum()
    }

    /// How often `phrase` occurs at the end of a word. A cursor cannot see what comes before it.
    fn count_ending(&self, phrase: &str) -> Result<f64> {
        let (root, mut next) = (self.index.cursor()?, Vec::new());
        let Some(cursor) = root.step(phrase)? else { return Ok(0.0) };
        cursor.children(1, &mut next)?;
        let longer = next.iter().filter(|(c, _)| is_word_char(*c));
        let ending = longer.fold(cursor.count(), |own, (_, c)| own.saturating_sub(c.count()));
        Ok(ending as f64)
    }
}
