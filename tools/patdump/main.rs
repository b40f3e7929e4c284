//! `patdump`: looks inside a patforest file of any kind.

#[path = "../common/mod.rs"]
mod common;
mod dot;
mod json;
mod text;

use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use patforest::ReadOptions;
use patforest::inspect::{Inspector, Record};

use common::exit::{self, Outcome, Result, on_stdout};
use common::size;

/// The slots decoded at once, so that a long range streams.
const INSTALMENT: u64 = 4096;

/// Describe, verify, decode or draw a text index, learner, lexicon or treebank
#[derive(Parser)]
#[command(
    name = "patdump",
    version,
    override_usage = "patdump [OPTIONS] <FILE>",
    max_term_width = 100,
    after_help = "Examples:
  patdump books.pat
  patdump books.pat --verify
  patdump stream.pat --slots 0..20 --json
  patdump books.pat --dot whale | dot -Tsvg > whale.svg

Exit status: 0 if all that was read is sound, 2 on damage or any other error."
)]
struct Patdump {
    /// The file to look into
    #[arg(required_unless_present = "dot")]
    file: Option<PathBuf>,
    /// Check every checksum and invariant
    #[arg(long, group = "view")]
    verify: bool,
    /// Decode the slots, or trie nodes, from A up to but not including B; either may be left out
    #[arg(long, group = "view", value_name = "A..B", value_parser = parse_range)]
    slots: Option<Range<u64>>,
    /// Decode the Nth 4 KiB page of the file, from 0
    #[arg(long, group = "view", value_name = "N")]
    page: Option<u64>,
    /// Draw the tree, or its subtree under PREFIX, for Graphviz
    #[arg(long, group = "view", value_name = "PREFIX", num_args = 0..=1, default_missing_value = "")]
    dot: Option<String>,
    /// Draw at most N nodes; 0 for all
    #[arg(long, value_name = "N", default_value_t = 200, requires = "dot")]
    limit: usize,
    /// Keep at most SIZE of the file in memory (as in 64M)
    #[arg(long, value_name = "SIZE", value_parser = size::parse)]
    cache: Option<u64>,
    /// Print one JSON object a line
    #[arg(long, conflicts_with = "dot")]
    json: bool,
}

impl Patdump {
    fn run(mut self) -> Result<()> {
        // In `--dot FILE` the flag has taken the file for its prefix.
        let file = self.file.take().or_else(|| self.dot.replace(String::new()).map(PathBuf::from));
        let file = file.filter(|file| !file.as_os_str().is_empty()).ok_or("name a file to draw")?;
        let options = self.cache.into_iter().fold(ReadOptions::new(), ReadOptions::cache);
        let inspector = Inspector::open_with(&file, &options)?;
        if self.verify {
            self.verify(&inspector)
        } else if let Some(range) = self.slots.clone() {
            self.slots(&inspector, &file, range)
        } else if let Some(number) = self.page {
            self.show(&inspector.page(number)?)
        } else if let Some(prefix) = &self.dot {
            let limit = if self.limit == 0 { usize::MAX } else { self.limit };
            print(dot::draw(&inspector.graph(prefix, limit)?))
        } else {
            self.show(&inspector.describe()?)
        }
    }

    fn verify(&self, inspector: &Inspector) -> Result<()> {
        let outcome = inspector.verify();
        match (&outcome, self.json) {
            (_, true) => print(json::verdict(outcome.as_ref().err()))?,
            (Ok(()), false) => print("ok: every checksum and invariant holds\n")?,
            (Err(_), false) => {}
        }
        Ok(outcome?)
    }

    fn slots(&self, inspector: &Inspector, file: &Path, range: Range<u64>) -> Result<()> {
        let mut table = text::Rows::new();
        for start in range.clone().step_by(INSTALMENT as usize) {
            let slots = inspector.slots(start..range.end.min(start.saturating_add(INSTALMENT)))?;
            match (slots.is_empty(), self.json) {
                (true, _) if start == range.start && start > 0 => {
                    return Err(format!("{}: there is no slot {start}", file.display()).into());
                }
                (true, _) => break,
                (false, true) => print(slots.iter().flat_map(json::line).collect::<Vec<_>>())?,
                (false, false) => print(table.render(&slots))?,
            }
        }
        Ok(())
    }

    /// Prints what could be read, and then fails if that was not all.
    fn show(&self, record: &Record) -> Result<()> {
        print(if self.json { json::line(record) } else { text::fields(record).into_bytes() })?;
        record.get("damage").map_or(Ok(()), |damage| Err(text::plain(damage).into()))
    }
}

fn print(bytes: impl AsRef<[u8]>) -> Result<()> {
    io::stdout().write_all(bytes.as_ref()).map_err(on_stdout)
}

fn parse_range(text: &str) -> Result<Range<u64>, &'static str> {
    let number =
        |digits: &str, default| if digits.is_empty() { Some(default) } else { digits.parse().ok() };
    let range = match text.split_once("..") {
        Some((start, end)) => number(start, 0).zip(number(end, u64::MAX)),
        None => text.parse().ok().map(|one: u64| (one, one.saturating_add(1))),
    };
    let range = range.filter(|(start, end)| start <= end).map(|(start, end)| start..end);
    range.ok_or("write a range that rises, such as 0..20, or one number")
}

fn main() -> ExitCode {
    exit::status("patdump", Patdump::parse().run().map(|()| Outcome::Done))
}
