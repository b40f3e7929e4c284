//! Small indexes and learners, and seeded text to fill them with.

use fastrand::Rng;
use patforest::extract::{Keyword, KeywordOptions, Method};
use patforest::index::{Index, IndexOptions, IndexWriter};
use patforest::learn::{Learner, LearnerOptions, LearnerWriter};

pub const METHODS: [Method; 3] = [Method::Words, Method::Terms, Method::Se];

pub fn by(method: Method) -> KeywordOptions {
    KeywordOptions::new().method(method).threads(1)
}

pub fn index(text: &str) -> Index {
    index_with(&[text], &IndexOptions::new())
}

/// A reader outlives its file's name.
pub fn index_with(documents: &[&str], options: &IndexOptions) -> Index {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("index.pat");
    let mut writer = IndexWriter::create_with(&path, options).unwrap();
    for (number, text) in documents.iter().enumerate() {
        writer.add(&number.to_string(), text).unwrap();
    }
    writer.commit().unwrap();
    Index::open(&path).unwrap()
}

pub fn learner(text: &str, options: &LearnerOptions) -> Learner {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("learner.pat");
    let mut writer = LearnerWriter::create_with(&path, options).unwrap();
    writer.add_text(text).unwrap();
    writer.commit().unwrap();
    Learner::open(&path).unwrap()
}

pub fn counts(found: &[Keyword]) -> Vec<(&str, u64)> {
    found.iter().map(|keyword| (keyword.text.as_str(), keyword.count)).collect()
}

pub fn texts(found: &[Keyword]) -> Vec<&str> {
    found.iter().map(|keyword| keyword.text.as_str()).collect()
}

/// `length` of `parts` in random order, now and then in a long run.
pub fn jumble(rng: &mut Rng, parts: &[&str], length: usize) -> String {
    let part = |_| parts[rng.usize(..parts.len())].repeat(if rng.u8(..) == 0 { 30 } else { 1 });
    (0..length).map(part).collect()
}

/// `size` words of two to four Han characters, which they share with each other.
pub fn language(rng: &mut Rng, size: usize) -> Vec<String> {
    let word = |rank: usize| -> String {
        (0..[2, 2, 2, 3, 2, 4][rank % 6]).map(|_| rng.char('\u{5000}'..'\u{5200}')).collect()
    };
    (0..size).map(word).collect()
}

/// Sentences of eight of `words`, of which the first are the most frequent.
pub fn prose(rng: &mut Rng, words: &[String], sentences: usize) -> String {
    let mut word = || words[(rng.f64().powi(2) * words.len() as f64) as usize].as_str();
    (1..=sentences * 9).map(|at| if at % 9 == 0 { "。" } else { word() }).collect()
}

/// Each of `terms` between many different pairs of Han characters, a line for each.
pub fn scattered(terms: &[(&str, u32)]) -> String {
    let mut others = '\u{3400}'..;
    let each = terms.iter().flat_map(|&(term, times)| (0..times).map(move |_| term));
    each.map(|term| format!("{}{term}{}\n", others.next().unwrap(), others.next().unwrap()))
        .collect()
}
