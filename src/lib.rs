//! A persistent on-disk text index built on PAT trees.
//!
//! Write a file once, then query it many times. Files are mapped, so they open at once whatever
//! their size, and every page is checked before it is believed. There are four kinds:
//!
//! | Reader | Writer | Holds | Used by |
//! |---|---|---|---|
//! | [`Index`] | [`IndexWriter`] | Documents, with every substring | [`index`], [`search`], [`extract`], [`model`] |
//! | [`Learner`] | [`LearnerWriter`] | What matters of an endless stream | [`learn`], [`extract`], [`model`], [`correct`] |
//! | [`Lexicon`] | [`LexiconWriter`] | Words with counts | [`correct`] |
//! | [`Treebank`] | [`TreebankWriter`] | Syntax trees | [`trees`] |
//!
//! Readers are cheap to clone, and are shared among threads as they are. A writer's work becomes
//! visible all at once, when it commits or finishes. Every call that can fail gives the one
//! [`Error`]. A `limit` is the most results to give: 0 gives none, and `usize::MAX` all.
//!
//! # Counting and finding
//!
//! ```
//! use patforest::search::{Limits, Query};
//! use patforest::{Index, IndexWriter};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("poems.pat");
//! let mut writer = IndexWriter::create(&path)?;
//! writer.add("li-bai", "举头望明月，\n低头思故乡。")?;
//! writer.commit()?;
//!
//! let index = Index::open(&path)?;
//! assert_eq!(index.count("头")?, 2);
//! for hit in index.find(&Query::literal("故乡")?, &Limits::new()).context(2) {
//!     let hit = hit?;
//!     assert_eq!((hit.line, hit.before.as_str()), (2, "头思"));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Learning from a stream
//!
//! ```
//! use patforest::learn::LearnerOptions;
//! use patforest::{Learner, LearnerWriter};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("queries.pat");
//! let mut writer = LearnerWriter::create_with(&path, &LearnerOptions::new().capacity(2))?;
//! for key in ["sea", "sea", "sand", "seal"] {
//!     writer.add(key)?;
//! }
//! writer.commit()?;
//!
//! // With room for two keys, it forgot the one that mattered least.
//! let learner = Learner::open(&path)?;
//! assert_eq!((learner.count("sea")?, learner.count("sand")?), (3, 0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Correcting words
//!
//! ```
//! use patforest::LexiconWriter;
//! use patforest::correct::{CorrectOptions, Corrector};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("words.pat");
//! let mut writer = LexiconWriter::create(&path)?;
//! writer.add("forest", 70)?;
//! writer.add("frost", 30)?;
//! writer.finish()?;
//!
//! let best = Corrector::open(&path)?.suggest("forets", &CorrectOptions::new())?;
//! assert_eq!((best[0].text.as_str(), best[0].cost), ("forest", 1.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `input` | The module `input`, which reads files as people save them: any common encoding, gzip and zstd, folders, JSON and CSV |
//! | `cli` (default) | That, and the programs `pat` and `patdump` |
//!
//! With `default-features = false` everything else is there. The crate needs a 64-bit Unix.

#[cfg(not(all(unix, target_pointer_width = "64")))]
compile_error!("patforest needs a 64-bit Unix: it maps whole files, and renames over mapped ones");

pub mod correct;
pub mod extract;
pub mod index;
#[cfg(feature = "input")]
pub mod input;
pub mod inspect;
pub mod learn;
pub mod model;
pub mod search;
pub mod trees;

mod cursor;
mod error;
mod forest;
mod progress;
mod slots;
mod store;
mod text;
mod threads;
mod trie;
mod wildcard;

pub use correct::{Lexicon, LexiconWriter};
pub use error::{Error, ErrorKind, Result};
pub use index::{Index, IndexWriter};
pub use learn::{Learner, LearnerWriter};
pub use progress::Progress;
pub use store::{CacheStats, Kind, ReadOptions, draft_path};
pub use trees::{Treebank, TreebankWriter};
