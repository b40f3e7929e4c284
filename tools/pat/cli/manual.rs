//! `pat completions` and `pat man`, both made from the definitions that `--help` is made from.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, Command};
use clap_complete::Shell;

use super::{Outcome, Result};
use crate::common::exit::on_stdout;

/// Print a script that completes pat's commands and flags in a shell
#[derive(Args)]
#[command(after_help = "\
Examples:
  pat completions bash > ~/.local/share/bash-completion/completions/pat
  pat completions fish > ~/.config/fish/completions/pat.fish")]
pub struct Completions {
    /// The shell to complete in
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut pat: Command) -> Result<Outcome> {
        // The generator panics on a failed write, so it is not given the real output.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut pat, "pat", &mut script);
        print(&script)
    }
}

/// Print the manual page of pat or of one command
#[derive(Args)]
#[command(after_help = "\
Examples:
  pat man find | man -l -
  pat man --dir ~/.local/share/man/man1")]
pub struct Man {
    /// The command to describe
    command: Option<String>,
    /// Write every page into this folder instead
    #[arg(long, value_name = "FOLDER", conflicts_with = "command")]
    dir: Option<PathBuf>,
}

impl Man {
    pub fn run(self, pat: Command) -> Result<Outcome> {
        let mut pat = pat.disable_help_subcommand(true);
        pat.build();
        if let Some(folder) = self.dir {
            write_pages(&pat, &folder).map_err(|error| format!("{}: {error}", folder.display()))?;
            return Ok(Outcome::Done);
        }
        let unknown = |name| format!("there is no command `{name}`; `pat --help` lists them");
        let command = match &self.command {
            Some(name) => pat.find_subcommand(name).ok_or_else(|| unknown(name))?,
            None => &pat,
        };
        print(page(command)?.1.as_bytes())
    }
}

fn write_pages(pat: &Command, folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    pat.get_subcommands().chain([pat]).try_for_each(|command| {
        page(command).and_then(|(name, text)| fs::write(folder.join(name), text))
    })
}

/// The file name and the text of a command's page.
fn page(command: &Command) -> io::Result<(String, String)> {
    let (man, mut roff) = (clap_mangen::Man::new(command.clone()), Vec::new());
    man.render(&mut roff)?;
    let text = String::from_utf8_lossy(&roff).replace(".SH EXTRA\nExamples:\n", ".SH EXAMPLES\n");
    Ok((man.get_filename(), text))
}

fn print(bytes: &[u8]) -> Result<Outcome> {
    io::stdout().write_all(bytes).map_err(on_stdout)?;
    Ok(Outcome::Done)
}
