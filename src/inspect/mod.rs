//! Looks inside a file of any kind, sound or damaged. This is what `patdump` prints.
//!
//! ```
//! use patforest::inspect::{Inspector, Value};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("fruit.pat");
//! # let mut writer = patforest::IndexWriter::create(&path)?;
//! # writer.add("one", "banana")?;
//! # writer.commit()?;
//! let file = Inspector::open(&path)?;
//! file.verify()?;
//! assert_eq!(file.describe()?.get("documents"), Some(&Value::Number(1)));
//! assert_eq!(file.graph("an", 100)?.nodes.iter().filter(|node| node.leaf).count(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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
