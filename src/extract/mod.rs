//! Finds the words, names and terms of raw text, without a dictionary.
//!
//! [`Index::keywords`] reads them from a text index, and [`Learner::keywords`] from what a learner
//! of sistrings holds of a stream.
//!
//! ```
//! use patforest::extract::{KeywordOptions, Method};
//! use patforest::index::{Index, IndexWriter};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("posts.pat");
//! let mut writer = IndexWriter::create(&path)?;
//! writer.add("food", "吃螺蛳粉吧，买螺蛳粉去，煮螺蛳粉时")?;
//! writer.add("gear", "带U盘来，借U盘用")?;
//! writer.commit()?;
//!
//! let index = Index::open(&path)?;
//! let found = index.keywords(&KeywordOptions::new())?;
//! let counts: Vec<_> = found.iter().map(|word| (word.text.as_str(), word.count)).collect();
//! assert_eq!(counts, [("螺蛳粉", 3), ("U盘", 2)]);
//!
//! // Only what is new, by Chien's method.
//! let found = index.keywords(&KeywordOptions::new().method(Method::Se).exclude(["U盘"]))?;
//! assert_eq!((found.len(), found[0].se), (1, 1.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! No keyword crosses punctuation or a line end, and in a script with spaces each is whole words.
//! A [`Concordance`] says where each occurs, which makes the index of a book.

mod anchored;
mod background;
mod bias;
mod candidates;
mod chains;
mod company;
mod concordance;
mod extraction;
mod lattice;
mod options;
mod passages;
mod patterns;
mod ranking;
mod se;
mod segmenter;
mod shortlist;
#[cfg(test)]
mod tests;
mod tree;
mod units;
mod vocabulary;

pub use concordance::{Concordance, Occurrence};
pub use options::{KeywordOptions, Method};

use crate::Result;
use crate::index::Index;
use crate::learn::Learner;
use crate::model::Corpus;

/// A word, a name or a term.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Keyword {
    /// As it stands in the text. It has two characters or more.
    pub text: String,
    /// How often it occurs, overlaps included, other than as part of a longer word of a script with
    /// spaces. In a learner, how often among the keys held.
    pub count: u64,
    /// What it is ranked by, which is finite and above 0. Scores compare only within one list.
    pub score: f64,
    /// Chien's significance estimate, above 0 and at most 1: the share it has of all the places
    /// where it occurs with one end left off. It is 1 for a single word of a script with spaces.
    pub se: f64,
}

impl Corpus {
    /// What [`Index::keywords`] or [`Learner::keywords`] gives.
    pub fn keywords(&self, options: &KeywordOptions) -> Result<Vec<Keyword>> {
        extraction::keywords(self, options)
    }
}

impl Index {
    /// The keywords of all documents, by falling score and then by text.
    ///
    /// ```
    /// # use patforest::extract::KeywordOptions;
    /// # use patforest::index::{Index, IndexWriter};
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("notes.pat");
    /// let mut writer = IndexWriter::create(&path)?;
    /// writer.add("notes", "One neural network learns. Each neural network errs.")?;
    /// writer.commit()?;
    /// let found = Index::open(&path)?.keywords(&KeywordOptions::new())?;
    /// assert_eq!(found[0].text, "neural network");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn keywords(&self, options: &KeywordOptions) -> Result<Vec<Keyword>> {
        Corpus::from(self.clone()).keywords(options)
    }
}

impl Learner {
    /// The keywords of the keys held, by falling score and then by text. The keys must be
    /// [sistrings](crate::learn::KeyKind::Sistrings), and a keyword is 4 bytes short of their width
    /// at most.
    ///
    /// ```
    /// # use patforest::extract::KeywordOptions;
    /// # use patforest::learn::{Learner, LearnerOptions, LearnerWriter};
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("stream.pat");
    /// let mut writer = LearnerWriter::create_with(&path, &LearnerOptions::new().capacity(100))?;
    /// writer.add_text("青柠好\n青柠酸\n青柠贵")?;
    /// writer.commit()?;
    /// let found = Learner::open(&path)?.keywords(&KeywordOptions::new())?;
    /// assert_eq!((found[0].text.as_str(), found[0].count), ("青柠", 3));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn keywords(&self, options: &KeywordOptions) -> Result<Vec<Keyword>> {
        Corpus::from(self.clone()).keywords(options)
    }
}
