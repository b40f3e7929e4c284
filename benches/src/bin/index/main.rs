//! The text index beside a mapped suffix array: build, size, warm counts and cold counts.
//!
//! Usage: `index [english|chinese|source]... [--only build|warm|cold]`. With `--only warm` or
//! `cold`, the files of the last run are used. `pat` must have been built in the same profile.

mod array;
mod cold;
mod warm;

use std::fs;
use std::path::PathBuf;

use array::Array;
use patforest_benches::{Corpus, Result, fastest, pat, scratch};

/// One corpus, as the files of both sides.
struct Files {
    text: PathBuf,
    index: PathBuf,
}

fn main() -> Result {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let mut groups = arguments.split(|argument| argument == "--only");
    let names: Vec<_> = groups.next().into_iter().flatten().map(String::as_str).collect();
    let only = groups.next();
    let wants = |part: &str| only.is_none_or(|parts| parts.iter().any(|wanted| wanted == part));
    for name in if names.is_empty() { vec!["english", "chinese"] } else { names } {
        let corpus = Corpus::named(name)?;
        let files = Files {
            text: scratch(&format!("{name}.txt"))?,
            index: scratch(&format!("{name}.pat"))?,
        };
        println!("\n### {name}, {:.0} MB\n", corpus.text.len() as f64 / 1e6);
        if wants("build") {
            build(&corpus, &files)?;
        }
        if wants("warm") {
            warm::run(&corpus, &files)?;
        }
        if wants("cold") {
            cold::run(&corpus, &files)?;
        }
    }
    Ok(())
}

fn build(corpus: &Corpus, files: &Files) -> Result {
    fs::write(&files.text, &corpus.text)?;
    fs::File::open(&files.text)?.sync_all()?;
    let runs = if corpus.text.len() < 200 << 20 { 5 } else { 1 };
    let (mut theirs, mut ours) = (f64::INFINITY, f64::INFINITY);
    // The sides take turns, and neither pays for removing its last file.
    for _ in 0..runs {
        let _ = fs::remove_file(Array::path(&files.text));
        theirs = theirs.min(fastest(1, || Array::build(&files.text))?);
        let _ = fs::remove_file(&files.index);
        ours = ours.min(fastest(1, || pat(&[&"build", &files.index, &corpus.path]))?);
    }
    let size = |path| fs::metadata(path).map(|file| file.len() as f64 / corpus.text.len() as f64);
    println!("| | Build | Size, text included |\n|---|---|---|");
    println!("| `pat build` | {ours:.2} s ({:.2}×) | {:.2}× |", ours / theirs, size(&files.index)?);
    println!("| Array | {theirs:.2} s | {:.2}× |\n", 1.0 + size(&Array::path(&files.text))?);
    Ok(())
}
