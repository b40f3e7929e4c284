//! `pat docs`

use super::IndexArgs;
use crate::cli::{Json, Limit, Result, field};

/// List the documents of a text index, oldest first
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat docs books.pat --limit 20")]
pub struct Docs {
    #[command(flatten)]
    index: IndexArgs,
    #[command(flatten)]
    limit: Limit<0>,
    #[command(flatten)]
    json: Json,
}

impl Docs {
    pub fn run(self) -> Result<()> {
        let (index, mut printer) = (self.index.open()?, self.json.printer());
        for document in index.documents().take(self.limit.get()) {
            let document = document?;
            printer.row(&[field("doc", document.name()), field("bytes", document.bytes())])?;
        }
        printer.finish()?;
        self.index.report(&index);
        Ok(())
    }
}
