//! What holds for every command: help, output, errors and signals.

#![cfg(feature = "cli")]

mod help;
mod output;
mod signals;
#[path = "../support/mod.rs"]
mod support;

use std::process::Command;

use support::shell::Shell;

/// A folder with the index `x.pat` of a file `a.txt` that holds `text`.
fn with_index(text: &str) -> Shell {
    let shell = Shell::with(&[("a.txt", text)]);
    shell.run("pat build x.pat a.txt");
    shell
}

/// Another program, in the shell's folder and with `$PAT` as the path of ours.
fn other(shell: &Shell, program: &str, args: &[&str]) -> Command {
    let mut command = Command::new(program);
    command.args(args).current_dir(shell.path("")).env("PAT", env!("CARGO_BIN_EXE_pat"));
    command
}
