//! Runs the programs in a folder of their own, as a user at a shell would.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub struct Shell(TempDir);

impl Shell {
    /// A folder with these files in it.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let shell = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| shell.write(name, text));
        shell
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    /// The names in the folder, sorted.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// `line` starts with `pat` or `patdump`. Its words are split at spaces outside single quotes.
    pub fn command(&self, line: &str) -> Command {
        let mut words = line.split('\'').enumerate().flat_map(|(index, part)| match index % 2 {
            0 => part.split(' ').filter(|word| !word.is_empty()).collect(),
            _ => vec![part],
        });
        let mut command = Command::new(match words.next() {
            Some("pat") => env!("CARGO_BIN_EXE_pat"),
            Some("patdump") => env!("CARGO_BIN_EXE_patdump"),
            other => panic!("{other:?} is not one of the programs"),
        });
        command.args(words).current_dir(self.0.path());
        command
    }

    /// Runs `line` with `input` on its standard input.
    pub fn feed(&self, line: &str, input: impl Into<Vec<u8>>) -> Output {
        assert_cmd::Command::from_std(self.command(line)).write_stdin(input).output().unwrap()
    }

    /// The standard output and standard error of a command that must end with `status`.
    pub fn ends_with(&self, status: i32, line: &str) -> (String, String) {
        let output = self.feed(line, "");
        let [out, errors] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(status), "{line}: {errors}");
        (out, errors)
    }

    /// What a command that must succeed prints.
    pub fn run(&self, line: &str) -> String {
        self.ends_with(0, line).0
    }

    /// The objects that a command prints when it is given `--json`.
    pub fn json(&self, line: &str) -> Vec<Value> {
        self.run(&format!("{line} --json"))
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    /// Checks that a command fails with a message that has `cause` in it.
    pub fn refuses(&self, line: &str, cause: &str) {
        let (_, message) = self.ends_with(2, line);
        assert!(message.contains(cause), "{line}: {message}");
    }
}
