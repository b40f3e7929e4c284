//! What holds for every command: help, output, errors and signals.

#![cfg(feature = "cli")]

mod help;
mod output;
mod signals;

use std::fs;
use std::process::{Command, Output};

use tempfile::TempDir;

const PAT: &str = env!("CARGO_BIN_EXE_pat");

/// A folder to run `pat` in.
struct Place(TempDir);

impl Place {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// One with the index `x.pat` of a file `a.txt` that holds `text`.
    fn with_index(text: &str) -> Self {
        let place = Self::new();
        place.write("a.txt", text);
        place.stdout(&["build", "x.pat", "a.txt"]);
        place
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    fn has(&self, name: &str) -> bool {
        self.0.path().join(name).exists()
    }

    fn command(&self, program: &str, args: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(args).current_dir(&self.0).env_remove("NO_COLOR").env("TERM", "xterm");
        command
    }

    fn run(&self, args: &[&str]) -> Output {
        self.command(PAT, args).output().unwrap()
    }

    /// What a run that must succeed prints.
    fn stdout(&self, args: &[&str]) -> String {
        let output = self.run(args);
        assert!(output.status.success(), "{args:?}: {}", stderr(&output));
        String::from_utf8(output.stdout).unwrap()
    }
}

fn stderr(output: &Output) -> &str {
    str::from_utf8(&output.stderr).unwrap()
}
