//! `pat count`

use std::path::PathBuf;

use patforest::input::Source;

use super::{IndexArgs, fan_out};
use crate::cli::{Decode, Json, Result, Rows, field};

/// Count the occurrences of patterns, overlaps included
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat count books.pat whale 'white whale'
  pat count books.pat --queries phrases.txt --json")]
pub struct Count {
    #[command(flatten)]
    index: IndexArgs,
    /// What to count
    #[arg(value_name = "PATTERN", required_unless_present = "queries")]
    patterns: Vec<String>,
    /// Count each line of LIST, or of standard input for -
    #[arg(long, value_name = "LIST")]
    queries: Option<PathBuf>,
    /// Answer a list on N threads [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    #[command(flatten)]
    decode: Decode,
    #[command(flatten)]
    json: Json,
}

impl Count {
    pub fn run(self) -> Result<()> {
        let (index, mut printer) = (self.index.open()?, self.json.printer());
        let answer = |patterns: &[&str], rows: &mut Rows| {
            for (&pattern, count) in patterns.iter().zip(index.count_each(patterns)?) {
                rows.push(&[field("pattern", pattern), field("count", count)]);
            }
            Ok(())
        };
        let mut rows = printer.rows();
        answer(&self.patterns.iter().map(String::as_str).collect::<Vec<_>>(), &mut rows)?;
        printer.write(rows)?;
        if let Some(list) = &self.queries {
            let lines = Source::open_with(list, &self.decode.options())?.queries();
            fan_out::answer_all(lines, &mut printer, self.threads.unwrap_or(0), answer)?;
        }
        printer.finish()?;
        self.index.report(&index);
        Ok(())
    }
}
