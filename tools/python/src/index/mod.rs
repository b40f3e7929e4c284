//! Text indexes.

mod offsets;
mod query;
mod reader;
mod writer;

pub use reader::{Index, OpenIndex};
pub use writer::IndexWriter;
