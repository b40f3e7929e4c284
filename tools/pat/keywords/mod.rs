//! The command that extracts keywords.

#[expect(clippy::module_inception, reason = "each subcommand has a file of its name")]
mod keywords;
mod pages;

use crate::cli::{Outcome, Result};

#[derive(clap::Subcommand)]
pub enum Command {
    Keywords(keywords::Keywords),
}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        let Self::Keywords(command) = self;
        command.run().map(|()| Outcome::Done)
    }
}
