//! Commands for learners and language models.

mod classify;
mod corpus;
mod forget;
mod keys;
#[expect(clippy::module_inception, reason = "each subcommand has a file of its name")]
mod learn;
mod lines;
mod next;
mod schedule;
mod score;

pub use corpus::CorpusArgs;

use crate::cli::{Outcome, Result};

#[derive(clap::Subcommand)]
pub enum Command {
    Learn(learn::Learn),
    Forget(forget::Forget),
    Keys(keys::Keys),
    Next(next::Next),
    Score(score::Score),
    Classify(classify::Classify),
}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        match self {
            Self::Learn(command) => command.run(),
            Self::Forget(command) => command.run(),
            Self::Keys(command) => command.run(),
            Self::Next(command) => command.run(),
            Self::Score(command) => command.run(),
            Self::Classify(command) => command.run(),
        }
        .map(|()| Outcome::Done)
    }
}
