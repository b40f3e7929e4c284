//! A variable-length n-gram model that is read straight from a text index or a learner.
//!
//! There is nothing to train: the tree has the count of every context. A [`Model`] says what comes
//! next and how likely a text is, and a [`Classifier`] compares one model for each class.
//!
//! ```
//! use patforest::learn::{Learner, LearnerOptions, LearnerWriter};
//! use patforest::model::{Model, NextOptions};
//! use patforest::search::Limits;
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("stream.pat");
//! let mut writer = LearnerWriter::create_with(&path, &LearnerOptions::new().capacity(1000))?;
//! writer.add_text("the cat sat. the cat ran. the dog sat.")?;
//! writer.commit()?;
//!
//! let model = Model::new(Learner::open(&path)?);
//! let next = model.next("we saw the", &NextOptions::new().words(true), &Limits::new())?;
//! assert_eq!((next[0].text.as_str(), next[0].count), ("cat", 2));
//! assert_eq!(next[0].context, "the");
//! assert!(model.score("the cat sat.")? < model.score("tas tac eht.")?);
//!
//! // The model follows the learner.
//! writer.add_text("the dog ran. the dog dug.")?;
//! writer.commit()?;
//! let next = model.refresh()?.next("the", &NextOptions::new().words(true), &Limits::new())?;
//! assert_eq!(next[0].text, "dog");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod classifier;
mod corpus;
mod in_index;
mod in_learner;
mod metered;
mod neighbours;
mod next;
mod reader;
mod smoothing;

pub use classifier::{Classification, Classifier};
pub use corpus::Corpus;
pub use next::{NextOptions, Prediction};
pub use reader::Model;
