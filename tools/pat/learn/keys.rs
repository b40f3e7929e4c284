//! `pat keys`

use std::path::PathBuf;

use patforest::correct::Lexicon;
use patforest::learn::{Key, KeyQuery, Learner};
use patforest::{CacheStats, Kind};

use crate::cli::{Cache, Json, Limit, Result, field};

/// List the keys of a learner, or the words of a lexicon, by falling count
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat keys pairs.pat --limit 20
  pat keys pairs.pat --prefix 'new '
  pat keys words.pat --wildcard 'c?t*' --json")]
pub struct Keys {
    /// A learner or a lexicon
    file: PathBuf,
    /// Only keys that start with TEXT
    #[arg(long, value_name = "TEXT")]
    prefix: Option<String>,
    /// Only keys that end with TEXT
    #[arg(long, value_name = "TEXT")]
    suffix: Option<String>,
    /// Only keys that match PATTERN as a whole: ? is one character, * any number
    #[arg(long, value_name = "PATTERN")]
    wildcard: Option<String>,
    /// Only keys from TEXT on, in the order of code points
    #[arg(long, value_name = "TEXT")]
    from: Option<String>,
    /// Only keys up to, but not including, TEXT
    #[arg(long, value_name = "TEXT")]
    to: Option<String>,
    #[command(flatten)]
    limit: Limit<0>,
    #[command(flatten)]
    cache: Cache,
    #[command(flatten)]
    json: Json,
}

impl Keys {
    pub fn run(self) -> Result<()> {
        let (keys, cache_stats) = self.search()?;
        let mut printer = self.json.printer();
        for key in keys {
            printer.row(&[field("text", key.text), field("count", key.count)])?;
        }
        printer.finish()?;
        self.cache.report(cache_stats);
        Ok(())
    }

    fn search(&self) -> Result<(Vec<Key>, Option<CacheStats>)> {
        let (options, query) = (self.cache.options(), self.query());
        match Kind::of(&self.file)? {
            Kind::Learner => {
                let learner = Learner::open_with(&self.file, &options)?;
                Ok((learner.keys(&query)?, learner.cache_stats()))
            }
            Kind::Lexicon => {
                let lexicon = Lexicon::open_with(&self.file, &options)?;
                Ok((lexicon.keys(&query)?, lexicon.cache_stats()))
            }
            other => {
                let file = self.file.display();
                Err(format!("{file}: this is a {other}, not a learner or a lexicon").into())
            }
        }
    }

    fn query(&self) -> KeyQuery {
        let query = KeyQuery::new().limit(self.limit.get());
        let query = self.prefix.iter().fold(query, KeyQuery::prefix);
        let query = self.suffix.iter().fold(query, KeyQuery::suffix);
        let query = self.wildcard.iter().fold(query, KeyQuery::wildcard);
        let query = self.from.iter().fold(query, KeyQuery::from);
        self.to.iter().fold(query, KeyQuery::to)
    }
}
