//! Text indexes.

mod offsets;
mod open;
mod query;
mod reader;
mod writer;

pub use open::OpenIndex;
pub use reader::Index;
pub use writer::IndexWriter;
