//! The paged PAT forest: the immutable structures of a text index.
//!
//! A [`Volume`] is a run of documents. Their text, each ended by [`END`], is covered by one or more
//! [`Segment`]s, each a PAT tree over the sistrings that start in its stretch: a top tree in slots,
//! and lower subtrees in pages. Text and segments together are a [`Forest`]. Documents removed from
//! a volume are indexed again in a [`Shadow`], whose counts are subtracted.

mod bit;
mod documents;
mod documents_writer;
mod kernels;
mod leaf;
mod lookup;
mod partition;
mod planting;
mod points;
mod segment;
mod sort;
mod top;
mod top_writer;
mod volume;
mod walk;

pub use bit::Bit;
pub use documents::Documents;
pub use documents_writer::DocumentsWriter;
pub use planting::{Planting, stretches};
pub use points::Points;
pub use segment::{Rank, Ranks, Segment, Shape};
pub use sort::Order;
pub use top::Subtree;
pub use volume::{Forest, Shadow, Volume};

/// Ends each document. UTF-8 never uses it, so no pattern matches across it.
pub const END: u8 = 0xFF;

/// The longest pattern, in bytes. A segment sorts this far past its stretch, so a match that
/// crosses a seam is found, and only by the segment in which it starts.
pub const MAX_PATTERN: usize = 256 << 10;

/// The longest document name, in bytes.
pub const MAX_NAME: usize = u16::MAX as usize;
