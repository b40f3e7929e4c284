//! Commands that search text indexes.

mod excerpt;
mod find;
mod listing;
mod mode;
mod near;
mod overlap;
mod range;
mod repeats;
mod top;

pub use mode::Mode;

use crate::cli::{Outcome, Result};

#[derive(clap::Subcommand)]
pub enum Command {
    Find(find::Find),
    Near(near::Near),
    Range(range::Range),
    Top(top::Top),
    Repeats(repeats::Repeats),
    Overlap(overlap::Overlap),
}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        match self {
            Self::Find(command) => command.run(),
            Self::Near(command) => command.run(),
            Self::Range(command) => command.run(),
            Self::Top(command) => command.run(),
            Self::Repeats(command) => command.run(),
            Self::Overlap(command) => command.run(),
        }
    }
}
