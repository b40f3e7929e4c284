//! What follows or precedes a context: tries ever shorter parts of it until one has neighbours.

use super::neighbours::{Question, Side, Tally, Unit};
use super::{Corpus, in_index, in_learner};
use crate::Result;
use crate::learn::words;
use crate::search::{Limits, Meter};

/// The most characters of a context that are looked for.
const MAX_CONTEXT: usize = 1000;

/// What [`Model::next`](super::Model::next) looks for.
///
/// ```
/// let previous_word = patforest::model::NextOptions::new().left(true).words(true).limit(10);
/// ```
#[derive(Clone, Debug, Default)]
pub struct NextOptions {
    side: Side,
    unit: Unit,
    min_context: usize,
    limit: Option<usize>,
}

impl NextOptions {
    /// The defaults: every character that follows.
    pub fn new() -> Self {
        Self::default()
    }

    /// Looks for what precedes the context, and backs off from its end rather than its start.
    #[must_use]
    pub fn left(self, left: bool) -> Self {
        Self { side: if left { Side::Left } else { Side::Right }, ..self }
    }

    /// Looks for whole words on the same line, with only spaces between, and backs off by words.
    #[must_use]
    pub fn words(self, words: bool) -> Self {
        Self { unit: if words { Unit::Word } else { Unit::Char }, ..self }
    }

    /// Gives nothing rather than back off to fewer than `chars` characters. The default, 0, ends at
    /// the empty context, which for words means reading the whole corpus.
    #[must_use]
    pub fn min_context(self, chars: usize) -> Self {
        Self { min_context: chars, ..self }
    }

    /// Gives only the most frequent `predictions`. Their probabilities stay as they are.
    #[must_use]
    pub fn limit(self, predictions: usize) -> Self {
        Self { limit: Some(predictions), ..self }
    }
}

/// A character or a word that has been seen beside a context.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prediction {
    /// The character or the word.
    pub text: String,
    /// How often it has been seen there.
    pub count: u64,
    /// Its share of all that has been seen there.
    pub probability: f64,
    /// The part of the context that was used.
    pub context: String,
}

pub fn predict(
    corpus: &Corpus,
    context: &str,
    options: &NextOptions,
    limits: &Limits,
) -> Result<Vec<Prediction>> {
    let &NextOptions { side, unit, min_context, limit } = options;
    let meter = &Meter::start(limits);
    let long_enough = |part: &&str| part.chars().count() >= min_context;
    for context in back_off(context, side, unit).into_iter().take_while(long_enough) {
        let (question, mut tally) = (Question { context, side, unit, meter }, Tally::default());
        match corpus {
            Corpus::Index(index) => in_index::tally(index, question, &mut tally)?,
            Corpus::Learner(learner) => in_learner::tally(learner, question, &mut tally)?,
        }
        let (ranked, total) = tally.ranked(limit.unwrap_or(usize::MAX));
        if total > 0.0 {
            let prediction = |(text, count): (String, u64)| Prediction {
                text,
                count,
                probability: count as f64 / total,
                context: context.to_owned(),
            };
            return Ok(ranked.into_iter().map(prediction).collect());
        }
    }
    Ok(Vec::new())
}

/// The parts of `context` that touch its edge on `side`, longest first, down to the empty one.
fn back_off(context: &str, side: Side, unit: Unit) -> Vec<&str> {
    let context = if unit == Unit::Word { context.trim() } else { context };
    let near = match side {
        Side::Right => {
            &context[context.char_indices().nth_back(MAX_CONTEXT - 1).map_or(0, |c| c.0)..]
        }
        Side::Left => context.char_indices().nth(MAX_CONTEXT).map_or(context, |c| &context[..c.0]),
    };
    let units: Vec<_> = match unit {
        Unit::Char => near.char_indices().map(|(at, c)| at..at + c.len_utf8()).collect(),
        Unit::Word => words::spans(near).collect(),
    };
    let mut parts = vec![near];
    match side {
        Side::Right => parts.extend(units.iter().map(|unit| &near[unit.start..])),
        Side::Left => parts.extend(units.iter().rev().map(|unit| &near[..unit.end])),
    }
    parts.push("");
    parts.dedup();
    parts
}
