//! A PATRICIA tree in slots of one size: search, insertion and true deletion.
//!
//! A slot is Morrison's combined node: one key with its count, and one branch with its decision
//! bit, its two links and the total of the counts below it. A tree of n keys has n − 1 branches, so
//! one slot has none. Three things hold between any two calls:
//!
//! - a branch's total is exact;
//! - a slot's key lies below the slot's branch, so a branch knows its prefix without a descent;
//! - a key stays in its slot for as long as it is held. Only branches move.
//!
//! A [`Tree`] changes slots that it trusts. A [`View`] reads slots that it does not.

mod prefix;
mod slot;
#[cfg(test)]
mod tests;
mod trail;
mod tree;
mod verify;
mod view;

pub use prefix::Prefix;
pub use slot::{Link, Shape, Slot, SlotId};
pub use trail::Trail;
pub use tree::Tree;
pub use view::{Node, View};
