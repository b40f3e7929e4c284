//! `pat add`

use std::path::{Path, PathBuf};

use patforest::index::IndexWriter;
use patforest::input::Documents;

use super::args::Resources;
use crate::cli::{Input, Result, note, progress, warn};

/// Add documents to a text index, replacing any of the same name
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat add books.pat books/new.txt
  pat add posts.pat today.jsonl --field body --id-field id")]
pub struct Add {
    /// The text index
    index: PathBuf,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    resources: Resources,
}

impl Add {
    pub fn run(self) -> Result<()> {
        self.inputs.commit_to(self.resources.open(&self.index)?, &self.index)
    }
}

/// Documents to be indexed.
#[derive(clap::Args)]
pub struct Inputs {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    input: Input,
}

impl Inputs {
    /// Adds every document in one commit.
    pub fn commit_to(&self, mut writer: IndexWriter, index: &Path) -> Result<()> {
        let mut documents = Documents::new(&self.paths, &self.input.options().exclude(index));
        let mut name = String::new();
        while let Some(document) = documents.next_document()? {
            document.name().clone_into(&mut name);
            writer.add_reader(&name, document)?;
        }
        drop(documents);
        let changes = writer.commit()?;
        if changes.duplicates > 0 {
            warn(format_args!(
                "documents left out because a later one has the same name: {}",
                changes.duplicates
            ));
        }
        if progress::is_shown() {
            let plural = if changes.added == 1 { "" } else { "s" };
            let replaced =
                (changes.replaced > 0).then(|| format!(", replacing {}", changes.replaced));
            note(format_args!(
                "indexed {} document{plural}{}",
                changes.added,
                replaced.unwrap_or_default()
            ));
        }
        Ok(())
    }
}
