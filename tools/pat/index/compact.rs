//! `pat compact`

use std::path::PathBuf;

use super::args::Resources;
use crate::cli::Result;

/// Rewrite a text index as small and fast as a fresh build, with no trace of removed text
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat compact books.pat --memory 2G")]
pub struct Compact {
    /// The text index
    index: PathBuf,
    #[command(flatten)]
    resources: Resources,
}

impl Compact {
    pub fn run(self) -> Result<()> {
        self.resources.open(&self.index)?.compact()?;
        Ok(())
    }
}
