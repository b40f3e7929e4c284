//! Counts with nothing cached, and the 4 KiB pages that the kernel reads from disk for each.

use std::fs::File;
use std::path::Path;

use patforest::index::Index;
use patforest_benches::{Corpus, Result, process_figure, timed};
use rustix::fs::{Advice, fadvise};

use crate::{Array, Files};

const QUERIES: usize = 300;

#[derive(Default)]
struct Tally {
    pages: Vec<u64>,
    seconds: f64,
}

impl Tally {
    fn measure(&mut self, count: impl FnOnce() -> Result<u64>) -> Result<u64> {
        let before = process_figure("io", "read_bytes")?;
        let (count, seconds) = timed(count);
        self.pages.push((process_figure("io", "read_bytes")? - before) / 4096);
        self.seconds += seconds;
        count
    }

    fn print(&self, name: &str, peer: &Self) {
        let runs = self.pages.len() as f64;
        let (mean, most) =
            (self.pages.iter().sum::<u64>() as f64 / runs, self.pages.iter().max().unwrap_or(&0));
        let (each, speed) = (self.seconds * 1e6 / runs, peer.seconds / self.seconds);
        println!("| {name} | {mean:.2} | {most} | {each:.0} µs | {speed:.1}× |");
    }
}

pub fn run(corpus: &Corpus, files: &Files) -> Result {
    let [mut theirs, mut fresh, mut ours] = <[Tally; 3]>::default();
    let below_the_top = below_the_top(&files.index)?;
    for pattern in corpus.patterns(QUERIES, 4..=32, true) {
        evict(&files.text, 0, 0)?;
        evict(&Array::path(&files.text), 0, 0)?;
        let array = Array::open(&files.text)?;
        let expected = theirs.measure(|| Ok(array.count(pattern.as_bytes())))?;

        evict(&files.index, 0, 0)?;
        assert_eq!(fresh.measure(|| Ok(Index::open(&files.index)?.count(&pattern)?))?, expected);

        // That count has left its part of the top tree, and of the text's checksums, in the cache.
        below_the_top.iter().try_for_each(|&(offset, bytes)| evict(&files.index, offset, bytes))?;
        let index = Index::open(&files.index)?;
        assert_eq!(ours.measure(|| Ok(index.count(&pattern)?))?, expected);
    }
    println!(
        "| Cold count, 4–32 bytes | Pages, mean | Pages, most | Time | Speed |\n|---|---|---|---|---|"
    );
    theirs.print("Array", &theirs);
    ours.print("Top tree in memory", &theirs);
    fresh.print("Opening included", &theirs);
    Ok(())
}

/// The offset and size of each section of text or leaf pages.
fn below_the_top(index: &Path) -> Result<Vec<(u64, u64)>> {
    use patforest::inspect::{Inspector, Value};
    let description = Inspector::open(index)?.describe()?;
    let Some(Value::Table(sections)) = description.get("sections") else {
        return Err("no sections".into());
    };
    let places = sections.iter().filter_map(|section| {
        match ["tag", "offset", "bytes"].map(|name| section.get(name)) {
            [Some(Value::Text(tag)), Some(&Value::Number(offset)), Some(&Value::Number(bytes))] => {
                (tag == "TEXT" || tag == "LEAF").then_some((offset, bytes))
            }
            _ => None,
        }
    });
    Ok(places.collect())
}

/// Drops part of a file from the page cache; 0 `bytes` is all the rest.
fn evict(path: &Path, offset: u64, bytes: u64) -> Result {
    Ok(fadvise(File::open(path)?, offset, bytes.try_into().ok(), Advice::DontNeed)?)
}
