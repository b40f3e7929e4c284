//! Commands that search text indexes.

mod find;
mod listing;
mod mode;
mod near;
mod range;

pub use mode::Mode;

use crate::cli::{Outcome, Result};

#[derive(clap::Subcommand)]
pub enum Command {
    Find(find::Find),
    Near(near::Near),
    Range(range::Range),
}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        match self {
            Self::Find(command) => command.run(),
            Self::Near(command) => command.run(),
            Self::Range(command) => command.run(),
        }
    }
}
