//! The public face of the model.

use std::fmt;
use std::sync::Arc;

use super::smoothing::{Cache, Predictor};
use super::{Corpus, NextOptions, Prediction, next};
use crate::Result;
use crate::search::Limits;

/// A language model over one commit of a text index or a learner.
///
/// It caches figures about frequent contexts, which its clones share, so keep it for many calls.
#[derive(Clone)]
pub struct Model {
    corpus: Corpus,
    cache: Arc<Cache>,
}

impl Model {
    /// The model of an [`Index`](crate::index::Index), a [`Learner`](crate::learn::Learner) or a
    /// [`Corpus`]. This reads nothing.
    pub fn new(corpus: impl Into<Corpus>) -> Self {
        Self { corpus: corpus.into(), cache: Arc::default() }
    }

    /// The model of the newest commit.
    pub fn refresh(&self) -> Result<Self> {
        self.corpus.refresh().map(Self::new)
    }

    /// What has been seen after the longest end of `context` that has been seen with anything after
    /// it, by falling count and then by text. The probabilities are shares of those counts, not
    /// smoothed, and sum to 1.
    pub fn next(
        &self,
        context: &str,
        options: &NextOptions,
        limits: &Limits,
    ) -> Result<Vec<Prediction>> {
        next::predict(&self.corpus, context, options, limits)
    }

    /// The smoothed probability that `next` follows `context`. It is never 0, and its sum over all
    /// characters is 1.
    pub fn probability(&self, context: &str, next: char) -> Result<f64> {
        let mut probability = 0.0;
        self.read(context, next.encode_utf8(&mut [0; 4]), |only| probability = only)?;
        Ok(probability)
    }

    /// The mean of −log₂ [`probability`](Self::probability) over the characters of `text`, in bits:
    /// the lower, the more it is like the corpus. An empty text scores 0.
    pub fn score(&self, text: &str) -> Result<f64> {
        Ok(self.bits(text)? / text.chars().count().max(1) as f64)
    }

    pub(super) fn bits(&self, text: &str) -> Result<f64> {
        let mut bits = 0.0;
        self.read("", text, |probability| bits -= probability.log2())?;
        Ok(bits)
    }

    fn read(&self, context: &str, text: &str, each: impl FnMut(f64)) -> Result<()> {
        match &self.corpus {
            Corpus::Index(index) => {
                Predictor::new(index.cursor()?, &self.cache).read(context, text, each)
            }
            Corpus::Learner(learner) => {
                Predictor::new(learner.cursor()?, &self.cache).read(context, text, each)
            }
        }
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model").field("corpus", &self.corpus).finish_non_exhaustive()
    }
}
