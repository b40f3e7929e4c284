//! Learners, indexes and random input to test with.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use patforest::index::{Index, IndexOptions, IndexWriter};
use patforest::inspect::Inspector;
use patforest::learn::{KeyQuery, Learner, LearnerOptions, LearnerWriter};
use tempfile::TempDir;

/// A file name in a folder that goes when this does.
pub struct Scratch {
    pub folder: TempDir,
    pub path: PathBuf,
}

impl Scratch {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self { path: folder.path().join("file.pat"), folder }
    }

    pub fn writer(&self, options: LearnerOptions) -> LearnerWriter {
        LearnerWriter::create_with(&self.path, &options.overwrite(true)).unwrap()
    }

    /// Commits, verifies and opens.
    pub fn publish(&self, writer: &mut LearnerWriter) -> Learner {
        writer.commit().unwrap();
        verify(&self.path);
        Learner::open(&self.path).unwrap()
    }
}

pub fn verify(path: &Path) {
    Inspector::open(path).unwrap().verify().unwrap();
}

pub fn learner(options: LearnerOptions, text: &str) -> Learner {
    let scratch = Scratch::new();
    let mut writer = scratch.writer(options);
    writer.add_text(text).unwrap();
    scratch.publish(&mut writer)
}

/// An index of `documents`, to which `removed` was added and from which it was removed again.
pub fn index(options: IndexOptions, documents: &[String], removed: &str) -> Index {
    let scratch = Scratch::new();
    let mut writer = IndexWriter::create_with(&scratch.path, &options).unwrap();
    writer.add("removed", removed).unwrap();
    for (number, text) in documents.iter().enumerate() {
        writer.add(&number.to_string(), text).unwrap();
    }
    writer.commit().unwrap();
    writer.remove("removed").unwrap();
    writer.commit().unwrap();
    Index::open(&scratch.path).unwrap()
}

pub fn held(learner: &Learner) -> BTreeMap<String, u64> {
    let keys = learner.keys(&KeyQuery::new()).unwrap();
    keys.into_iter().map(|key| (key.text, key.count)).collect()
}

/// By falling count, then by text.
pub fn ranked(counts: impl IntoIterator<Item = (String, u64)>) -> Vec<(String, u64)> {
    let mut ranked = Vec::from_iter(counts);
    ranked.sort_by(|a, b| b.1.cmp(&a.1).then(a.0.cmp(&b.0)));
    ranked
}

pub fn random_text(rng: &mut fastrand::Rng, letters: &str, length: usize) -> String {
    let letters = Vec::from_iter(letters.chars());
    (0..length).map(|_| rng.choice(&letters).unwrap()).collect()
}

/// A rank from 1 to `most`, by Zipf's law.
pub fn zipf(rng: &mut fastrand::Rng, most: u32) -> u32 {
    f64::from(most).powf(rng.f64()) as u32
}
