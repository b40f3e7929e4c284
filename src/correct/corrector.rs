//! The public face of correction.

use std::path::Path;

use super::case::Case;
use super::keys::Keys;
use super::nearest::{Search, patience};
use super::{Costs, Lexicon, checked_length};
use crate::index::Index;
use crate::learn::Learner;
use crate::trie::{Symbol, composed, cost};
use crate::{CacheStats, Kind, ReadOptions, Result};

/// What to ask of a [`Corrector`].
#[derive(Clone, Debug)]
pub struct CorrectOptions {
    pub(super) costs: Costs,
    pub(super) max_cost: Option<f64>,
    pub(super) limit: usize,
    ignore_case: bool,
    pub(super) context: Option<Index>,
}

impl CorrectOptions {
    /// The defaults: the one nearest word under unit costs, however far it is.
    pub fn new() -> Self {
        Self { costs: Costs::unit(), max_cost: None, limit: 1, ignore_case: false, context: None }
    }

    /// The costs of edits.
    #[must_use]
    pub fn costs(mut self, costs: Costs) -> Self {
        self.costs = costs;
        self
    }

    /// Suggests no word that costs more.
    #[must_use]
    pub fn max_cost(mut self, max_cost: f64) -> Self {
        self.max_cost = Some(max_cost);
        self
    }

    /// Suggests at most this many words; `usize::MAX` for all.
    #[must_use]
    pub fn limit(mut self, limit: usize) -> Self {
        self.limit = limit;
        self
    }

    /// Looks for a word in lower case, with a capital and in capitals, and gives the suggestions
    /// the capitals that it had: `Teh` gets `The`. Running text is always corrected so.
    #[must_use]
    pub fn ignore_case(mut self, ignore_case: bool) -> Self {
        self.ignore_case = ignore_case;
        self
    }

    /// In running text, chooses among candidates by how often `index` has each beside the
    /// neighbouring words.
    #[must_use]
    pub fn context(mut self, index: Index) -> Self {
        self.context = Some(index);
        self
    }
}

impl Default for CorrectOptions {
    fn default() -> Self {
        Self::new()
    }
}

/// A word that may have been meant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Suggestion {
    /// The word.
    pub text: String,
    /// The least cost of the edits that turn it into the query.
    pub cost: f64,
    /// Its count in the lexicon or the learner.
    pub count: u64,
}

/// Corrects words and text against a lexicon, or against the keys of a learner.
///
/// ```
/// use patforest::correct::{CorrectOptions, Corrector, LexiconWriter};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("words.lex");
/// let mut writer = LexiconWriter::create(&path)?;
/// writer.add_text("lamb lamb lamp")?;
/// writer.finish()?;
///
/// let found = Corrector::open(&path)?.suggest("lamq", &CorrectOptions::new().limit(5))?;
/// let found: Vec<_> = found.iter().map(|word| (&*word.text, word.cost, word.count)).collect();
/// assert_eq!(found, [("lamb", 1.0, 2), ("lamp", 1.0, 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Corrector(Dictionary);

#[derive(Clone, Debug)]
enum Dictionary {
    Lexicon(Lexicon),
    Learner(Learner),
}

impl Corrector {
    /// Opens a lexicon or a learner. One that is open already converts with `from`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &ReadOptions::new())
    }

    /// Opens a lexicon or a learner, with options.
    pub fn open_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let path = path.as_ref();
        match Kind::of(path)? {
            Kind::Lexicon => Lexicon::open_with(path, options).map(Self::from),
            Kind::Learner => Learner::open_with(path, options).map(Self::from),
            other => Err(other.refused(path, "a lexicon or a learner")),
        }
    }

    /// The words that `word` may stand for, best first. If it is a word itself, it comes first.
    /// The others rank by cost, with frequency if the costs weigh it, then by count, then by text.
    ///
    /// A word of more than 256 characters is refused.
    pub fn suggest(&self, word: &str, options: &CorrectOptions) -> Result<Vec<Suggestion>> {
        match options.ignore_case {
            true => self.suggest_in_cases(word, &Case::ALL, options),
            false => Ok(self.search(word, options)?.0),
        }
    }

    /// How many additions and comparisons of costs [`suggest`](Self::suggest) makes. This serves
    /// the benchmarks, and is no part of the stable interface.
    #[doc(hidden)]
    pub fn operations(&self, word: &str, options: &CorrectOptions) -> Result<u64> {
        self.search(word, options).map(|(_, operations)| operations)
    }

    /// How the paging has gone, if the file was opened with a cache budget.
    pub fn cache_stats(&self) -> Option<CacheStats> {
        match &self.0 {
            Dictionary::Lexicon(lexicon) => lexicon.cache_stats(),
            Dictionary::Learner(learner) => learner.cache_stats(),
        }
    }

    /// The suggestions for `word` as it is spelt, and the operations that they took.
    pub(super) fn search(
        &self,
        word: &str,
        options: &CorrectOptions,
    ) -> Result<(Vec<Suggestion>, u64)> {
        let max_cost = cost::of_limit(options.max_cost)?;
        let word = match &self.0 {
            Dictionary::Lexicon(_) => composed(word),
            // A learner keeps its keys as they came.
            Dictionary::Learner(_) => word.into(),
        };
        checked_length(&word)?;
        let itself =
            self.get(&word)?.map(|count| Suggestion { text: word.to_string(), cost: 0.0, count });
        let limit = match (options.limit, &itself) {
            (0, _) => return Ok((Vec::new(), 0)),
            (1, Some(_)) => return Ok((itself.into_iter().collect(), 0)),
            // A list that can never fill up would widen the search to the very end.
            (limit, _) if limit as u64 > self.size().0 => usize::MAX,
            (limit, itself) => limit - itself.iter().len(),
        };
        let typed: Vec<_> = word.chars().map(Symbol::from).collect();
        let patience = patience(self.size().0, typed.len());
        let search = Search { typed: &typed, table: &options.costs.0, max_cost, limit, patience };
        let (mut suggestions, operations) = match &self.0 {
            Dictionary::Lexicon(lexicon) => search.run(&lexicon.forward, Some(&lexicon.backward)),
            Dictionary::Learner(learner) => {
                search.run(&Keys::new(learner.cursor()?, learner.settings().key_bytes), None)
            }
        }?;
        suggestions.splice(..0, itself);
        Ok((suggestions, operations))
    }

    pub(super) fn get(&self, word: &str) -> Result<Option<u64>> {
        match &self.0 {
            Dictionary::Lexicon(lexicon) => lexicon.get(word),
            Dictionary::Learner(learner) => learner.get(word),
        }
    }

    /// The number of words, and the sum of their counts.
    pub(super) fn size(&self) -> (u64, u64) {
        match &self.0 {
            Dictionary::Lexicon(lexicon) => (lexicon.len(), lexicon.total()),
            Dictionary::Learner(learner) => (learner.stats().held, learner.stats().seen),
        }
    }
}

impl From<Lexicon> for Corrector {
    fn from(lexicon: Lexicon) -> Self {
        Self(Dictionary::Lexicon(lexicon))
    }
}

impl From<Learner> for Corrector {
    fn from(learner: Learner) -> Self {
        Self(Dictionary::Learner(learner))
    }
}
