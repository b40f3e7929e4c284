//! Counts with everything in memory, each side checked against the other.

use std::fs;
use std::ops::RangeInclusive;

use patforest::index::Index;
use patforest_benches::{Corpus, Result, fastest, pat, scratch};

use crate::{Array, Files};

const QUERIES: usize = 200_000;
/// Enough for starting the process to be a small part of its time.
const LISTED: usize = 2_000_000;

pub fn run(corpus: &Corpus, files: &Files) -> Result {
    let (index, array) = (Index::open(&files.index)?, Array::open(&files.text)?);
    for path in [&files.index, &files.text, &Array::path(&files.text)] {
        std::io::copy(&mut fs::File::open(path)?, &mut std::io::sink())?;
    }
    println!("| Pattern bytes | Array | `count` | `count_each` |\n|---|---|---|---|");
    for lengths in [1..=1, 4..=4, 8..=8, 16..=16, 32..=32, 128..=128, 1024..=1024, 4..=32] {
        let patterns = corpus.patterns(QUERIES, lengths.clone(), true);
        let expected: Vec<_> =
            patterns.iter().map(|pattern| array.count(pattern.as_bytes())).collect();
        assert_eq!(index.count_each(&patterns)?, expected);
        let each = |seconds: f64| seconds * 1e9 / QUERIES as f64;
        let theirs = each(fastest(2, || {
            Ok(patterns.iter().map(|p| array.count(p.as_bytes())).sum::<u64>())
        })?);
        let single = each(fastest(2, || {
            Ok(patterns.iter().map(|p| index.count(p)).sum::<Result<u64, _>>()?)
        })?);
        let batch = each(fastest(2, || Ok(index.count_each(&patterns)?))?);
        let beside = |ours: f64| format!("{ours:.0} ns ({:.1}×)", theirs / ours);
        println!(
            "| {} | {theirs:.0} ns | {} | {} |",
            label(&lengths),
            beside(single),
            beside(batch)
        );
    }
    command(corpus, files, &array)
}

/// The whole command, with its reading, printing and first touches, beside the array's bare loop.
fn command(corpus: &Corpus, files: &Files, array: &Array) -> Result {
    let (patterns, list) = (corpus.patterns(LISTED, 4..=32, false), scratch("queries.txt")?);
    fs::write(&list, patterns.join("\n"))?;
    let theirs =
        fastest(1, || Ok(patterns.iter().map(|p| array.count(p.as_bytes())).sum::<u64>()))?;
    let on = |threads: &str| {
        fastest(3, || pat(&[&"count", &files.index, &"--queries", &list, &"--threads", &threads]))
    };
    let (one, two) = (on("1")?, on("2")?);
    println!("\n| {LISTED} patterns of 4–32 bytes | Time | Speed |\n|---|---|---|");
    println!("| Array, in the process | {theirs:.2} s | 1× |");
    println!("| `pat count --queries`, one thread | {one:.2} s | {:.1}× |", theirs / one);
    println!("| Two threads | {two:.2} s | {:.2}× one thread |\n", one / two);
    Ok(())
}

fn label(lengths: &RangeInclusive<usize>) -> String {
    match (lengths.start(), lengths.end()) {
        (start, end) if start == end => start.to_string(),
        (start, end) => format!("{start}–{end}"),
    }
}
