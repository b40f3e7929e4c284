//! Commands that build, change and read text indexes.

mod add;
mod args;
mod build;
mod compact;
mod count;
mod docs;
mod remove;
mod show;

pub use args::{IndexArgs, open_shards};

use crate::cli::{Outcome, Result};

#[derive(clap::Subcommand)]
pub enum Command {
    Build(build::Build),
    Add(add::Add),
    Remove(remove::Remove),
    Compact(compact::Compact),
    Docs(docs::Docs),
    Show(show::Show),
    Count(count::Count),
}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        match self {
            Self::Build(command) => command.run(),
            Self::Add(command) => command.run(),
            Self::Remove(command) => command.run(),
            Self::Compact(command) => command.run(),
            Self::Docs(command) => command.run(),
            Self::Show(command) => command.run(),
            Self::Count(command) => command.run(),
        }
        .map(|()| Outcome::Done)
    }
}
