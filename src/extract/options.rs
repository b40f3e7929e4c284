//! What a caller asks of an extraction. A setting left out follows from the method and the corpus.

use std::collections::HashSet;

use crate::model::Corpus;
use crate::progress::Reporter;
use crate::{Error, Progress, Result};

/// The most that `max_length` may be.
const LONGEST: usize = 100;

/// How keywords are told from other strings that repeat.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Method {
    /// The vocabulary: the strings into which the text is best cut, with short ones favoured.
    Words,
    /// The subjects: like `Words`, but compounds stay whole, and what is rare in the background
    /// comes first; without one, what is long.
    Terms,
    /// Chien's filter: every frequent pattern that is not a fragment of a longer one, by count.
    Se,
}

/// How to extract keywords.
///
/// ```
/// use patforest::extract::{KeywordOptions, Method};
///
/// let options = KeywordOptions::new().method(Method::Terms).min_count(5).limit(200);
/// ```
#[derive(Clone, Debug, Default)]
pub struct KeywordOptions {
    method: Option<Method>,
    pub(super) min_count: Option<u64>,
    pub(super) se: Option<f64>,
    pub(super) max_length: Option<usize>,
    pub(super) excluded: HashSet<String>,
    pub(super) background: Option<Corpus>,
    pub(super) limit: Option<usize>,
    pub(super) threads: usize,
    pub(super) reporter: Reporter,
}

impl KeywordOptions {
    /// The defaults: all the words.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the method. The default is [`Method::Terms`] with a background, and otherwise
    /// [`Method::Words`].
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    /// Keeps what occurs at least `count` times. The default grows with the text: 2 up to 2 MB,
    /// 5 at 6 MB, 20 at 90 MB. Only [`Method::Se`] finds what occurs once.
    #[must_use]
    pub fn min_count(self, count: u64) -> Self {
        Self { min_count: Some(count), ..self }
    }

    /// Sets the estimate, from 0 to 1, at which a pattern makes fragments of its two longest parts.
    /// The default is 0.6 for [`Method::Se`]; the other methods apply this filter only if it is set.
    #[must_use]
    pub fn se(self, threshold: f64) -> Self {
        Self { se: Some(threshold), ..self }
    }

    /// Keeps what has at most so many `characters`, from 2 to 100. The default is 8, or 12 for
    /// [`Method::Terms`], where a word of a script with spaces or a run of katakana counts as one.
    #[must_use]
    pub fn max_length(self, characters: usize) -> Self {
        Self { max_length: Some(characters), ..self }
    }

    /// Leaves out `words`, as well as those of earlier calls. Their fragments stay out too.
    #[must_use]
    pub fn exclude(mut self, words: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.excluded.extend(words.into_iter().map(Into::into));
        self
    }

    /// Leaves out what is common in a general corpus, which is a text index or a learner of
    /// sistrings. For [`Method::Se`], that is whatever it has.
    #[must_use]
    pub fn background(self, corpus: impl Into<Corpus>) -> Self {
        Self { background: Some(corpus.into()), ..self }
    }

    /// Keeps only the best so many `keywords`.
    #[must_use]
    pub fn limit(self, keywords: usize) -> Self {
        Self { limit: Some(keywords), ..self }
    }

    /// Uses so many threads; 0, the default, is one for each core. The result is the same for any.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Calls `callback` as the work goes on.
    #[must_use]
    pub fn on_progress(self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { reporter: Reporter::new(callback), ..self }
    }

    pub(super) fn chosen_method(&self) -> Method {
        self.method.unwrap_or(if self.background.is_some() { Method::Terms } else { Method::Words })
    }

    pub(super) fn check(&self) -> Result<()> {
        if let Some(se) = self.se.filter(|se| !(0.0..=1.0).contains(se)) {
            return Err(Error::invalid(format_args!("the SE threshold is {se}; give 0 to 1")));
        }
        match self.max_length {
            None | Some(2..=LONGEST) => Ok(()),
            Some(length) => Err(Error::invalid(format_args!(
                "the maximum length is {length}; give 2 to {LONGEST} characters"
            ))),
        }
    }
}
