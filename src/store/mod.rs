//! Bytes on disk: the container that all four kinds of file share.
//!
//! A file is two copies of a root record, checksummed sections, and a directory of them. A
//! [`Snapshot`] reads one commit and an [`Output`] writes the next. Bytes that a commit has made
//! reachable never change, and no byte of a [`Section`] is handed out before its page's checksum
//! has held.

mod directory;
#[cfg(test)]
pub mod faults;
mod kind;
mod lock;
pub mod mapping;
mod output;
mod pager;
mod plain;
mod root;
mod section;
mod section_writer;
mod snapshot;
mod storage;

pub use directory::{Checksums, Entry, Tag};
pub use kind::Kind;
pub use lock::draft_path;
pub use output::Output;
pub use pager::{CacheStats, Pager};
pub use plain::write_plain;
pub use root::{Root, Roots};
pub use section::{Section, seal};
pub use snapshot::{ReadOptions, Snapshot};
pub use storage::SharedStorage;

/// The unit of alignment and of checksums.
pub const PAGE: usize = 4096;
