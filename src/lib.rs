//! A persistent on-disk text index built on PAT trees.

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

pub use error::{Error, ErrorKind, Result};
pub use progress::Progress;
pub use store::{CacheStats, Kind, ReadOptions, draft_path};
