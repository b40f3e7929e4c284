//! The input layer beside the standard library, which reads only clean UTF-8.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::Path;

use patforest::input::{InputOptions, Source, Sources};
use patforest_benches::{Result, data, fastest, peak_rss};

const RUNS: usize = 3;

/// Reads a path, and tells how many bytes of text or how many lines it has.
type Reader = fn(&Path) -> Result<usize>;

fn main() -> Result {
    let cases: [(&str, &str, Reader, Option<Reader>); 6] = [
        ("english.txt", "MB/s", text, Some(std_text)),
        ("chinese.txt", "MB/s", text, Some(std_text)),
        ("source", "MB/s", text, Some(std_text)),
        ("gcide.dict.dz", "MB/s", text, None),
        ("words-663k.txt", "million lines/s", lines, Some(std_lines)),
        ("words-82k.txt", "million entries/s", words, None),
    ];
    let mut ours = Vec::new();
    for (name, _, reader, _) in cases {
        ours.push(rate(reader, &data(name)?)?);
    }
    // Taken before the peer runs, since that holds each file whole.
    let memory = peak_rss()?;
    println!("| Input | Unit | `input` | `std` | Ratio |\n|---|---|--:|--:|--:|");
    for ((name, unit, _, peer), ours) in cases.into_iter().zip(ours) {
        let peer = peer.map(|peer| rate(peer, &data(name)?)).transpose()?;
        let peer = peer.map_or("| ".into(), |peer| format!("{peer:.1} | {:.2}×", ours / peer));
        println!("| `{name}` | {unit} | {ours:.1} | {peer} |");
    }
    println!("\nPeak memory over all `input` rows: {:.1} MiB.", memory as f64 / f64::from(1 << 20));
    Ok(())
}

/// Millions a second.
fn rate(reader: Reader, path: &Path) -> Result<f64> {
    Ok(reader(path)? as f64 / 1e6 / fastest(RUNS, || reader(path))?)
}

fn text(path: &Path) -> Result<usize> {
    let mut bytes = 0;
    for source in Sources::new([path], &InputOptions::new()) {
        let mut source = source?;
        while let Some(chunk) = source.next_chunk()? {
            bytes += chunk.len();
        }
    }
    Ok(bytes)
}

fn std_text(path: &Path) -> Result<usize> {
    match path.is_dir() {
        true => fs::read_dir(path)?.map(|entry| std_text(&entry?.path())).sum(),
        false => Ok(fs::read_to_string(path).map_or(0, |text| text.len())),
    }
}

fn lines(path: &Path) -> Result<usize> {
    let (mut lines, mut count) = (Source::open(path)?.lines(), 0);
    while lines.next_line()?.is_some() {
        count += 1;
    }
    Ok(count)
}

fn std_lines(path: &Path) -> Result<usize> {
    let (mut reader, mut line, mut count) = (BufReader::new(File::open(path)?), String::new(), 0);
    while reader.read_line(&mut line)? > 0 {
        line.clear();
        count += 1;
    }
    Ok(count)
}

fn words(path: &Path) -> Result<usize> {
    Source::open(path)?.words().try_fold(0, |count, word| Ok(word.map(|_| count + 1)?))
}
