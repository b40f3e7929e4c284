//! `pat`: the library on the command line, with one file for each subcommand.

mod cli;
#[path = "../common/mod.rs"]
mod common;
mod correct;
mod index;
mod keywords;
mod learn;
mod search;
mod trees;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use cli::{Outcome, Result};

/// Index text on disk, then count, search, learn, correct and match
#[derive(Parser)]
#[command(name = "pat", version, max_term_width = 100, after_help = AFTER_HELP)]
struct Pat {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  pat build books.pat books/
  pat count books.pat 'white whale'
  pat find books.pat -i ishmael --context 30

Exit status: 0 on success, 1 when find, near or similar has no result, 2 on error.";

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Index(index::Command),
    #[command(flatten)]
    Search(search::Command),
    #[command(flatten)]
    Keywords(keywords::Command),
    #[command(flatten)]
    Learn(learn::Command),
    #[command(flatten)]
    Correct(correct::Command),
    #[command(flatten)]
    Trees(trees::Command),
    Completions(cli::manual::Completions),
    Man(cli::manual::Man),
}

impl Command {
    fn run(self) -> Result<Outcome> {
        match self {
            Self::Index(command) => command.run(),
            Self::Search(command) => command.run(),
            Self::Keywords(command) => command.run(),
            Self::Learn(command) => command.run(),
            Self::Correct(command) => command.run(),
            Self::Trees(command) => command.run(),
            Self::Completions(command) => command.run(Pat::command()),
            Self::Man(command) => command.run(Pat::command()),
        }
    }
}

fn main() -> ExitCode {
    common::exit::status("pat", Pat::parse().command.run())
}
