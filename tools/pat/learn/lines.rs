//! The input of the commands that answer each line with a row.

use std::path::PathBuf;

use patforest::input::Sources;

use crate::cli::{Decode, Json, Limit, Printer, Result};

#[derive(clap::Args)]
pub struct EachLine {
    /// Files, folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    decode: Decode,
    #[command(flatten)]
    limit: Limit<0>,
    #[command(flatten)]
    json: Json,
}

impl EachLine {
    /// Empty lines are answered too, so that the rows line up with the input.
    pub fn answer(&self, mut answer: impl FnMut(&str, &mut Printer) -> Result<()>) -> Result<()> {
        let (mut printer, mut left) = (self.json.printer().with_headings(), self.limit.get());
        let mut sources = Sources::new(&self.inputs, &self.decode.options());
        while left > 0
            && let Some(source) = sources.next()
        {
            let mut lines = source?.lines();
            while left > 0
                && let Some(line) = lines.next_line()?
            {
                answer(line.text, &mut printer)?;
                left -= 1;
                if !lines.is_ready() {
                    printer.flush()?;
                }
            }
        }
        printer.finish().map(drop)
    }
}
