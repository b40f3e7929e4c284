//! `pat score`

use patforest::model::Model;

use super::CorpusArgs;
use super::lines::EachLine;
use crate::cli::{Result, field};

/// Score each line in bits per character: the fewer, the more it is like the corpus
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat score books.pat candidates.txt
  tail -f app.log | pat score usual.pat - --json")]
pub struct Score {
    #[command(flatten)]
    corpus: CorpusArgs,
    #[command(flatten)]
    lines: EachLine,
}

impl Score {
    pub fn run(self) -> Result<()> {
        let corpus = self.corpus.open()?;
        let model = Model::new(corpus.clone());
        self.lines.answer(|text, printer| {
            // On a terminal the line comes last, where its length disturbs no column.
            printer.row(&[
                field("text", text).except_terminal(),
                field("bits_per_char", model.score(text)?),
                field("text", text).terminal_only(),
            ])
        })?;
        self.corpus.report(&corpus);
        Ok(())
    }
}
