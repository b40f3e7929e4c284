//! `pat build`

use std::path::PathBuf;

use patforest::index::{IndexWriter, Points};

use super::add::Inputs;
use super::args::Resources;
use crate::cli::{Force, Result, signals};

/// Build a text index from files, folders or standard input
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat build books.pat books/
  pat build posts.pat posts.jsonl --field body --id-field id
  zcat huge.log.gz | pat build log.pat - --split line --memory 1G")]
pub struct Build {
    /// The index to write
    index: PathBuf,
    #[command(flatten)]
    inputs: Inputs,
    /// Where matches may start
    #[arg(long, value_enum, default_value = "char")]
    points: PointsName,
    #[command(flatten)]
    resources: Resources,
    #[command(flatten)]
    force: Force,
}

#[derive(Clone, clap::ValueEnum)]
enum PointsName {
    /// At any character
    Char,
    /// At the start of a word, which makes a far smaller index
    Word,
}

impl Build {
    pub fn run(self) -> Result<()> {
        let points = match self.points {
            PointsName::Char => Points::Char,
            PointsName::Word => Points::Word,
        };
        let options = self.resources.options().points(points).overwrite(self.force.force);
        let writer =
            signals::writing(&self.index, || IndexWriter::create_with(&self.index, &options))?;
        self.inputs.commit_to(writer, &self.index)
    }
}
