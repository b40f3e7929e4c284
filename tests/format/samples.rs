//! What the sample files hold, and how they are written.

use std::path::{Path, PathBuf};

use patforest::correct::LexiconWriter;
use patforest::index::{IndexOptions, IndexWriter};
use patforest::learn::{KeyKind, LearnerOptions, LearnerWriter};
use patforest::trees::TreebankWriter;

/// The keys of the learner, with their counts. A fifth, `rare`, was evicted.
pub const KEYS: [(&str, u64); 4] = [("a\0b", 3), ("sea", 5_000_000_000), ("seal", 7), ("山水", 9)];
pub const WORDS: [(&str, u64); 5] =
    [("café", 0), ("lamb", 900), ("lamp", 1), ("lamps", 40), ("さくら", 6)];
/// Each tree's id, text, and paths to its leaves.
pub const TREES: [(&str, &str, &[&str]); 3] = [
    ("birds:1", "(S (NP owl) (VP sang))", &["S/NP/owl", "S/VP/sang"]),
    ("birds:2", "(S (NP hen) (NP 山) ran)", &["S/ran", "S/NP/hen", "S/NP#2/山"]),
    ("birds:3", "(S (NP owl) (VP sang))", &["S/NP/owl", "S/VP/sang"]),
];

/// The live documents of the index, in order.
pub fn documents() -> Vec<(String, String)> {
    let squares = (0..4500u64).map(|n| format!("{}\n", n * n)).collect();
    vec![
        ("squares".into(), squares),
        ("empty".into(), String::new()),
        ("note:12".into(), "山水 a\0b 😀 banana".into()),
    ]
}

pub const PATTERNS: [&str; 9] =
    ["1", "25\n", "ana", "山", "\0", "old", "😀 b", "4\n9\n16\n25\n36\n49\n64\n", "x"];

/// How often `pattern` is in the live documents.
pub fn count(pattern: &str) -> u64 {
    let in_text = |text: &str| {
        text.as_bytes().windows(pattern.len()).filter(|&bytes| bytes == pattern.as_bytes()).count()
    };
    documents().iter().map(|(_, text)| in_text(text) as u64).sum()
}

/// The folder of the files that format 1 was released with.
pub fn released() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/format/v1")
}

/// Writes the four files with this release. The index has two volumes, a seam inside a document,
/// a shadow and dead space.
pub fn write(folder: &Path) -> patforest::Result<()> {
    let documents = documents();
    let options = IndexOptions::new().segment_bytes(20_000).overwrite(true);
    let mut index = IndexWriter::create_with(folder.join("index.pat"), &options)?;
    index.add("note:12", "an old banana")?;
    for commit in [&documents[..2], &documents[2..]] {
        commit.iter().try_for_each(|(name, text)| index.add(name, text))?;
        index.commit()?;
    }

    let options = LearnerOptions::new().capacity(4).key_kind(KeyKind::Lines).overwrite(true);
    let mut learner = LearnerWriter::create_with(folder.join("learner.pat"), &options)?;
    learner.add("rare")?;
    KEYS.iter().try_for_each(|&(key, count)| learner.add_weighted(key, count))?;
    learner.commit()?;

    let options = patforest::correct::LexiconOptions::new().overwrite(true);
    let mut lexicon = LexiconWriter::create_with(folder.join("lexicon.pat"), &options)?;
    WORDS.iter().try_for_each(|&(word, count)| lexicon.add(word, count))?;
    lexicon.finish()?;

    let options = patforest::trees::TreebankOptions::new().overwrite(true);
    let mut treebank = TreebankWriter::create_with(folder.join("treebank.pat"), &options)?;
    treebank.add_text("birds", &TREES.map(|(_, text, _)| text).join("\n"))?;
    treebank.finish()
}
