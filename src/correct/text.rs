//! Corrects running text. Only a word that is unknown in every case is touched, and it keeps its
//! case.

use std::cmp::Reverse;
use std::ops::Range;

use super::context::{CANDIDATES, Context};
use super::tokens::{self, APOSTROPHES, Case};
use super::{CorrectOptions, Corrector, Suggestion, checked_length};
use crate::Result;
use crate::trie::{composed, cost};

impl Corrector {
    /// `text` with its misspelt words replaced, and all else as it was.
    ///
    /// Left alone are single letters, words with digits or inner capitals, addresses, scripts
    /// written without spaces, and words that have no suggestion near enough: within the maximum
    /// cost, or by default within one edit of a word of up to three letters and two of a longer.
    pub fn correct_text(&self, text: &str, options: &CorrectOptions) -> Result<String> {
        cost::of_limit(options.max_cost)?;
        let mut corrected = String::with_capacity(text.len());
        let mut copied = 0;
        let mut words = tokens::words(text).peekable();
        let mut last_word = None;
        while let Some(Range { start, end }) = words.next() {
            let (gap, word) = (&text[copied..start], &text[start..end]);
            let candidates = self.candidates(word, options)?;
            let chosen = match &options.context {
                None => candidates.first(),
                Some(index) => {
                    let left = last_word.filter(|_| is_space(gap)).map(|start| &corrected[start..]);
                    let right = words.peek().filter(|next| is_space(&text[end..next.start]));
                    let context = Context { corrector: self, index, costs: &options.costs };
                    context.choose(left, &candidates, right.map(|next| &text[next.clone()]))?
                }
            };
            corrected += gap;
            (copied, last_word) = (end, Some(corrected.len()));
            corrected += chosen.map_or(word, |chosen| &chosen.text);
        }
        Ok(corrected + &text[copied..])
    }

    /// What may replace `word`, best first, as it would be written there.
    fn candidates(&self, word: &str, options: &CorrectOptions) -> Result<Vec<Suggestion>> {
        let (None, Some(case)) = (self.get(word)?, Case::of(word)) else { return Ok(Vec::new()) };
        let plain = word.replace(APOSTROPHES, "'");
        let lower = plain.to_lowercase();
        for form in [&plain, &lower, &Case::Title.apply(&lower), &Case::Upper.apply(&lower)] {
            if self.get(form)?.is_some() {
                return Ok(Vec::new());
            }
        }
        let Some((stem, ending)) = word.rsplit_once(APOSTROPHES) else {
            return self.in_case(&lower, case, options);
        };
        let apostrophe = &word[stem.len()..word.len() - ending.len()];
        let mut candidates;
        if ending.eq_ignore_ascii_case("s") && !stem.contains(APOSTROPHES) {
            candidates = self.candidates(stem, options)?;
            candidates.iter_mut().for_each(|found| found.text += &word[stem.len()..]);
        } else {
            // Many lexicons have no contractions, and "isn't" must not become "sent".
            candidates = self.in_case(&lower, case, options)?;
            candidates.retain(|found| found.cost <= one_edit(options) && found.text.contains('\''));
            candidates
                .iter_mut()
                .for_each(|found| found.text = found.text.replace('\'', apostrophe));
        }
        Ok(candidates)
    }

    /// The suggestions for a word that is `lower` in lower case, put into `case`.
    fn in_case(
        &self,
        lower: &str,
        case: Case,
        options: &CorrectOptions,
    ) -> Result<Vec<Suggestion>> {
        let Ok(length @ 2..) = checked_length(&composed(lower)) else {
            return Ok(Vec::new());
        };
        let edits = if length <= 3 { 1.0 } else { 2.0 };
        let max_cost = options.max_cost.unwrap_or(edits * one_edit(options));
        let limit = if options.context.is_some() { CANDIDATES } else { 1 };
        let options = options.clone().max_cost(max_cost).limit(limit);
        let mut candidates = self.suggest(lower, &options)?;
        if case != Case::Lower {
            // A lexicon may have a name with its capital only.
            candidates.extend(self.suggest(&Case::Title.apply(lower), &options)?);
        }
        let table = &options.costs.0;
        candidates.sort_by_key(|found| {
            (cost::nearest(found.cost) + table.rarity(found.count), Reverse(found.count))
        });
        candidates.iter_mut().for_each(|found| found.text = case.apply(&found.text));
        Ok(candidates)
    }
}

/// What an edit costs that has no rule.
fn one_edit(options: &CorrectOptions) -> f64 {
    cost::to_f64(options.costs.0.one_edit())
}

/// Whether the words on either side of `gap` are neighbours: on one line, with nothing between.
fn is_space(gap: &str) -> bool {
    gap.chars().all(|c| c.is_whitespace() && c != '\n')
}
