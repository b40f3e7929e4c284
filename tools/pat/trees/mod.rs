//! Commands for treebanks.

mod similar;
mod treebank;

use patforest::input::Source;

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

/// What messages call `source`.
fn shown_name(source: &Source) -> String {
    if source.name() == "-" { "standard input" } else { source.name() }.into()
}
