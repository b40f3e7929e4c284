//! Counts, places and Chien's filter against scans of the text.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use patforest::extract::{Concordance, Method};
use patforest::index::{Index, IndexOptions, IndexWriter, Points};

use crate::corpora::*;

const MIXED: [&str; 14] =
    ["山", "水", "𠮷", "アイ", "a", "b", "ab ", "é", " ", "-", "😀", "\0", "\n", "。"];

/// Where `term` starts in `text`, other than inside a word of [`MIXED`].
fn scan(text: &str, term: &str) -> Vec<u64> {
    let letters = ['a', 'b', 'é'];
    let joins = |left: &str, right: &str| left.ends_with(letters) && right.starts_with(letters);
    let is_at = |&at: &usize| {
        text[at..]
            .strip_prefix(term)
            .is_some_and(|rest| !joins(&text[..at], term) && !joins(term, rest))
    };
    text.char_indices().map(|(at, _)| at).filter(is_at).map(|at| at as u64).collect()
}

/// The filter as it is defined, for text of Han characters and commas.
fn chien(text: &str, min_count: u64, threshold: f64, longest: usize) -> Vec<(String, u64, f64)> {
    let mut counts = BTreeMap::<Vec<char>, u64>::new();
    for sentence in text.split('，').map(|sentence| sentence.chars().collect::<Vec<_>>()) {
        for pattern in (1..=longest + 1).flat_map(|length| sentence.windows(length)) {
            *counts.entry(pattern.to_vec()).or_default() += 1;
        }
    }
    let parts = |c: &[char]| [c[..c.len() - 1].to_vec(), c[1..].to_vec()];
    let se = |c: &[char]| {
        counts[c] as f64
            / (parts(c).map(|part| counts[&part]).iter().sum::<u64>() - counts[c]) as f64
    };
    let is_frequent = |c: &&Vec<char>| (2..=longest).contains(&c.len()) && counts[*c] >= min_count;
    let mut frequent: Vec<_> = counts.keys().filter(is_frequent).collect();
    frequent.sort_by_key(|c| longest - c.len());
    let mut marked = BTreeSet::new();
    for &c in &frequent {
        if !marked.contains(c) && se(c) >= threshold {
            marked.extend(parts(c));
        }
    }
    for (c, count) in &counts {
        marked.extend(parts(c).into_iter().filter(|part| counts.get(part) == Some(count)));
    }
    frequent.retain(|&c| !marked.contains(c));
    frequent.sort_by_key(|&c| (u64::MAX - counts[c], c));
    frequent.into_iter().map(|c| (c.iter().collect(), counts[c], se(c))).collect()
}

#[test]
fn the_filter_is_chiens() {
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let text = jumble(&mut rng, &["山", "水", "𠮷", "明月光", "清风徐来", "月下", "，"], 200);
        let (min_count, threshold, longest) = (rng.u64(1..5), rng.f64(), rng.usize(2..9));
        let options = by(Method::Se).min_count(min_count).se(threshold).max_length(longest);
        let found = index(&text).keywords(&options).unwrap();
        let found: Vec<_> =
            found.into_iter().map(|found| (found.text, found.count, found.se)).collect();
        assert_eq!(found, chien(&text, min_count, threshold, longest), "seed {seed}");
    }
}

#[test]
fn counts_and_places_are_those_of_the_text() {
    for seed in 0..12 {
        let text = jumble(&mut Rng::with_seed(seed), &MIXED, 600);
        let index = index(&text);
        let concordance = Concordance::new(&index);
        let found = index.keywords(&by(METHODS[seed as usize % 3])).unwrap();
        assert!(found.len() > 5);
        for keyword in found {
            let (right, places) =
                (scan(&text, &keyword.text), concordance.occurrences(&keyword.text));
            assert_eq!(keyword.count, right.len() as u64, "seed {seed}: {keyword:?}");
            assert_eq!(Vec::from_iter(places.unwrap().iter().map(|place| place.offset)), right);
        }
    }
}

#[test]
fn word_points_segments_and_removals_change_nothing() {
    for seed in 0..6 {
        let mut rng = Rng::with_seed(seed);
        let [first, removed, last] = [(); 3].map(|()| jumble(&mut rng, &MIXED, 400));
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("live.pat");
        let points = [Points::Char, Points::Word][seed as usize % 2];
        let mut writer =
            IndexWriter::create_with(&path, &IndexOptions::new().points(points)).unwrap();
        writer.add("first", &first).unwrap();
        writer.add("removed", &removed).unwrap();
        writer.commit().unwrap();
        writer.add("last", &last).unwrap();
        writer.remove("removed").unwrap();
        writer.commit().unwrap();

        let (live, plain) =
            (Index::open(&path).unwrap(), index_with(&[&first, &last], &IndexOptions::new()));
        for options in METHODS.map(by) {
            assert_eq!(live.keywords(&options).unwrap(), plain.keywords(&options).unwrap());
        }
    }
}
