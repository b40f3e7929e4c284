//! `pat forget`

use std::path::PathBuf;

use patforest::learn::LearnerWriter;

use crate::cli::{Result, signals, warn};

/// Delete keys from a learner
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat forget pairs.pat 'of the' 'in the'")]
pub struct Forget {
    /// The learner
    file: PathBuf,
    /// Whole keys, as `pat keys` lists them
    #[arg(value_name = "KEY", required = true)]
    keys: Vec<String>,
}

impl Forget {
    pub fn run(self) -> Result<()> {
        let mut writer = signals::writing(&self.file, || LearnerWriter::open(&self.file))?;
        let held = writer.stats().held;
        for key in &self.keys {
            // Not an error, since any key may have been evicted.
            if writer.forget(key)?.is_none() {
                warn(format_args!("{}: the key {key:?} is not held", self.file.display()));
            }
        }
        if writer.stats().held < held {
            writer.commit()?;
        }
        Ok(())
    }
}
