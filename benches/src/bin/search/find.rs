//! Whole commands, each in a fresh process with a warm page cache, printing every hit to a pipe.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use patforest_benches::{Result, data, fastest, pat, pat_command, scratch};

/// Flags of `pat`, and a pattern. None can match a line end or overlap itself, so that both
/// programs must give the same hits.
const PATTERNS: [(&str, &str); 20] = [
    ("", "ext4_journal_start"),
    ("", "no such phrase here"),
    ("", "Linus Torvalds"),
    ("-i", "deadlock detect"),
    ("--word", "kfree_rcu"),
    ("--regex", r"tcp_v[46]_\w+\("),
    ("--regex", r"\w+_unlock_irq_rcu_node"),
    ("--regex", r"[A-Z_]+_MAGIC_NUMBER[ \t]+0x[0-9a-fA-F]+"),
    ("--regex", r"ERR_SYS|PME_TURN_OFF|LINK_REQ_RST|CFG_BME_EVT"),
    ("--regex -i", r"copyright.*torvalds"),
    ("--regex", r"\p{Greek}+"),
    ("", "return"),
    ("-i --word", "the"),
    ("--regex", r"^#include <linux/\w+\.h>$"),
    ("--regex", r"\b\w+_lock\b"),
    ("--regex", r"\d+\.\d+\.\d+\.\d+"),
    ("--regex", r"0x[0-9a-f]{16}"),
    ("--regex", r"[A-Z][a-z]+ [A-Z][a-z]+ [A-Z][a-z]+"),
    ("--regex", r"\w{5} +\w{5} +\w{5} +\w{5} +\w{5}"),
    ("--regex", r"^.{200,}$"),
];

pub fn run(index: Option<PathBuf>) -> Result {
    let (source, index) = (data("source")?, index.map_or_else(|| scratch("source.pat"), Ok)?);
    if !index.exists() {
        pat(&[&"build", &index, &source])?;
    }
    println!("| Pattern | Hits | `pat find` | `rg` | Speed-up |\n|---|--:|--:|--:|--:|");
    for (flags, pattern) in PATTERNS {
        let mut ours = pat_command(&[&"find", &index, &"--context=0"])?;
        ours.args(flags.split_whitespace()).arg(pattern);
        let mut theirs = Command::new("rg");
        theirs.args(["--no-config", "--no-ignore", "--hidden", "-o", "-n", "-b"]);
        theirs.args(flags.split_whitespace().filter_map(|flag| match flag {
            "--regex" => None,
            "--word" => Some("-w"),
            same => Some(same),
        }));
        theirs.args((!flags.contains("--regex")).then_some("-F")).arg(pattern).arg(&source);

        let ((hits, ours), (their_hits, theirs)) = (time(&mut ours)?, time(&mut theirs)?);
        let differs =
            if hits == their_hits { String::new() } else { format!(" (`rg`: {their_hits})") };
        let shown = format!("{flags} {pattern}").replace('|', r"\|");
        let (ours, theirs, ratio) = (ours * 1e3, theirs * 1e3, theirs / ours);
        println!(
            "| `{}` | {hits}{differs} | {ours:.1} ms | {theirs:.0} ms | {ratio:.1}× |",
            shown.trim()
        );
    }
    Ok(())
}

/// The lines that `command` prints, and the seconds of its fastest run.
fn time(command: &mut Command) -> Result<(usize, f64)> {
    let mut lines = 0;
    let mut run = || {
        let mut child = command.stdout(Stdio::piped()).spawn()?;
        let mut output = BufReader::with_capacity(1 << 16, child.stdout.take().ok_or("no pipe")?);
        lines = 0;
        while let bytes @ [_, ..] = output.fill_buf()? {
            let length = bytes.len();
            lines += bytes.iter().filter(|&&byte| byte == b'\n').count();
            output.consume(length);
        }
        match child.wait()?.code() {
            Some(0 | 1) => Ok(()),
            _ => Err(format!("{command:?} failed").into()),
        }
    };
    let first = fastest(1, &mut run)?;
    let seconds = first.min(fastest(if first < 0.05 { 9 } else { 1 }, run)?);
    Ok((lines, seconds))
}
