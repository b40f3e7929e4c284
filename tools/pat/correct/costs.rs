//! `pat costs`

use std::path::PathBuf;

use patforest::correct::CostsLearner;
use patforest::input::Sources;

use crate::cli::{Decode, Force, Result};

/// Learn a table of edit costs from misspellings and their corrections
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat costs typos.costs typos.tsv
  pat correct english.lex recieve --costs typos.costs")]
pub struct Costs {
    /// The table to write, as text that can be read and edited
    out: PathBuf,
    /// Lines of WRONG, a tab and RIGHT, perhaps with a count; or folders of them, or -
    #[arg(required = true)]
    pairs: Vec<PathBuf>,
    #[command(flatten)]
    decode: Decode,
    #[command(flatten)]
    force: Force,
}

impl Costs {
    pub fn run(self) -> Result<()> {
        crate::cli::refuse_dash(&self.out)?;
        let mut learner = CostsLearner::new();
        for source in Sources::new(&self.pairs, &self.decode.options().exclude(&self.out)) {
            learner.add_list(source?)?;
        }
        Ok(learner.finish()?.save(&self.out, self.force.force)?)
    }
}
