//! The command that extracts keywords.

use crate::cli::{Outcome, Result};

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        match self {}
    }
}
