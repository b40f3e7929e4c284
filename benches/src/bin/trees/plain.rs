//! Trees and their distance, written apart from the library: the peer, and the check on its results.

use foldhash::HashMap;
use patforest::trees::Tree;

pub const LABEL_COST: u32 = 1;
pub const STRUCTURE_COST: u32 = 2;

#[derive(Clone)]
pub struct Node {
    pub label: String,
    pub children: Vec<Node>,
}

impl Node {
    pub fn new(label: impl ToString, children: Vec<Node>) -> Self {
        Self { label: label.to_string(), children }
    }

    /// The sentences of a CoNLL-U file, with forms as leaves.
    pub fn sentences(conllu: &str) -> Vec<Self> {
        fn below(words: &[Vec<&str>], head: &str) -> Vec<Node> {
            let node = |word: &Vec<&str>| {
                let mut children = below(words, word[0]);
                children.push(Node::new(word[1], Vec::new()));
                Node::new(word[7], children)
            };
            words.iter().filter(|word| word[6] == head).map(node).collect()
        }
        let sentence = |lines: &str| {
            let rows = lines.lines().map(|line| line.split('\t').collect::<Vec<_>>());
            below(&Vec::from_iter(rows.filter(|row| row[0].parse::<u32>().is_ok())), "0").pop()
        };
        conllu.split("\n\n").filter_map(sentence).collect()
    }

    pub fn to_tree(&self) -> Tree {
        Tree::node(&self.label, self.children.iter().map(Self::to_tree))
    }
}

/// A leaf: the numbers of the path above it and of its label.
pub type Path = (u32, u32);

/// All trees as sequences of numbers in one array, which is as quick to scan as they can be.
#[derive(Default)]
pub struct Scan {
    stems: HashMap<(u32, String, usize), u32>,
    labels: HashMap<String, u32>,
    paths: Vec<Path>,
    ends: Vec<usize>,
}

impl Scan {
    pub fn add(&mut self, tree: &Node) {
        let sequence = self.sequence(tree);
        self.paths.extend(sequence);
        self.ends.push(self.paths.len());
    }

    pub fn sequence(&mut self, tree: &Node) -> Vec<Path> {
        let mut leaves = Vec::new();
        self.gather(std::slice::from_ref(tree), 0, &mut leaves);
        leaves.sort_unstable();
        let numbered = |(stem, label): (u32, &str)| {
            let next = self.labels.len() as u32;
            (stem, *self.labels.entry(label.into()).or_insert(next))
        };
        leaves.into_iter().map(numbered).collect()
    }

    fn gather<'a>(&mut self, siblings: &'a [Node], stem: u32, leaves: &mut Vec<(u32, &'a str)>) {
        for (place, node) in siblings.iter().enumerate() {
            if node.children.is_empty() {
                leaves.push((stem, &node.label));
                continue;
            }
            let is_namesake =
                |elder: &&Node| elder.label == node.label && !elder.children.is_empty();
            let key =
                (stem, node.label.clone(), siblings[..place].iter().filter(is_namesake).count());
            let next = self.stems.len() as u32 + 1;
            let below = *self.stems.entry(key).or_insert(next);
            self.gather(&node.children, below, leaves);
        }
    }

    /// The cost and number of each tree within `threshold`, nearest first.
    pub fn within<const STOPS_EARLY: bool>(
        &self,
        query: &[Path],
        threshold: u32,
    ) -> Vec<(u32, usize)> {
        let (mut found, mut row, mut start) = (Vec::new(), Vec::new(), 0);
        for (number, &end) in self.ends.iter().enumerate() {
            let stored = &self.paths[std::mem::replace(&mut start, end)..end];
            found.extend(
                banded::<STOPS_EARLY>(query, stored, threshold, &mut row)
                    .map(|cost| (cost, number)),
            );
        }
        found.sort_unstable();
        found
    }
}

/// Ukkonen's band. It skips a tree of the wrong length, and may stop at a row that is all too dear.
fn banded<const STOPS_EARLY: bool>(
    a: &[Path],
    b: &[Path],
    threshold: u32,
    row: &mut Vec<u32>,
) -> Option<u32> {
    let (band, too_dear) = ((threshold / STRUCTURE_COST) as usize, threshold + 1);
    if a.len().abs_diff(b.len()) > band {
        return None;
    }
    row.clear();
    row.extend((0..=band as u32).map(|leaves| leaves * STRUCTURE_COST));
    for (i, x) in a.iter().enumerate() {
        let (first, last) = (i.saturating_sub(band), b.len().min(i + band + 1));
        row.push(too_dear);
        let mut diagonal = row[first];
        let mut left = if i < band { diagonal + STRUCTURE_COST } else { too_dear };
        let mut least = left;
        row[first] = left;
        for (cell, y) in row[first + 1..=last].iter_mut().zip(&b[first..last]) {
            let paired = if x.0 == y.0 { u32::from(x.1 != y.1) * LABEL_COST } else { too_dear };
            left = (diagonal + paired).min(left.min(*cell) + STRUCTURE_COST);
            diagonal = std::mem::replace(cell, left);
            least = least.min(left);
        }
        if STOPS_EARLY && least > threshold {
            return None;
        }
    }
    Some(row[b.len()]).filter(|&cost| cost <= threshold)
}
