//! The text index within budgets and under change.
//!
//! Usage: `live [memory|cache|adds|repetitive]...`; `cache` and `adds` use the index of the source
//! set that `memory` leaves. Needs GNU `time`, and `pat` built in the same profile.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::Command;

use patforest::index::{Index, IndexWriter};
use patforest_benches::{Corpus, Result, data, fastest, pat, pat_command, scratch, timed};

fn main() -> Result {
    let wanted: Vec<_> = std::env::args().skip(1).collect();
    let parts = [
        ("memory", memory as fn() -> Result),
        ("cache", cache),
        ("adds", adds),
        ("repetitive", repetitive),
    ];
    let mut chosen =
        parts.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|w| w == name));
    chosen.try_for_each(|(_, run)| run().map(|()| println!()))
}

/// What `pat` prints, its seconds, and its peak resident memory in MiB.
fn watched(arguments: &[&dyn AsRef<OsStr>]) -> Result<(Vec<u8>, f64, f64)> {
    let (pat, report) = (pat_command(arguments)?, scratch("time.txt")?);
    let mut time = Command::new("time");
    time.args(["-f", "%M", "-o"]).arg(&report).arg(pat.get_program()).args(pat.get_args());
    let (output, seconds) = timed(|| time.output());
    match output? {
        output if output.status.success() => Ok((
            output.stdout,
            seconds,
            fs::read_to_string(report)?.trim().parse::<f64>()? / 1024.0,
        )),
        output => Err(String::from_utf8_lossy(&output.stderr).into()),
    }
}

fn memory() -> Result {
    // Every tenth stretch of the source, so that the small set is as varied as the whole.
    let (source, tenth) = (Corpus::named("source")?.text, scratch("source-tenth.txt")?);
    let stretches = source
        .split_inclusive('\u{1}')
        .step_by(10)
        .map(|document| document.trim_end_matches('\u{1}'));
    fs::write(&tenth, stretches.collect::<String>())?;
    drop(source);
    println!(
        "| Build | Text | Budget | Peak RSS | Time | Time a megabyte |\n|---|---|---|---|---|---|"
    );
    for (name, input, budget) in [
        ("english", data("english.txt")?, "128M"),
        ("source-tenth", tenth, "1G"),
        ("source", data("source")?, "1G"),
    ] {
        let index = scratch(&format!("{name}-{budget}.pat"))?;
        let (_, seconds, peak) =
            watched(&[&"build", &index, &input, &"--memory", &budget, &"--force"])?;
        let megabytes = Index::open(&index)?.text_bytes() as f64 / 1e6;
        println!(
            "| {name} | {megabytes:.0} MB | {budget} | {peak:.0} MiB | {seconds:.1} s | {:.0} ms |",
            1e3 * seconds / megabytes
        );
    }
    Ok(())
}

fn cache() -> Result {
    println!(
        "| A million counts | Peak RSS, `--cache 32M` | Time | Peak RSS, no budget | Time |\n|---|---|---|---|---|"
    );
    let english = scratch("english-cache.pat")?;
    pat(&[&"build", &english, &data("english.txt")?, &"--force"])?;
    for (name, index) in [("english", english), ("source", scratch("source-1G.pat")?)] {
        let list = scratch("queries.txt")?;
        fs::write(&list, Corpus::named(name)?.patterns(1_000_000, 4..=32, false).join("\n"))?;
        let (expected, free_seconds, free_peak) =
            watched(&[&"count", &index, &"--queries", &list])?;
        let (answers, seconds, peak) =
            watched(&[&"count", &index, &"--queries", &list, &"--cache", &"32M"])?;
        assert!(answers == expected);
        println!(
            "| {name} | {peak:.0} MiB | {seconds:.1} s | {free_peak:.0} MiB | {free_seconds:.1} s |"
        );
    }
    Ok(())
}

fn adds() -> Result {
    let english = Corpus::named("english")?;
    let documents = english.patterns(1000, 500..=8000, true);
    let patterns = english.patterns(100_000, 4..=32, true);
    let counting = |path: &Path| {
        let index = Index::open(path)?;
        fastest(3, || {
            Ok(patterns.iter().map(|pattern| index.count(pattern)).sum::<Result<u64, _>>()?)
        })
    };
    let (empty, small) = (scratch("adds-empty.pat")?, scratch("adds-english.pat")?);
    pat(&[&"build", &empty, &"/dev/null", &"--force"])?;
    pat(&[&"build", &small, &english.path, &"--force"])?;
    println!(
        "| 1,000 single adds to | Median add | Slowest add | Count time over compacted |\n|---|---|---|---|"
    );
    for (name, path, compacts) in [
        ("nothing", empty, true),
        ("english", small, true),
        ("source", scratch("source-1G.pat")?, false),
    ] {
        let before = counting(&path)?;
        let mut times = Vec::new();
        for (number, text) in documents.iter().enumerate() {
            times.push(fastest(1, || {
                let mut writer = IndexWriter::open(&path)?;
                writer.add(&format!("added {number}"), text)?;
                Ok(writer.commit()?)
            })?);
        }
        times.sort_by(f64::total_cmp);
        let after = counting(&path)?;
        // The source set was compact before, and the adds are a third of a percent of it.
        let compacted = if compacts {
            pat(&[&"compact", &path]).and_then(|()| counting(&path))?
        } else {
            before
        };
        println!(
            "| {name} | {:.1} ms | {:.0} ms | {:.1}× |",
            1e3 * times[500],
            1e3 * times[999],
            after / compacted
        );
    }
    Ok(())
}

fn repetitive() -> Result {
    const SIZE: usize = 100_000_000;
    let (text, index) = (scratch("repetitive.txt")?, scratch("repetitive.pat")?);
    let mut ordinary = Corpus::named("source/drivers/net")?.text.replace('\u{1}', "\n");
    ordinary.truncate(ordinary.floor_char_boundary(SIZE));
    let page = ordinary[..4000].to_owned();
    println!("| 100 MB of | Build | Over ordinary text |\n|---|---|---|");
    let mut usual = None;
    for (name, unit) in
        [("C source", ordinary), ("one letter", "a".into()), ("one page repeated", page)]
    {
        let copies = SIZE / unit.len();
        fs::write(&text, unit.repeat(copies))?;
        let seconds = fastest(1, || pat(&[&"build", &index, &text, &"--force"]))?;
        if copies > 1 {
            assert_eq!(Index::open(&index)?.count(&unit.repeat(20))?, copies as u64 - 19);
        }
        println!("| {name} | {seconds:.1} s | {:.2}× |", seconds / *usual.get_or_insert(seconds));
    }
    Ok(())
}
