//! Commands for lexicons and spelling correction.

mod costs;
mod lexicon;
mod suggest;
mod text;

use crate::cli::{Outcome, Result};

#[derive(clap::Subcommand)]
pub enum Command {
    Lexicon(lexicon::Lexicon),
    Costs(costs::Costs),
    Correct(suggest::Correct),
}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        match self {
            Self::Lexicon(command) => command.run(),
            Self::Costs(command) => command.run(),
            Self::Correct(command) => command.run(),
        }
        .map(|()| Outcome::Done)
    }
}
