//! The arguments with which commands open a text index, to read it or to write it.

use std::path::{Path, PathBuf};

use clap::Args;
use patforest::index::{Index, IndexOptions, IndexWriter};

use crate::cli::progress::Bar;
use crate::cli::{Also, Cache, Result, signals, warn};
use crate::common::size;

/// What a process takes before it has sorted anything.
const LEAST_MEMORY: u64 = 16 << 20;

#[derive(Args)]
pub struct IndexArgs {
    /// The text index
    pub index: PathBuf,
    #[command(flatten)]
    pub also: Also,
    #[command(flatten)]
    pub cache: Cache,
}

impl IndexArgs {
    pub fn open(&self) -> Result<Index> {
        open_shards(&self.index, &self.also.also, &self.cache)
    }

    /// Reports on the paging, if `--cache` was given.
    pub fn report(&self, index: &Index) {
        self.cache.report(index.cache_stats());
    }
}

/// Opens `first` and `others` as one index.
pub fn open_shards(first: &Path, others: &[PathBuf], cache: &Cache) -> Result<Index> {
    let first = Index::open_with(first, &cache.options())?;
    Ok(others.iter().try_fold(first, |index, path| index.also(path))?)
}

/// What a writer may use.
#[derive(Args)]
pub struct Resources {
    /// Use at most SIZE of memory (as in 512M) [default: half of the machine's or container's]
    #[arg(long, value_name = "SIZE", value_parser = size::parse)]
    memory: Option<u64>,
    /// Use N threads; the file is the same for any N [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
}

impl Resources {
    pub fn options(&self) -> IndexOptions {
        let options = IndexOptions::new()
            .threads(self.threads.unwrap_or(0))
            .on_progress(Bar::bytes().callback());
        let Some(memory) = self.memory else { return options };
        if memory < LEAST_MEMORY {
            warn(format_args!("--memory cannot be kept below about {}", size::show(LEAST_MEMORY)));
        }
        options.memory(memory)
    }

    /// The writer of an index that exists.
    pub fn open(&self, path: &Path) -> Result<IndexWriter> {
        if path.symlink_metadata().is_err() {
            return Err(format!(
                "{}: there is no such index; `pat build` makes one",
                path.display()
            )
            .into());
        }
        signals::writing(path, || IndexWriter::open_with(path, &self.options()))
    }
}
