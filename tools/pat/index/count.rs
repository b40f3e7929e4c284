//! `pat count`

use std::path::PathBuf;

use patforest::input::{Lines, Source};
use patforest::model::Corpus;
use patforest::search::Limits;

use crate::cli::{Decode, Json, Limit, Printer, Result, Rows, fan_out, field, warn};
use crate::learn::CorpusArgs;
use crate::search::Mode;

/// Count the occurrences of patterns, overlaps included
///
/// In a learner, a pattern's count is the total of the keys that start with it.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat count books.pat whale 'white whale'
  pat count books.pat -i --word whale
  pat count books.pat --queries phrases.txt --json")]
pub struct Count {
    #[command(flatten)]
    corpus: CorpusArgs,
    /// What to count
    #[arg(value_name = "PATTERN", required_unless_present = "queries")]
    patterns: Vec<String>,
    /// Count each line of LIST, or of standard input for -
    #[arg(long, value_name = "LIST")]
    queries: Option<PathBuf>,
    #[command(flatten)]
    mode: Mode,
    /// Answer a list on N threads [default: one for each core, or 1 with --cache]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    #[command(flatten)]
    limit: Limit<0>,
    #[command(flatten)]
    decode: Decode,
    #[command(flatten)]
    json: Json,
}

impl Count {
    pub fn run(self) -> Result<()> {
        let (corpus, mut printer) = (self.corpus.open()?, self.json.printer());
        let given: Vec<_> =
            self.patterns.iter().take(self.limit.get()).map(String::as_str).collect();
        if let Corpus::Index(index) = &corpus {
            given.iter().for_each(|pattern| self.mode.check_start(index, pattern));
        }
        let mut rows = printer.rows();
        self.answer(&corpus, &given, &mut rows)?;
        printer.write(rows)?;
        if let Some(list) = &self.queries {
            let lines = Source::open_with(list, &self.decode.options())?.queries();
            if self.mode.is_plain() && self.limit.get() == usize::MAX {
                // Paging changes the process's maps, which threads can only do in turn.
                let threads = self.threads.unwrap_or(usize::from(corpus.cache_stats().is_some()));
                fan_out::answer_all(lines, &mut printer, threads, |block, rows| {
                    self.answer(&corpus, block, rows)
                })?;
            } else {
                self.answer_in_turn(&corpus, lines, self.limit.get() - given.len(), &mut printer)?;
            }
        }
        printer.finish()?;
        self.corpus.report(&corpus);
        Ok(())
    }

    /// For a list that may be cut short, or whose patterns may be slow or malformed.
    fn answer_in_turn(
        &self,
        corpus: &Corpus,
        mut lines: Lines,
        most: usize,
        printer: &mut Printer,
    ) -> Result<()> {
        let name = lines.name().to_owned();
        for _ in 0..most {
            let (Some(line), mut rows) = (lines.next_line()?, printer.rows()) else { break };
            self.answer(corpus, &[line.text], &mut rows)
                .map_err(|error| format!("{name}: line {}: {error}", line.number))?;
            printer.write(rows)?;
            if !lines.is_ready() {
                printer.flush()?;
            }
        }
        Ok(())
    }

    fn answer(&self, corpus: &Corpus, patterns: &[&str], rows: &mut Rows) -> Result<()> {
        if let Corpus::Learner(learner) = corpus
            && let width = learner.settings().key_bytes
            && let Some(long) = patterns.iter().find(|pattern| pattern.len() > width as usize)
        {
            warn(format_args!(
                "no key can start with {long:?}: this learner cuts keys to {width} bytes (--key-bytes)"
            ));
        }
        for (&pattern, count) in patterns.iter().zip(self.counts(corpus, patterns)?) {
            rows.push(&[field("pattern", pattern), field("count", count)]);
        }
        Ok(())
    }

    fn counts(&self, corpus: &Corpus, patterns: &[&str]) -> Result<Vec<u64>> {
        let each = |count: &dyn Fn(&str) -> patforest::Result<u64>| {
            patterns.iter().map(|&pattern| count(pattern)).collect()
        };
        let limits = Limits::new().threads(self.threads.unwrap_or(0));
        Ok(match (corpus, self.mode.is_plain()) {
            (Corpus::Index(index), true) => index.count_each(patterns),
            (Corpus::Index(index), false) => {
                each(&|pattern| index.count_matches(&self.mode.query(pattern)?, &limits))
            }
            (_, true) => each(&|pattern| corpus.count(pattern)),
            (_, false) => {
                return Err(
                    "a learner counts plain prefixes only; `pat keys --wildcard` searches its keys"
                        .into(),
                );
            }
        }?)
    }
}
