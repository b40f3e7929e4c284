//! Looks inside a file of any kind, sound or damaged. This is what `patdump` prints.

mod index;
mod inspector;
mod learner;
mod lexicon;
mod report;
mod structure;
mod treebank;
mod trie;

pub use inspector::Inspector;
pub use report::{Graph, Node, Record, Value};
use structure::Structure;
