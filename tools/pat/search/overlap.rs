//! `pat overlap`

use std::path::PathBuf;

use patforest::input::Documents;
use patforest::search::Limits;

use super::excerpt::excerpt;
use crate::cli::progress::Bar;
use crate::cli::{Cell, Input, Json, Limit, Outcome, Result, field};
use crate::index::IndexArgs;

/// List the maximal spans of new text that the index has
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat overlap books.pat essay.txt --min-length 50
  pat overlap train.pat test.jsonl --field question --min-length 100 --json")]
pub struct Overlap {
    #[command(flatten)]
    index: IndexArgs,
    /// The new text: files, folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// List only spans of at least N characters
    #[arg(long, value_name = "N", default_value_t = 50)]
    min_length: usize,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    limit: Limit<0>,
    #[command(flatten)]
    json: Json,
}

impl Overlap {
    pub fn run(self) -> Result<Outcome> {
        let (index, mut printer) = (self.index.open()?, self.json.printer().with_headings());
        let mut documents = Documents::new(&self.inputs, &self.input.options());
        let mut room = self.limit.get();
        while room > 0
            && let Some(mut document) = documents.next_document()?
        {
            let (name, text, bar) = (document.name(), document.read_all()?, Bar::bytes());
            let bytes = text.len() as u64;
            for span in index.overlap(text, self.min_length, &Limits::new()).take(room) {
                let span = span?;
                bar.set("comparing", span.end, bytes);
                printer.row(&[
                    field("doc", Cell::Name(name)),
                    field("offset", span.offset),
                    field("end", span.end),
                    field("text", &span.text).except_terminal(),
                    field("count", span.count),
                    field("text", excerpt(&span.text)).terminal_only(),
                ])?;
                room -= 1;
            }
        }
        printer.finish()?;
        self.index.report(&index);
        Ok(Outcome::Done)
    }
}
