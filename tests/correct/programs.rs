//! Runs the programs in a folder of their own. The tests of trees use this too.

use std::path::Path;
use std::process::{Command, Output};

pub struct Folder(tempfile::TempDir);

pub struct Run(pub Output);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path().join(name), contents).unwrap();
    }

    pub fn pat(&self, arguments: &[&str]) -> Run {
        self.run(env!("CARGO_BIN_EXE_pat"), arguments)
    }

    pub fn patdump(&self, arguments: &[&str]) -> Run {
        self.run(env!("CARGO_BIN_EXE_patdump"), arguments)
    }

    fn run(&self, program: &str, arguments: &[&str]) -> Run {
        Run(Command::new(program).args(arguments).current_dir(self.path()).output().unwrap())
    }
}

impl Run {
    /// The standard output of a run that must have succeeded.
    pub fn output(self) -> String {
        assert!(self.0.status.success(), "{}", String::from_utf8_lossy(&self.0.stderr));
        String::from_utf8(self.0.stdout).unwrap()
    }

    pub fn json(self) -> Vec<serde_json::Value> {
        self.output().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The message of a run that must have failed.
    pub fn error(self) -> String {
        assert_eq!(self.0.status.code(), Some(2));
        String::from_utf8(self.0.stderr).unwrap()
    }
}

/// `text` as it is, and as other systems and editors save it.
pub fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    vec![
        text.into(),
        text.trim_end_matches('\n').replace('\n', "\r").into(),
        text.replace('ê', "e\u{302}").into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.into(),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
        zstd::encode_all(text.as_bytes(), 1).unwrap(),
    ]
}
