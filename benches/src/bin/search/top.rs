//! `pat top`, in a fresh process, beside counting every n-gram of text that is already in memory.

use std::cmp::Reverse;
use std::hash::Hash;

use foldhash::HashMap;
use patforest::index::Index;
use patforest::search::{Limits, TopOptions};
use patforest_benches::{Result, data, fastest, pat, scratch};

const LIMIT: usize = 20;

type Counter = fn(&str) -> Vec<(String, u64)>;

pub fn run() -> Result {
    let (source, path) = (data("english.txt")?, scratch("top.pat")?);
    pat(&[&"build", &path, &source, &"--force"])?;
    let index = Index::open(&path)?;
    let text = index.documents().next().ok_or("no document")??.text()?;
    println!("| Top {LIMIT} | `pat top` | Hashing | Speed-up |\n|---|--:|--:|--:|");
    let cases: [(_, _, Counter); 2] = [
        ("--chars=3", TopOptions::chars(3), triples),
        ("--words=2", TopOptions::words(2), word_pairs),
    ];
    for (flag, options, count) in cases {
        let grams = index.top(&options, &Limits::new())?.into_iter();
        if !grams.map(|gram| (gram.text, gram.count)).eq(count(text)) {
            return Err(format!("the two differ on {flag}").into());
        }
        let ours = 1e3 * fastest(5, || pat(&[&"top", &path, &flag]))?;
        let theirs = 1e3 * fastest(3, || Ok(count(text)))?;
        println!("| `{flag}` | {ours:.1} ms | {theirs:.0} ms | {:.0}× |", theirs / ours);
    }
    Ok(std::fs::remove_file(path)?)
}

fn triples(text: &str) -> Vec<(String, u64)> {
    let mut counts = HashMap::default();
    for line in text.split('\n') {
        // Three characters fit in a word, which is far quicker to hash than a string.
        let mut key = 0u64;
        for (seen, c) in line.chars().enumerate() {
            key = (key << 21 | u64::from(c)) & (u64::MAX >> 1);
            if seen >= 2 {
                *counts.entry(key).or_default() += 1;
            }
        }
    }
    let char_at = |key: u64, shift: u32| char::from_u32((key >> shift) as u32 & 0x1F_FFFF);
    best(counts, |key| [42, 21, 0].into_iter().filter_map(|shift| char_at(key, shift)).collect())
}

fn word_pairs(text: &str) -> Vec<(String, u64)> {
    let mut counts = HashMap::default();
    let ends_phrase =
        |c: char| c == '\n' || !(c.is_alphanumeric() || c == '_' || c.is_whitespace());
    for phrase in text.split(ends_phrase) {
        let mut words = phrase.split_whitespace();
        let mut last = words.next().unwrap_or_default();
        for word in words {
            *counts.entry((std::mem::replace(&mut last, word), word)).or_default() += 1;
        }
    }
    best(counts, |(first, second)| format!("{first} {second}"))
}

fn best<K: Hash + Ord>(counts: HashMap<K, u64>, show: impl Fn(K) -> String) -> Vec<(String, u64)> {
    let mut all: Vec<_> = counts.into_iter().map(|(key, count)| (Reverse(count), key)).collect();
    all.select_nth_unstable(LIMIT);
    all.truncate(LIMIT);
    all.sort_unstable();
    all.into_iter().map(|(Reverse(count), key)| (show(key), count)).collect()
}
