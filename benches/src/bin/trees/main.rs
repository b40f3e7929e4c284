//! Tree matching beside a banded comparison with every tree, whose results it must equal.
//!
//! Usage: `trees [paper | million | wide | FILE]...`; by default `paper` and `wide`. A file is in
//! CoNLL-U.

mod plain;
mod synthetic;

use std::hint::black_box;

use fastrand::Rng;
use patforest::trees::{SimilarOptions, Tree, Treebank, TreebankWriter};
use patforest_benches::{Result, fastest, timed};

use plain::{Node, Scan};
use synthetic::Shape;

const QUERIES: usize = 100;

fn main() -> Result {
    let mut parts: Vec<_> = std::env::args().skip(1).collect();
    if parts.is_empty() {
        parts = ["paper", "wide"].map(String::from).into();
    }
    println!(
        "| Trees | Build, s | MB | Threshold | Leaves a query | Found | Search, µs | Banded, µs | Speed \
         | Stopping early, µs | Speed | Search and read, µs |\n|{}",
        "---|".repeat(12)
    );
    let shape = |leaf_chance, children| Shape { leaf_chance, children };
    let random = |name, trees, shape: Shape| compare(name, trees, |rng, _| shape.grow(rng));
    for part in parts {
        match &*part {
            "paper" => {
                random("1,000", 1000, shape(1.0 / 3.0, &[8, 2, 2, 2, 2]))?;
                random("10,000", 10_000, shape(0.5, &[16, 5, 2, 2, 2]))?;
                random("50,000", 50_000, shape(0.5, &[8, 4, 2]))?;
            }
            "million" => random("1,000,000", 1_000_000, shape(0.5, &[8, 4, 2]))?,
            "wide" => {
                compare("20,000, wide", 20_000, |rng, _| synthetic::wide(rng))?;
                compare("200,000, wide", 200_000, |rng, _| synthetic::wide(rng))?;
            }
            file => {
                let trees = Node::sentences(&std::fs::read_to_string(file)?);
                compare(&format!("{}, from the file", trees.len()), trees.len(), |_, n| {
                    trees[n].clone()
                })?;
            }
        }
    }
    Ok(())
}

/// Prints a row for each threshold. `make` gives the Nth tree from a generator seeded with N.
fn compare(name: &str, trees: usize, make: impl Fn(&mut Rng, usize) -> Node) -> Result {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("trees");
    let tree = |number: usize| make(&mut Rng::with_seed(number as u64), number);
    let (mut writer, mut scan, mut building) =
        (TreebankWriter::create(&path)?, Scan::default(), 0.0);
    for number in 0..trees {
        let (id, node) = (format!("{number:07}"), tree(number));
        let (added, seconds) = timed(|| writer.add(&id, &node.to_tree()));
        building += added.map(|()| seconds)?;
        scan.add(&node);
    }
    let (finished, seconds) = timed(|| writer.finish());
    building += finished.map(|()| seconds)?;
    let (treebank, size) = (Treebank::open(&path)?, path.metadata()?.len() as f64 / 1e6);

    let mut rng = Rng::with_seed(u64::MAX);
    for threshold in [2, 4] {
        let perturbed = |_| synthetic::perturb(tree(rng.usize(..trees)), threshold, &mut rng);
        let nodes: Vec<_> = (0..QUERIES).map(perturbed).collect();
        let queries: Vec<Tree> = nodes.iter().map(Node::to_tree).collect();
        let sequences: Vec<_> = nodes.iter().map(|node| scan.sequence(node)).collect();
        let options = SimilarOptions::new().max_cost(threshold.into());
        let (mut expected, mut found) = (Vec::new(), Vec::new());
        let [mut banded, mut stopping, mut searching, mut reading] = [f64::INFINITY; 4];
        // The sides take turns, so that a slow spell of the machine falls on all of them.
        for _ in 0..if trees <= 50_000 { 10 } else { 2 } {
            banded = banded.min(fastest(1, || {
                Ok(Vec::from_iter(
                    sequences.iter().map(|query| scan.within::<false>(query, threshold)),
                ))
            })?);
            stopping = stopping.min(fastest(1, || {
                expected =
                    sequences.iter().map(|query| scan.within::<true>(query, threshold)).collect();
                Ok(())
            })?);
            searching = searching.min(fastest(5, || {
                Ok(queries.iter().try_for_each(|query| {
                    treebank.similar(query, &options).map(|all| _ = black_box(all.len()))
                })?)
            })?);
            reading = reading.min(fastest(2, || {
                let all = |query| treebank.similar(query, &options)?.collect::<Result<Vec<_>, _>>();
                found = queries.iter().map(all).collect::<Result<_, _>>()?;
                Ok(())
            })?);
        }
        for (found, expected) in found.iter().zip(&expected) {
            let found = found
                .iter()
                .map(|found| (found.cost as u32, found.id.parse().unwrap_or(usize::MAX)));
            if !found.eq(expected.iter().copied()) {
                return Err(format!("{name}: the search and the comparison disagree").into());
            }
        }
        let mean = |total: usize| total as f64 / QUERIES as f64;
        let [banded, stopping, searching, reading] =
            [banded, stopping, searching, reading].map(|s| s * 1e6 / QUERIES as f64);
        println!(
            "| {name} | {building:.2} | {size:.1} | {threshold} | {:.1} | {:.1} | {searching:.1} | {banded:.0} \
             | {:.1}× | {stopping:.0} | {:.1}× | {reading:.1} |",
            mean(sequences.iter().map(Vec::len).sum()),
            mean(found.iter().map(Vec::len).sum()),
            banded / searching,
            stopping / searching,
        );
    }
    Ok(())
}
