//! The arguments with which commands open a text index or a learner, whichever they are given.

use std::path::PathBuf;

use patforest::model::Corpus;

use crate::cli::{Also, Cache, Result};

#[derive(clap::Args)]
pub struct CorpusArgs {
    /// A text index or a learner
    file: PathBuf,
    #[command(flatten)]
    also: Also,
    #[command(flatten)]
    cache: Cache,
}

impl CorpusArgs {
    pub fn open(&self) -> Result<Corpus> {
        let first = Corpus::open_with(&self.file, &self.cache.options())?;
        Ok(self.also.also.iter().try_fold(first, |corpus, path| corpus.also(path))?)
    }

    /// Reports on the paging, if `--cache` was given.
    pub fn report(&self, corpus: &Corpus) {
        self.cache.report(corpus.cache_stats());
    }
}
