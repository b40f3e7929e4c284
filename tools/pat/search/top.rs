//! `pat top`

use patforest::search::{Limits, TopOptions};

use crate::cli::{Json, Limit, Outcome, Result, field};
use crate::index::IndexArgs;

/// List the most frequent n-grams within lines
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("unit").required(true))]
#[command(after_help = "Examples:
  pat top books.pat --words 2
  pat top poems.pat --chars 3 --prefix 春 --limit 50")]
pub struct Top {
    #[command(flatten)]
    index: IndexArgs,
    /// Count runs of N characters
    #[arg(long, value_name = "N", group = "unit")]
    chars: Option<usize>,
    /// Count runs of N words with only white space between them
    #[arg(long, value_name = "N", group = "unit")]
    words: Option<usize>,
    /// List only those that start with TEXT
    #[arg(long, value_name = "TEXT")]
    prefix: Option<String>,
    #[command(flatten)]
    limit: Limit<20>,
    #[command(flatten)]
    json: Json,
}

impl Top {
    pub fn run(self) -> Result<Outcome> {
        let options = match self.words {
            Some(words) => TopOptions::words(words),
            None => TopOptions::chars(self.chars.unwrap_or_default()),
        };
        let options = options.prefix(self.prefix.unwrap_or_default()).limit(self.limit.get());
        let (index, mut printer) = (self.index.open()?, self.json.printer());
        for gram in index.top(&options, &Limits::new())? {
            printer.row(&[field("text", gram.text), field("count", gram.count)])?;
        }
        printer.finish()?;
        self.index.report(&index);
        Ok(Outcome::Done)
    }
}
