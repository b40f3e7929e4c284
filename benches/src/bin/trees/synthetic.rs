//! Random trees after Oflazer's, and queries near them.

use fastrand::Rng;

use crate::plain::{LABEL_COST, Node, STRUCTURE_COST};

/// The paper gives the chance of a leaf, the most children and the depth. It does not give the
/// labels, which here are distinct letters among siblings, nor the children at each level, which
/// here are set so that trees have about as many leaves as it reports.
#[derive(Clone, Copy)]
pub struct Shape {
    pub leaf_chance: f64,
    /// The most children of a node, level by level.
    pub children: &'static [usize],
}

impl Shape {
    pub fn grow(self, rng: &mut Rng) -> Node {
        Node::new("S", self.children_at(0, rng))
    }

    fn children_at(self, depth: usize, rng: &mut Rng) -> Vec<Node> {
        let mut labels: Vec<_> = ('a'..='z').collect();
        rng.shuffle(&mut labels);
        labels.truncate(rng.usize(if depth == 0 { 3 } else { 1 }..=self.children[depth]));
        let child = |label| match depth + 1 == self.children.len() || rng.f64() < self.leaf_chance {
            true => Node::new(label, Vec::new()),
            false => Node::new(label, self.children_at(depth + 1, rng)),
        };
        labels.into_iter().map(child).collect()
    }
}

/// Trees of one shape whose words hardly repeat, so that the trie's root has a child for each.
pub fn wide(rng: &mut Rng) -> Node {
    let slot = |label| Node::new(label, vec![Node::new(rng.u32(..), Vec::new())]);
    Node::new("S", ('A'..='G').map(slot).collect())
}

/// `tree` with leaves added, removed and relabelled, for up to `budget` in all.
pub fn perturb(mut tree: Node, budget: u32, rng: &mut Rng) -> Node {
    let mut left = rng.u32(1..=budget);
    while left > 0 {
        let mut parent = &mut tree;
        let mut place = rng.usize(..parent.children.len());
        while !parent.children[place].children.is_empty() {
            parent = &mut parent.children[place];
            place = rng.usize(..parent.children.len());
        }
        let (leaf, is_structural) =
            (Node::new(rng.lowercase(), Vec::new()), left >= STRUCTURE_COST && rng.bool());
        match is_structural {
            true if parent.children.len() > 1 && rng.bool() => drop(parent.children.remove(place)),
            true => parent.children.push(leaf),
            false => parent.children[place] = leaf,
        }
        left -= if is_structural { STRUCTURE_COST } else { LABEL_COST };
    }
    tree
}
