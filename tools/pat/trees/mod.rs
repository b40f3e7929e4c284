//! Commands for treebanks.

mod similar;
mod treebank;

use crate::cli::{Outcome, Result};

#[derive(clap::Subcommand)]
pub enum Command {
    Treebank(treebank::Treebank),
    Similar(similar::Similar),
}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        match self {
            Self::Treebank(command) => command.run().map(|()| Outcome::Done),
            Self::Similar(command) => command.run(),
        }
    }
}
