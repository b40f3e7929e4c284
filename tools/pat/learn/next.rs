//! `pat next`

use patforest::model::{Model, NextOptions};
use patforest::search::Limits;

use super::CorpusArgs;
use crate::cli::{Json, Limit, Result, field};

/// Show what follows a context, or what precedes it
///
/// A context that has not been seen is shortened until it has. The probabilities are shares of all
/// that was seen beside it.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat next books.pat 'the white wh'
  pat next books.pat whale --left --words")]
pub struct Next {
    #[command(flatten)]
    corpus: CorpusArgs,
    /// The text so far
    context: String,
    /// Show what precedes
    #[arg(long)]
    left: bool,
    /// Show whole words rather than characters
    #[arg(long)]
    words: bool,
    #[command(flatten)]
    limit: Limit<20>,
    #[command(flatten)]
    json: Json,
}

impl Next {
    pub fn run(self) -> Result<()> {
        let corpus = self.corpus.open()?;
        let options = NextOptions::new().left(self.left).words(self.words).limit(self.limit.get());
        let mut printer = self.json.printer().with_headings();
        for next in Model::new(corpus.clone()).next(&self.context, &options, &Limits::new())? {
            printer.row(&[
                field("text", next.text),
                field("count", next.count),
                field("probability", next.probability),
                field("context", next.context),
            ])?;
        }
        printer.finish()?;
        self.corpus.report(&corpus);
        Ok(())
    }
}
