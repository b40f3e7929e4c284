//! Text indexes: build one file from documents, then count and find any substring in it.
//!
//! ```
//! use patforest::index::{Index, IndexWriter};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("poems.pat");
//! let mut writer = IndexWriter::create(&path)?;
//! writer.add("li-bai", "举头望明月，低头思故乡。")?;
//! writer.add("blake", "Tyger Tyger, burning bright")?;
//! writer.commit()?;
//!
//! let index = Index::open(&path)?;
//! assert_eq!(index.count("头")?, 2);
//!
//! // A reader keeps its snapshot until it asks for the next.
//! writer.remove("li-bai")?;
//! writer.commit()?;
//! assert_eq!(index.count("头")?, 2);
//! assert_eq!(index.refresh()?.count("头")?, 0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The [`search`](crate::search) module has the searches beyond counting.

mod commit;
mod cursor;
mod document;
mod manifest;
mod memory;
mod options;
mod plan;
mod reader;
mod staged;
#[cfg(test)]
mod tests;
mod verify;
mod volume_writer;
mod writer;

pub(crate) use cursor::IndexCursor;
pub use document::Document;
pub(crate) use memory::machine_memory;
pub use options::IndexOptions;
pub use reader::Index;
pub(crate) use reader::check_pattern;
pub use writer::{Changes, IndexWriter};

pub use crate::forest::{MAX_NAME, MAX_PATTERN, Points};
