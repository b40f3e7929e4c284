//! Corrects running text. Only a word that is unknown in every case is touched, and it keeps its
//! case.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::case::Case;
use super::context::{CANDIDATES, Context};
use super::tokens::{self, APOSTROPHES, LINE_ENDS};
use super::{CorrectOptions, Corrector, Suggestion, checked_length};
use crate::Result;
use crate::trie::{composed, cost};

/// The most letters of a word in capitals that is taken for an acronym.
const ACRONYM: usize = 4;
/// An acronym gives way only to a word that is at least one in this many of all.
const COMMON: u64 = 200;

impl Corrector {
    /// `text` with its misspelt words replaced, and all else as it was.
    ///
    /// Left alone are single letters, words with digits or inner capitals, addresses, markup, parts
    /// of words, scripts written without spaces, and words that have no suggestion near enough.
    /// Unless a maximum cost is set, that is two edits, but less for a word that is short or has a
    /// capital, since it may be an abbreviation or a name.
    pub fn correct_text(&self, text: &str, options: &CorrectOptions) -> Result<String> {
        cost::of_limit(options.max_cost)?;
        let mut corrected = String::with_capacity(text.len());
        let mut copied = 0;
        let mut words = tokens::words(text).peekable();
        let mut last_word = None;
        while let Some(Range { start, end }) = words.next() {
            let (gap, word) = (&text[copied..start], &text[start..end]);
            let candidates = match tokens::is_fragment(text, start..end) {
                true => Vec::new(),
                false => self.candidates(word, options)?,
            };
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
        let mut plain = word.replace(APOSTROPHES, "'");
        // Text from a PDF has ligatures. Accents alone stay as they are, as they do in a learner.
        if !plain.nfkc().eq(plain.nfc()) {
            plain = plain.nfkc().collect();
        }
        let lower = plain.to_lowercase();
        for form in Case::ALL.map(|case| case.apply(&lower)) {
            if self.get(&form)?.is_some() {
                return Ok(Vec::new());
            }
        }
        let Some((stem, ending)) = word.rsplit_once(APOSTROPHES) else {
            return self.within_reach(&plain, case, options);
        };
        let apostrophe = &word[stem.len()..word.len() - ending.len()];
        let mut candidates;
        if ending.eq_ignore_ascii_case("s") && !stem.contains(APOSTROPHES) {
            candidates = self.candidates(stem, options)?;
            candidates.iter_mut().for_each(|found| found.text += &word[stem.len()..]);
        } else {
            // Many lexicons have no contractions, and "isn't" must not become "sent".
            candidates = self.within_reach(&plain, case, options)?;
            candidates.retain(|found| found.cost <= one_edit(options) && found.text.contains('\''));
            candidates
                .iter_mut()
                .for_each(|found| found.text = found.text.replace('\'', apostrophe));
        }
        Ok(candidates)
    }

    /// The suggestions that are near enough to replace `word` unasked.
    fn within_reach(
        &self,
        word: &str,
        case: Case,
        options: &CorrectOptions,
    ) -> Result<Vec<Suggestion>> {
        let Ok(length @ 2..) = checked_length(&composed(word)) else { return Ok(Vec::new()) };
        let max_cost = match (options.max_cost, case, length) {
            (Some(max_cost), ..) => max_cost,
            (_, _, 2) => return Ok(Vec::new()),
            (_, Case::Lower, 4..) | (_, _, 8..) => 2.0 * one_edit(options),
            _ => one_edit(options),
        };
        let limit = if options.context.is_some() { CANDIDATES } else { 1 };
        let near = options.clone().max_cost(max_cost).limit(limit);
        // A lexicon may have a name with its capital only.
        let mut found = self.suggest_in_cases(word, &Case::ALL[..=case as usize], &near)?;
        if case == Case::Upper && length <= ACRONYM && options.max_cost.is_none() {
            found.retain(|found| found.count >= self.size().1.div_ceil(COMMON));
        }
        Ok(found)
    }
}

/// What an edit costs that has no rule.
fn one_edit(options: &CorrectOptions) -> f64 {
    cost::to_f64(options.costs.0.one_edit())
}

/// Whether the words on either side of `gap` are neighbours: on one line, with nothing between.
fn is_space(gap: &str) -> bool {
    gap.chars().all(|c| c.is_whitespace() && !LINE_ENDS.contains(&c))
}
