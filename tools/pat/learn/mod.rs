//! Commands for learners and language models.

use crate::cli::{Outcome, Result};

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        match self {}
    }
}
