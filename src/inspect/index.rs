//! The inside of a index.

use super::Structure;
use crate::Result;
use crate::store::Snapshot;

pub fn open(snapshot: &Snapshot) -> Result<Box<dyn Structure>> {
    Err(snapshot.kind().refused(snapshot.path(), "a kind that can be inspected yet"))
}
