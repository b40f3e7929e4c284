//! Flags that mean the same in every subcommand. Each group is taken with `#[command(flatten)]`.

use std::path::PathBuf;

use clap::Args;
use patforest::{CacheStats, ReadOptions};

use super::{Printer, note};
use crate::common::size;

#[derive(Args)]
pub struct Json {
    /// Print one JSON object a line
    #[arg(long)]
    pub json: bool,
}

impl Json {
    pub fn printer(&self) -> Printer {
        Printer::new(self.json)
    }
}

#[derive(Args)]
pub struct Limit<const DEFAULT: usize> {
    /// Print at most N results; 0 for all
    // `default_value_t` keeps its text in a static, which every `DEFAULT` would share.
    #[arg(long, value_name = "N", default_value = &*DEFAULT.to_string().leak())]
    limit: usize,
}

impl<const DEFAULT: usize> Limit<DEFAULT> {
    /// The cap, which is `usize::MAX` when there is none.
    pub fn get(&self) -> usize {
        if self.limit == 0 { usize::MAX } else { self.limit }
    }
}

#[derive(Args)]
pub struct Cache {
    /// Keep at most SIZE of a file and its shards in memory (as in 64M), and report on the paging
    #[arg(long, value_name = "SIZE", value_parser = size::parse)]
    cache: Option<u64>,
}

impl Cache {
    pub fn options(&self) -> ReadOptions {
        self.cache.map_or_else(ReadOptions::new, |bytes| ReadOptions::new().cache(bytes))
    }

    /// Reports the sum of `stats`, such as a reader's `cache_stats()`, if `--cache` was given.
    pub fn report(&self, stats: impl IntoIterator<Item = CacheStats>) {
        if self.cache.is_some() {
            let stats: Vec<_> = stats.into_iter().collect();
            let sum = |part: fn(&CacheStats) -> u64| stats.iter().map(part).sum::<u64>();
            note(format_args!(
                "cache: {} hits, {} loads, {} releases, {} of the budget in use",
                sum(|stats| stats.hits),
                sum(|stats| stats.loads),
                sum(|stats| stats.releases),
                size::show(sum(|stats| stats.resident)),
            ));
        }
    }
}

#[derive(Args)]
pub struct Also {
    /// Query this index too, as one with the first; may be repeated
    #[arg(long, value_name = "INDEX")]
    pub also: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Force {
    /// Replace the output file if it exists and pat made it
    #[arg(long)]
    pub force: bool,
}
