//! `pat remove`

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::args::Resources;
use crate::cli::Result;

/// Remove documents from a text index; if one name is unknown, none is removed
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat remove books.pat books/old.txt")]
pub struct Remove {
    /// The text index
    index: PathBuf,
    /// The documents, as `pat docs` names them
    #[arg(required = true, value_name = "NAME")]
    names: Vec<String>,
    #[command(flatten)]
    resources: Resources,
}

impl Remove {
    pub fn run(self) -> Result<()> {
        let mut writer = self.resources.open(&self.index)?;
        BTreeSet::from_iter(self.names).iter().try_for_each(|name| writer.remove(name))?;
        writer.commit()?;
        Ok(())
    }
}
