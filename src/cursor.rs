//! The one view that algorithms have of a tree: a trie of characters with a count at each node.
//!
//! A cursor stands for a prefix. In a text index its count is the prefix's occurrences in the
//! live documents of all segments; in a learner, the total of the keys that start with it. The
//! counts of a cursor's children never add up to more than its own: the rest are the documents or
//! keys that end there.

use crate::Result;

/// A prefix that occurs in a tree. Only the root can have a count of 0.
pub(crate) trait Cursor: Clone {
    /// How often the prefix occurs.
    fn count(&self) -> u64;

    /// The prefix followed by `text`, if that occurs.
    fn step(&self, text: &str) -> Result<Option<Self>>;

    /// Appends each one-character extension that occurs `at_least` times, in character order.
    fn children(&self, at_least: u64, out: &mut Vec<(char, Self)>) -> Result<()>;

    /// How many documents or keys end with the prefix, if any does.
    fn ending(&self) -> Result<Option<u64>> {
        let mut children = Vec::new();
        self.children(1, &mut children)?;
        let own = children.iter().fold(self.count(), |own, (_, c)| own.saturating_sub(c.count()));
        Ok((own > 0).then_some(own))
    }
}
