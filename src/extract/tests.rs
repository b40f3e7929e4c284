//! The steps that the public API does not show, against naive versions.

use std::collections::HashMap;

use fastrand::Rng;

use super::lattice::LatticeBuilder;
use super::patterns::{Patterns, Reach};
use super::{bias, passages, segmenter, tree};
use crate::index::{Index, IndexWriter};
use crate::progress::Reporter;

fn index(text: &str) -> Index {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("index.pat");
    let mut writer = IndexWriter::create(&path).unwrap();
    writer.add("text", text).unwrap();
    writer.commit().unwrap();
    Index::open(&path).unwrap()
}

/// Short sentences with commas between them, and their patterns.
fn sample(rng: &mut Rng) -> (String, Patterns) {
    let pick = |at| if at % 9 == 8 { '，' } else { ['山', '水', '𠮷', '月'][rng.usize(..4)] };
    let text: String = (0..180).map(pick).collect();
    let (index, reach) = (index(&text), Reach { floor: 2, pieces: 5 });
    let patterns = Patterns::gather(&tree::of_index(&index).unwrap(), reach, &Reporter::default());
    (text, patterns.unwrap().unwrap())
}

/// Every way to cut `text` into words that have a weight.
fn cuts<'a>(text: &'a str, weights: &HashMap<String, f64>) -> Vec<Vec<&'a str>> {
    let splits = (1..=text.len()).filter_map(|at| text.split_at_checked(at));
    let ways = splits.filter(|(word, _)| weights.contains_key(*word)).flat_map(|(word, rest)| {
        cuts(rest, weights).into_iter().map(move |way| [vec![word], way].concat())
    });
    ways.chain(text.is_empty().then(Vec::new)).collect()
}

#[test]
fn expected_counts_are_sums_over_every_segmentation() {
    for seed in 0..8 {
        let mut rng = Rng::with_seed(seed);
        let (text, patterns) = sample(&mut rng);
        let factors: Vec<_> = patterns.ids().map(|_| 4.0 * rng.f32()).collect();
        let mut counts: HashMap<_, _> = patterns
            .iter()
            .map(|(id, pattern)| (patterns.text(id), pattern.count as f64))
            .collect();
        for _ in 0..segmenter::ROUNDS {
            counts.retain(|word, count| word.chars().count() == 1 || *count > 0.5);
            let total: f64 = counts.values().map(|count| count.max(0.5)).sum();
            let weights = patterns.iter().filter_map(|(id, _)| {
                let share = counts.get(&patterns.text(id))?.max(0.5) / total;
                Some((patterns.text(id), share * f64::from(factors[id.index()])))
            });
            let weights: HashMap<_, _> = weights.collect();
            let weight = |way: &Vec<&str>| way.iter().map(|&word| weights[word]).product::<f64>();
            counts.clear();
            for ways in text.split('，').map(|sentence| cuts(sentence, &weights)) {
                let sum: f64 = ways.iter().map(weight).sum();
                for (way, &word) in
                    ways.iter().flat_map(|way| way.iter().map(move |word| (way, word)))
                {
                    *counts.entry(word.to_owned()).or_default() += weight(way) / sum;
                }
            }
        }
        let mut lattice = LatticeBuilder::new(&patterns);
        lattice.add(&text, 1.0);
        let found = segmenter::expected_counts(
            &patterns,
            &factors,
            &lattice.finish(),
            &Reporter::default(),
        );
        for (id, _) in patterns.iter() {
            let right = counts.get(&patterns.text(id)).unwrap_or(&0.0);
            assert!((found[id.index()] - right).abs() < 1e-4, "seed {seed}: {}", patterns.text(id));
        }
    }
}

#[test]
fn entropies_take_each_stop_for_a_new_neighbour() {
    let (text, patterns) = sample(&mut Rng::with_seed(9));
    let (text, entropies) = (format!("，{text}"), bias::entropies(&patterns));
    for (id, _) in patterns.iter().filter(|(_, pattern)| pattern.pieces < 5) {
        let neighbours: Vec<_> = (text.char_indices())
            .filter_map(|(at, _)| {
                let after = text[at..].strip_prefix(&patterns.text(id))?.chars().next();
                Some([after?, text[..at].chars().next_back()?])
            })
            .collect();
        for side in 0..2 {
            let count =
                |c| neighbours.iter().filter(|pair| pair[side] == c && c != '，').count().max(1);
            let total = neighbours.len() as f32;
            let bits: f32 =
                neighbours.iter().map(|pair| (total / count(pair[side]) as f32).log2()).sum();
            assert!((entropies[id.index()][side] - bits / total).abs() < 1e-4);
        }
    }
}

#[test]
fn a_sample_stands_for_the_whole_and_cuts_no_word() {
    let text = "walnut almond, ".repeat(104_000);
    let index = index(&text);
    for stride in [1, 3] {
        let mut bytes = 0.0;
        let check = |passage: &str, weight: f64| {
            assert!(
                crate::text::words(passage).all(|(_, word)| matches!(word, "walnut" | "almond"))
            );
            bytes += weight * passage.len() as f64;
        };
        passages::sample(&index, stride, &Reporter::default(), check).unwrap();
        assert!((bytes / text.len() as f64 - 1.0).abs() < 0.02, "{bytes}");
    }
}
