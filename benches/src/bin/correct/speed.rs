//! The best word within a distance, on one core. Each side runs in a process of its own, so that
//! its peak memory is its own.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Command;

use patforest::correct::{CorrectOptions, Corrector};
use patforest_benches::{Result, data, fastest, peak_rss, timed};
use symspell::{SymSpell, SymSpellBuilder, UnicodeStringStrategy, Verbosity};

use crate::{pairs, words, write_lexicon};

/// The first argument of a process that measures one side.
pub const CHILD: &str = "--measure";

pub fn run(folder: &Path, list: &str) -> Result {
    let words = words(list)?;
    let (lexicon, seconds) = timed(|| write_lexicon(folder, &words));
    let lexicon = lexicon?;
    let size = lexicon.metadata()?.len() as f64 / 1e6;
    println!("{} words: a lexicon of {size:.1} MB, written in {seconds:.2} s.\n", words.len());
    println!("| Distance | | Ready after | µs a word | Speed | Peak RSS, MB | Right first |");
    println!("|---|---|---|---|---|---|---|");
    for distance in ["2", "3"] {
        let mut peer = None;
        for (side, file) in [("symspell", data(list)?), ("patforest", lexicon.clone())] {
            let mut command = Command::new(std::env::current_exe()?);
            let output = command.args([CHILD, side, distance]).arg(file).output()?;
            let figures = String::from_utf8(output.stdout)?;
            let figures: Vec<f64> = figures.split_whitespace().flat_map(str::parse).collect();
            let [ready, micros, rss, right] = figures[..] else {
                return Err(String::from_utf8(output.stderr)?.into());
            };
            let speed = *peer.get_or_insert(micros) / micros;
            println!(
                "| {distance} | {side} | {ready:.1} ms | {micros:.1} | {speed:.1}× | {rss:.1} | {right:.1}% |"
            );
        }
    }
    Ok(())
}

pub fn child(arguments: &[String]) -> Result {
    let [side, distance, file] = arguments else { return Err("three arguments".into()) };
    let distance: u8 = distance.parse()?;
    if side == "patforest" {
        let (corrector, ready) = timed(|| Corrector::open(file));
        let (corrector, options) = (corrector?, CorrectOptions::new().max_cost(distance.into()));
        measure(ready, |word| Ok(corrector.suggest(word, &options)?.pop().map(|best| best.text)))
    } else {
        let (peer, ready) = timed(|| load(file, distance.into()));
        let peer = peer?;
        measure(ready, |word| {
            Ok(peer.lookup(word, Verbosity::Top, distance.into()).pop().map(|best| best.term))
        })
    }
}

fn load(list: &str, distance: i64) -> Result<SymSpell<UnicodeStringStrategy>> {
    let mut peer: SymSpell<_> =
        SymSpellBuilder::default().max_dictionary_edit_distance(distance).build()?;
    for line in BufReader::new(std::fs::File::open(list)?).lines() {
        // A second column of 1 is ignored on a line that has its own count.
        peer.load_dictionary_line(
            &format!("{} 1", line?.trim_start_matches('\u{FEFF}')),
            0,
            1,
            " ",
        );
    }
    Ok(peer)
}

fn measure(ready: f64, best: impl Fn(&str) -> Result<Option<String>>) -> Result {
    let (pairs, mut right) = (pairs("misspellings-test.tsv")?, 0);
    let seconds = fastest(3, || {
        right = 0;
        for (wrong, meant) in &pairs {
            right += u32::from(best(wrong)?.as_ref() == Some(meant));
        }
        Ok(())
    })?;
    let (count, rss) = (pairs.len() as f64, peak_rss()? as f64 / 1e6);
    println!("{} {} {rss} {}", ready * 1e3, seconds * 1e6 / count, f64::from(100 * right) / count);
    Ok(())
}
