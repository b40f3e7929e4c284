//! The stream of the paper's experiment, from People's Daily: pairs of words that no punctuation
//! or line end parts, each word cut to four characters.

use std::collections::HashMap;
use std::path::Path;

use patforest::learn::{LearnerOptions, LearnerWriter};
use patforest_benches::{Result, data};

pub fn read() -> Result<Vec<String>> {
    let mut bigrams = Vec::new();
    for line in std::fs::read_to_string(data("peoples-daily-tagged.txt")?)?.lines() {
        let word = |token: &str| {
            let (word, tag) = token.rsplit_once('/')?;
            (tag != "w").then(|| String::from_iter(word.chars().take(4)))
        };
        let words = Vec::from_iter(line.split_whitespace().map(word));
        bigrams.extend(
            words
                .windows(2)
                .filter_map(|pair| Some(format!("{} {}", pair[0].as_ref()?, pair[1].as_ref()?))),
        );
    }
    Ok(bigrams)
}

pub fn count(bigrams: &[String]) -> HashMap<&str, u64> {
    let mut counts = HashMap::new();
    bigrams.iter().for_each(|key| *counts.entry(key.as_str()).or_default() += 1);
    counts
}

/// Learns and commits the stream.
pub fn learn(bigrams: &[String], path: &Path, options: LearnerOptions) -> Result {
    let mut writer = LearnerWriter::create_with(path, &options.overwrite(true))?;
    writer.add_all(bigrams)?;
    Ok(writer.commit()?)
}
