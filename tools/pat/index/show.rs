//! `pat show`

use std::io::{self, IsTerminal, Write};

use patforest::index::Document;

use super::IndexArgs;
use crate::cli::{Json, Result, field};
use crate::common::escape;
use crate::common::exit::on_stdout;

/// Print a document of a text index, whole
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat show books.pat books/moby-dick.txt | less")]
pub struct Show {
    #[command(flatten)]
    index: IndexArgs,
    /// The document, as `pat docs` names it
    name: String,
    #[command(flatten)]
    json: Json,
}

impl Show {
    pub fn run(self) -> Result<()> {
        let index = self.index.open()?;
        let document = index.document(&self.name)?;
        if self.json.json {
            let mut printer = self.json.printer();
            let (name, text) = (document.name(), document.text()?);
            printer.row(&[
                field("doc", name),
                field("bytes", document.bytes()),
                field("text", text),
            ])?;
            printer.finish()?;
        } else {
            print(&document)?;
        }
        self.index.report(&index);
        Ok(())
    }
}

/// Byte for byte, except on a terminal.
fn print(document: &Document<'_>) -> Result<()> {
    let mut out = io::stdout().lock();
    let is_terminal = out.is_terminal();
    let mut is_mid_line = false;
    for chunk in document.chunks() {
        let chunk = chunk?;
        let shown = is_terminal.then(|| escape::terminal_document(chunk));
        out.write_all(shown.as_deref().unwrap_or(chunk).as_bytes()).map_err(on_stdout)?;
        is_mid_line = !chunk.ends_with('\n');
    }
    let end = if is_terminal && is_mid_line { "\n" } else { "" };
    write!(out, "{end}").and_then(|()| out.flush()).map_err(on_stdout)
}
