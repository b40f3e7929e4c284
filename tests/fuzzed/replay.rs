//! Runs each target briefly without a fuzzer.

use std::fs;
use std::panic::catch_unwind;
use std::path::Path;

use fastrand::Rng;

use crate::targets::image::{EDIT, Seed};
use crate::targets::trial::Trial;
use crate::targets::{index, learner, lexicon, queries, tables, treebank, trees};

fn check(target: fn(&[u8]), input: &[u8]) {
    assert!(catch_unwind(|| target(input)).is_ok(), "on b\"{}\"", input.escape_ascii());
}

/// The files in `inputs/NAME`, where a fuzzer starts from and where its findings are kept.
fn saved(name: &str) -> Vec<Vec<u8>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fuzzed/inputs").join(name);
    let files = fs::read_dir(folder).into_iter().flatten();
    files.map(|file| fs::read(file.unwrap().path()).unwrap()).collect()
}

/// Each saved input, as it is and with pieces of itself spliced in.
fn parser(name: &str, target: fn(&[u8])) {
    let inputs = saved(name);
    assert!(!inputs.is_empty());
    for input in inputs {
        check(target, &input);
        let mut rng = Rng::with_seed(1);
        for _ in 0..40 {
            let mut piece = || {
                let start = rng.usize(..input.len());
                start..input.len().min(start + rng.usize(..6))
            };
            let mut spliced = input.clone();
            spliced.splice(piece(), input[piece()].iter().copied());
            check(target, &spliced);
        }
    }
}

/// Each probe of each seed, on the sound file and on edited ones.
fn file(name: &str, target: fn(&[u8]), seeds: &[Seed], probes: usize) {
    saved(name).iter().for_each(|input| check(target, input));
    let mut rng = Rng::with_seed(1);
    for seed in 0..seeds.len() as u8 {
        for probe in 0..=probes as u8 {
            for edits in [0, 1, 1, 2, 4] {
                let edits = std::iter::repeat_with(|| rng.u8(..)).take(edits * EDIT);
                check(target, &Vec::from_iter([seed, probe].into_iter().chain(edits)));
            }
        }
    }
}

#[test]
fn brackets() {
    parser("brackets", trees::brackets);
}

#[test]
fn conllu() {
    parser("conllu", trees::conllu);
}

#[test]
fn tables() {
    parser("tables", tables::tables);
}

#[test]
fn records() {
    parser("records", tables::records);
}

#[test]
fn wildcard() {
    parser("wildcard", queries::wildcard);
}

#[test]
fn query() {
    parser("query", queries::query);
}

#[test]
fn index() {
    file("index", index::run, &*index::SEEDS, index::PROBES.len());
}

#[test]
fn learner() {
    file("learner", learner::run, &*learner::SEEDS, learner::PROBES.len());
}

#[test]
fn lexicon() {
    file("lexicon", lexicon::run, &*lexicon::SEEDS, lexicon::PROBES.len());
}

#[test]
fn treebank() {
    file("treebank", treebank::run, &*treebank::SEEDS, treebank::PROBES.len());
}

/// Otherwise the file targets would test only the checksums.
#[test]
fn edits_get_past_the_checksums_and_do_damage() {
    let mut rng = Rng::with_seed(2);
    for seed in [&index::SEEDS[2], &learner::SEEDS[0], &lexicon::SEEDS[2], &treebank::SEEDS[2]] {
        let edited = |_| seed.edited(&[(); EDIT].map(|()| rng.u8(..)));
        let errors = (0..40).map(edited).filter_map(|image| Trial::of(image).verify().err());
        let errors: Vec<_> = errors.map(|error| error.to_string()).collect();
        assert!(errors.len() >= 20 && !errors.concat().contains("checksum"), "{errors:?}");
    }
}
