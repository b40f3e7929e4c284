//! A labelled tree, kept flat so that nothing done to it recurses.

use std::fmt::{self, Write};
use std::str::FromStr;

use super::{Leaf, MAX_DEPTH, MAX_NODES, parse};
use crate::trie::composed;
use crate::{Error, Result};

/// In a tree of up to this many nodes, looking over a branch's siblings is quicker than hashing.
const SMALL: usize = 24;

/// A tree with a label on every node: parsed from text, or built in code.
///
/// It prints as the text that it was parsed from, and otherwise in brackets. Two trees are equal
/// if their shapes and labels are, however they were written.
///
/// ```
/// use patforest::trees::Tree;
///
/// let built = Tree::node("agr", [Tree::node("num", [Tree::leaf("sg")]), Tree::leaf("3rd person")]);
/// assert_eq!(built.to_string(), r"(agr (num sg) 3rd\ person)");
/// assert_eq!(built, built.to_string().parse()?);
/// assert_eq!(built.leaves().collect::<Vec<_>>(), ["sg", "3rd person"]);
/// # Ok::<(), patforest::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tree {
    labels: String,
    /// Each parent before its children: where its label ends, and its depth.
    nodes: Vec<(usize, usize)>,
    pub(super) id: Option<String>,
    pub(super) source: Option<String>,
}

/// A node, as one step of the paths through it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step<'a> {
    pub label: &'a str,
    /// The place of its parent among the steps.
    pub parent: Option<usize>,
    /// 0 for a leaf. A branch is the first, second, … with its label among its siblings.
    pub ordinal: u32,
}

impl Tree {
    /// A tree of one node.
    pub fn leaf(label: &str) -> Self {
        Self::node(label, [])
    }

    /// A node above `children`. Without any it is a leaf.
    pub fn node(label: &str, children: impl IntoIterator<Item = Tree>) -> Self {
        let mut tree = Self::empty();
        tree.push(label, 0);
        for child in children {
            let start = tree.labels.len();
            tree.labels += &child.labels;
            tree.nodes.extend(child.nodes.iter().map(|&(end, depth)| (start + end, depth + 1)));
        }
        tree
    }

    /// The `sent_id` of a tree that was parsed from CoNLL-U.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// The labels of the leaves, from left to right.
    pub fn leaves(&self) -> impl Iterator<Item = &str> {
        (0..self.nodes.len()).filter(|&node| self.is_leaf(node)).map(|node| self.label(node))
    }

    pub(super) fn empty() -> Self {
        Self { labels: String::new(), nodes: Vec::new(), id: None, source: None }
    }

    /// Adds a node after all others, at most one level below the last.
    pub(super) fn push(&mut self, label: &str, depth: usize) {
        self.labels += &composed(label);
        self.nodes.push((self.labels.len(), depth));
    }

    pub(super) fn size(&self) -> usize {
        self.nodes.len()
    }

    /// Drops a root that has no label and one child.
    pub(super) fn unwrap_root(&mut self) {
        if self.label(0).is_empty() && self.nodes.iter().filter(|node| node.1 == 1).count() == 1 {
            self.nodes.remove(0);
            self.nodes.iter_mut().for_each(|(_, depth)| *depth -= 1);
        }
    }

    /// Every node, parents first, unless the tree is past a limit.
    pub(super) fn steps(&self) -> Result<Vec<Step<'_>>> {
        check_size(self.size())?;
        let mut steps = Vec::with_capacity(self.size());
        let mut above = Vec::with_capacity(16);
        let mut seen = foldhash::HashMap::default();
        for (node, &(_, depth)) in self.nodes.iter().enumerate() {
            above.truncate(depth);
            let mut step =
                Step { label: self.label(node), parent: above.last().copied(), ordinal: 0 };
            if !self.is_leaf(node) {
                check_depth(depth + 1)?;
                step.ordinal = if self.size() <= SMALL {
                    let later = &steps[step.parent.unwrap_or(0)..];
                    let is_namesake = |elder: &&Step| {
                        elder.parent == step.parent
                            && elder.ordinal > 0
                            && elder.label == step.label
                    };
                    later.iter().filter(is_namesake).count() as u32 + 1
                } else {
                    *seen.entry((step.parent, step.label)).and_modify(|n| *n += 1).or_insert(1)
                };
                above.push(node);
            }
            steps.push(step);
        }
        Ok(steps)
    }

    #[inline]
    fn label(&self, node: usize) -> &str {
        let start = node.checked_sub(1).map_or(0, |before| self.nodes[before].0);
        &self.labels[start..self.nodes[node].0]
    }

    fn is_leaf(&self, node: usize) -> bool {
        self.depth_after(node) <= self.nodes[node].1
    }

    fn depth_after(&self, node: usize) -> usize {
        self.nodes.get(node + 1).map_or(0, |next| next.1)
    }
}

/// Refuses more than [`MAX_DEPTH`] branches inside one another.
pub(super) fn check_depth(branches: usize) -> Result<()> {
    match branches <= MAX_DEPTH {
        true => Ok(()),
        false => Err(Error::too_large("the nesting of a tree", format_args!("{MAX_DEPTH} levels"))),
    }
}

pub(super) fn check_size(nodes: usize) -> Result<()> {
    match nodes <= MAX_NODES {
        true => Ok(()),
        false => Err(Error::too_large("a tree", format_args!("{MAX_NODES} nodes"))),
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        (&self.labels, &self.nodes) == (&other.labels, &other.nodes)
    }
}

impl Eq for Tree {}

/// Parses exactly one tree, in brackets or in CoNLL-U with forms as leaves.
impl FromStr for Tree {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut trees = parse(text, Leaf::Form);
        match (trees.next().transpose()?, trees.next().transpose()?) {
            (Some(tree), None) => Ok(tree),
            (None, _) => Err(Error::invalid("there is no tree")),
            (Some(_), Some(_)) => Err(Error::invalid("there is more than one tree")),
        }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(source) = &self.source {
            return f.write_str(source);
        }
        for (node, &(_, depth)) in self.nodes.iter().enumerate() {
            // A bare leaf cannot stand alone, and would pass for the label of a node without one.
            let bare = self.is_leaf(node) && node > 0 && !self.label(node - 1).is_empty();
            f.write_str(if node > 0 { " " } else { "" })?;
            f.write_str(if bare { "" } else { "(" })?;
            for c in self.label(node).chars() {
                if super::brackets::is_escaped(c) {
                    f.write_char('\\')?;
                }
                f.write_char(c)?;
            }
            let open = depth + usize::from(!bare);
            (self.depth_after(node)..open).try_for_each(|_| f.write_char(')'))?;
        }
        Ok(())
    }
}
