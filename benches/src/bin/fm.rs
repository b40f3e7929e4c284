//! The `fm-index` crate's part of `benches/peers.py`.
//!
//! Usage: `fm TEXT PATTERNS`, where the patterns are a JSON array. Prints one JSON object.

use std::fs;

use fm_index::{FMIndexWithLocate, SearchIndex, Text};
use patforest_benches::{Result, fastest, timed};

/// Every fourth position is kept, as in the crate's own example.
const SAMPLING_LEVEL: usize = 2;

fn main() -> Result {
    let [_, text, patterns] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: fm TEXT PATTERNS".into());
    };
    let (mut text, patterns): (_, Vec<String>) =
        (fs::read(text)?, serde_json::from_slice(&fs::read(patterns)?)?);
    text.push(0);
    let (index, build) = timed(|| FMIndexWithLocate::new(&Text::new(&text), SAMPLING_LEVEL));
    let index = index.map_err(|error| format!("{error:?}"))?;
    let count_all =
        || patterns.iter().map(|pattern| index.search(pattern).count()).collect::<Vec<_>>();
    let seconds = fastest(3, || Ok(count_all()))?;
    println!(
        "{}",
        serde_json::json!({"build": build, "bytes": index.heap_size(), "seconds": seconds, "counts": count_all()})
    );
    Ok(())
}
