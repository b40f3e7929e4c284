//! A learner reads an endless stream of keys into a file of fixed size, and keeps the keys that are
//! important or recent.
//!
//! A [`LearnerWriter`] learns and commits. A [`Learner`] reads a commit, also while the writer goes
//! on.
//!
//! ```
//! use patforest::learn::{KeyKind, KeyQuery, Learner, LearnerOptions, LearnerWriter};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("pairs.pat");
//! let options = LearnerOptions::new().capacity(1000).key_kind(KeyKind::Words(2));
//! let mut writer = LearnerWriter::create_with(&path, &options)?;
//! writer.add_text("the red fox met the red hen")?;
//! writer.commit()?;
//!
//! let learner = Learner::open(&path)?;
//! assert_eq!(learner.count("red ")?, 2);
//! let top = learner.keys(&KeyQuery::new().limit(1))?;
//! assert_eq!((top[0].text.as_str(), top[0].count), ("the red", 2));
//!
//! writer.forget("red hen")?;
//! writer.commit()?;
//! assert_eq!(learner.count("red ")?, 2);
//! assert_eq!(learner.refresh()?.count("red ")?, 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Once every slot is taken, a new key evicts the least important of the next few from a cursor
//! that circles the file. A [`Policy`] says what is important, or your own [`Importance`] does.
//! The [`model`](crate::model) module predicts, scores and classifies text with a learner.

mod cutting;
mod header;
mod importance;
mod keys;
mod memory;
mod options;
mod ratings;
mod reader;
mod settings;
mod sketch;
#[cfg(test)]
mod tests;
pub(crate) mod words;
mod writer;

pub use cutting::KeyKind;
pub use header::Stats;
pub use importance::{Importance, Policy, Sighting};
pub use keys::{Key, KeyQuery};
pub use options::LearnerOptions;
pub use reader::Learner;
pub use settings::Settings;
pub use writer::LearnerWriter;

pub(crate) use keys::{search_keys, visit_keys};
pub(crate) use options::policy_name;
