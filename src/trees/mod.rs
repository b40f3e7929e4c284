//! Finds the trees of a treebank that are similar to a given one.
//!
//! A tree is compared as the sorted sequence of its paths from the root to a leaf. A path that
//! differs only in its leaf costs 1, and one that only one tree has costs 2. Results are exact: the
//! same as comparing the query with every tree.
//!
//! ```
//! use patforest::trees::{SimilarOptions, Tree, Treebank, TreebankWriter};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("birds.trees");
//! let mut writer = TreebankWriter::create(&path)?;
//! writer.add_text("birds", "(S (N owls) (V hoot)) (S (N hens) (V lay) (N eggs))")?;
//! writer.finish()?;
//!
//! let treebank = Treebank::open(&path)?;
//! let query: Tree = "(S (N owls) (V hunt))".parse()?;
//! let found = treebank.similar(&query, &SimilarOptions::new().max_cost(2.0))?;
//! let found = found.collect::<Result<Vec<_>, _>>()?;
//! assert_eq!((found.len(), &*found[0].id, found[0].cost), (1, "birds:1", 1.0));
//! assert_eq!(found[0].edits[0].to_string(), "S/V/hunt→hoot");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Trees come from brackets or CoNLL-U through [`parse`], or from code through [`Tree::node`].

mod brackets;
mod clues;
mod conllu;
mod edits;
mod layout;
mod nearest;
mod overlay;
mod parse;
mod paths;
mod query;
mod tally;
#[cfg(test)]
mod tests;
mod tree;
mod treebank;
mod verify;
mod writer;

pub use edits::{Edit, Op};
pub use parse::{Leaf, parse};
pub use tree::Tree;
pub use treebank::{Match, SimilarOptions, Treebank};
pub use writer::{TreebankOptions, TreebankWriter};

/// The most branches inside one another.
const MAX_DEPTH: usize = 4096;

/// The most nodes in a tree.
const MAX_NODES: usize = 1_000_000;
