//! What each kind of file tells an inspector, beyond the container that they share.

use std::ops::Range;

use super::{Graph, Record};
use crate::Result;
use crate::store::Section;

/// The inside of one kind of file. No call may panic or hang, whatever the file holds.
pub trait Structure: Send + Sync {
    /// Settings, sizes, fill and depth.
    fn describe(&self) -> Result<Record>;

    /// Checks every invariant; the checksums have been checked already.
    fn verify(&self) -> Result<()>;

    /// The slots or nodes in `range` that exist, decoded.
    fn slots(&self, range: Range<u64>) -> Result<Vec<Record>>;

    /// The `page`th page of `section`, decoded; `None` has it shown as bytes.
    fn page(&self, section: &Section, page: usize) -> Result<Option<Record>>;

    /// The subtree under `prefix`, breadth first, up to `limit` nodes.
    fn graph(&self, prefix: &str, limit: usize) -> Result<Graph>;
}
