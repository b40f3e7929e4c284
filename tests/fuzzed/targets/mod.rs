//! The bodies of the fuzz targets. Each takes any bytes, and panics only on a fault of the library.
//!
//! `fuzz/` runs them under libFuzzer, and the tests beside this module run them without it.

pub mod image;
pub mod index;
pub mod learner;
pub mod lexicon;
mod prose;
pub mod queries;
pub mod tables;
pub mod treebank;
pub mod trees;
pub mod trial;
