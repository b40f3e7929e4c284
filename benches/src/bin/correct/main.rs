//! Correction: speed and memory beside `symspell`, accuracy on real misspellings, and the
//! experiment of Oommen and Badr.
//!
//! Usage: `correct [speed | large | accuracy | paper]...`; by default all but `large`.

mod accuracy;
mod paper;
mod speed;

use std::path::{Path, PathBuf};

use patforest::correct::LexiconWriter;
use patforest_benches::{Result, data};

fn main() -> Result {
    let mut parts: Vec<_> = std::env::args().skip(1).collect();
    if parts.first().is_some_and(|part| part == speed::CHILD) {
        return speed::child(&parts[1..]);
    }
    if parts.is_empty() {
        parts = ["speed", "accuracy", "paper"].map(String::from).into();
    }
    let folder = tempfile::tempdir()?;
    for part in parts {
        match &*part {
            "speed" => speed::run(folder.path(), "words-82k.txt")?,
            "large" => speed::run(folder.path(), "words-663k.txt")?,
            "accuracy" => accuracy::run(folder.path())?,
            "paper" => paper::run(folder.path())?,
            _ => return Err("the parts are speed, large, accuracy and paper".into()),
        }
        println!();
    }
    Ok(())
}

/// The words of a list, with their counts or 1.
fn words(list: &str) -> Result<Vec<(String, u64)>> {
    let text = std::fs::read_to_string(data(list)?)?;
    let entry = |line: &str| {
        let (word, count) = line.split_once(' ').unwrap_or((line, "1"));
        Ok((word.to_owned(), count.parse()?))
    };
    text.trim_start_matches('\u{FEFF}').lines().map(entry).collect()
}

/// Misspellings, each with its correction.
fn pairs(list: &str) -> Result<Vec<(String, String)>> {
    let text = std::fs::read_to_string(data(list)?)?;
    let pairs = text.lines().filter_map(|line| line.split_once('\t'));
    Ok(pairs.map(|(wrong, right)| (wrong.into(), right.into())).collect())
}

fn write_lexicon(folder: &Path, words: &[(String, u64)]) -> Result<PathBuf> {
    let path = folder.join(format!("{}.lex", words.len()));
    if !path.exists() {
        let mut writer = LexiconWriter::create(&path)?;
        words.iter().try_for_each(|(word, count)| writer.add(word, *count))?;
        writer.finish()?;
    }
    Ok(path)
}
