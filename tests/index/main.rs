//! The text index and its container, through the public API and the programs.

mod cases;
#[cfg(feature = "cli")]
mod commands;
mod counts;
#[cfg(feature = "cli")]
mod crashes;
mod damage;
#[cfg(feature = "cli")]
mod dump;
mod live;
mod model;
#[path = "../support/mod.rs"]
mod support;

use std::path::PathBuf;

use patforest::index::{Index, IndexOptions, IndexWriter};
use patforest::inspect::{Inspector, Value};
use tempfile::TempDir;

/// An index in a folder of its own, with documents named `0`, `1` and so on.
struct Built {
    path: PathBuf,
    _folder: TempDir,
}

impl Built {
    fn of(texts: &[impl AsRef<str>]) -> Self {
        Self::with(texts, &IndexOptions::new())
    }

    fn with(texts: &[impl AsRef<str>], options: &IndexOptions) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("index.pat");
        let mut writer = IndexWriter::create_with(&path, options).unwrap();
        for (name, text) in texts.iter().enumerate() {
            writer.add(&name.to_string(), text.as_ref()).unwrap();
        }
        writer.commit().unwrap();
        Self { path, _folder: folder }
    }

    fn index(&self) -> Index {
        Index::open(&self.path).unwrap()
    }

    fn writer(&self) -> IndexWriter {
        IndexWriter::open(&self.path).unwrap()
    }

    fn bytes(&self) -> Vec<u8> {
        std::fs::read(&self.path).unwrap()
    }

    fn verify(&self) -> patforest::Result<()> {
        Inspector::open(&self.path)?.verify()
    }

    fn segments(&self) -> usize {
        match Inspector::open(&self.path).unwrap().describe().unwrap().get("segments") {
            Some(Value::Table(rows)) => rows.len(),
            other => panic!("{other:?}"),
        }
    }
}

/// The oracle: how often `pattern` occurs in `texts`, overlaps included.
fn scan<'a>(texts: impl IntoIterator<Item = &'a String>, pattern: &str) -> u64 {
    let windows = texts.into_iter().flat_map(|text| text.as_bytes().windows(pattern.len()));
    windows.filter(|window| *window == pattern.as_bytes()).count() as u64
}

/// Text of few symbols, with long runs and long repeats of itself.
fn random_text(rng: &mut fastrand::Rng, pieces: usize) -> String {
    let mut text = String::new();
    for _ in 0..pieces {
        let symbol = ["a", "b", " ", "\n", "\0", "山", "屿", "😀", "é"][rng.usize(..9)];
        match rng.usize(..200) {
            0 => text += &symbol.repeat(rng.usize(..1500)),
            1..4 => text += &random_slice(rng, &text, 300),
            _ => text += symbol,
        }
    }
    text
}

fn random_slice(rng: &mut fastrand::Rng, text: &str, longest: usize) -> String {
    let start = text.floor_char_boundary(rng.usize(..=text.len()));
    text[start..text.ceil_char_boundary(start + rng.usize(1..=longest))].to_owned()
}
