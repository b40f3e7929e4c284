//! The search against comparing the query with every tree, under random costs.

use fastrand::Rng;
use patforest::trees::{Edit, Op, SimilarOptions, Tree};

use crate::{similar, treebank_of};

/// The branches above a leaf, as edits show them, and its label.
type Path = (Vec<String>, String);

/// A random tree, and the paths of its leaves.
fn grow(rng: &mut Rng, depth: u32, words: u32) -> (Tree, Vec<Path>) {
    let (mut children, mut paths, mut seen) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..rng.usize(1..=3) {
        if depth == 0 || rng.bool() {
            let word = ["A", "山", "😀", "\0"][rng.usize(..2) * rng.usize(..3)]
                .repeat(rng.u32(1..=words) as usize);
            children.push(Tree::leaf(&word));
            paths.push((Vec::new(), word));
            continue;
        }
        let (child, mut below) = grow(rng, depth - 1, words);
        let label = below[0].0[0].clone();
        seen.push(label.clone());
        if let ordinal @ 2.. = seen.iter().filter(|other| **other == label).count() {
            below.iter_mut().for_each(|path| path.0[0] = format!("{label}#{ordinal}"));
        }
        children.push(child);
        paths.append(&mut below);
    }
    let label = if rng.u8(..5) == 0 { "B" } else { "A" };
    paths.iter_mut().for_each(|path| path.0.insert(0, label.into()));
    paths.sort();
    (Tree::node(label, children), paths)
}

fn distance(a: &[Path], b: &[Path], label: f64, structure: f64) -> f64 {
    let mut row: Vec<_> = (0..=b.len()).map(|j| j as f64 * structure).collect();
    for x in a {
        let above = row.clone();
        row[0] += structure;
        for (j, y) in b.iter().enumerate() {
            let paired = if x == y {
                0.0
            } else if x.0 == y.0 {
                label
            } else {
                f64::INFINITY
            };
            row[j + 1] = (above[j] + paired).min(above[j + 1].min(row[j]) + structure);
        }
    }
    row[b.len()]
}

fn edited(paths: &[Path], edits: &[Edit]) -> Vec<Path> {
    let mut paths = paths.to_vec();
    for (path, from) in edits.iter().filter_map(|edit| Some((&edit.path, edit.from.as_ref()?))) {
        paths.remove(paths.iter().position(|known| (&known.0, &known.1) == (path, from)).unwrap());
    }
    paths.extend(edits.iter().filter_map(|edit| Some((edit.path.clone(), edit.to.clone()?))));
    paths.sort();
    paths
}

#[test]
fn the_search_gives_what_comparing_with_every_tree_gives() {
    for seed in 0..45 {
        let mut rng = Rng::with_seed(seed);
        // Many words make the wide nodes at which the search consults its postings.
        let (depth, words) = (seed as u32 % 3 + 1, [1, 4, 40][seed as usize / 3 % 3]);
        let (trees, paths): (Vec<_>, Vec<_>) =
            (0..rng.usize(1..400)).map(|_| grow(&mut rng, depth, words)).unzip();
        let treebank = treebank_of(&trees);
        for round in 0..12 {
            let stored = rng.usize(..trees.len());
            let fresh = grow(&mut rng, depth, words + 1);
            let (query, leaves) =
                if rng.bool() { (&fresh.0, &fresh.1) } else { (&trees[stored], &paths[stored]) };
            let [label, structure] = if round % 2 == 0 {
                [1.0, 2.0]
            } else {
                [(); 2].map(|()| f64::from(rng.u8(..12)) / 4.0)
            };
            let costs = paths.iter().map(|stored| distance(leaves, stored, label, structure));
            let mut ranking: Vec<_> = costs.zip(0usize..).collect();
            ranking.sort_by(|a, b| a.partial_cmp(b).unwrap());

            for (nearest, max_cost) in [
                (0, 9.0),
                (usize::MAX, 2.0),
                (usize::MAX, f64::from(rng.u8(..24)) / 4.0),
                (1, f64::INFINITY),
                (7, f64::INFINITY),
                (3, 4.0),
            ] {
                let options = SimilarOptions::new().label_cost(label).structure_cost(structure);
                let found = similar(&treebank, query, &options.nearest(nearest).max_cost(max_cost));
                let within = ranking.iter().copied().filter(|(cost, _)| *cost <= max_cost);
                let expected: Vec<_> = within.take(nearest).collect();
                let ranked: Vec<(f64, usize)> =
                    found.iter().map(|m| (m.cost, m.id.parse().unwrap())).collect();
                assert_eq!(ranked, expected, "seed {seed}, round {round}: {query}");
                for (found, (_, number)) in found.iter().zip(ranked) {
                    let price =
                        |edit: &Edit| if edit.op == Op::Relabel { label } else { structure };
                    assert_eq!(found.edits.iter().map(price).sum::<f64>(), found.cost);
                    assert_eq!(edited(leaves, &found.edits), paths[number]);
                    assert_eq!(found.tree.parse::<Tree>().unwrap(), trees[number]);
                }
            }
        }
    }
}
