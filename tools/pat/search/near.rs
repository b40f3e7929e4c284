//! `pat near`

use patforest::search::Limits;

use super::Mode;
use crate::cli::{Cell, Json, Limit, Outcome, Result, field};
use crate::index::IndexArgs;

/// List the places where two patterns are close together
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat near books.pat Ahab whale --within 40
  pat near books.pat -i white whale --within 10 --ordered")]
pub struct Near {
    #[command(flatten)]
    index: IndexArgs,
    /// One pattern
    a: String,
    /// The other
    b: String,
    /// Allow at most N characters between the two
    #[arg(long, value_name = "N")]
    within: usize,
    /// Require A to come before B
    #[arg(long)]
    ordered: bool,
    #[command(flatten)]
    mode: Mode,
    #[command(flatten)]
    limit: Limit<0>,
    #[command(flatten)]
    json: Json,
}

impl Near {
    pub fn run(self) -> Result<Outcome> {
        let (a, b) = (self.mode.query(&self.a)?, self.mode.query(&self.b)?);
        let (index, mut printer) = (self.index.open()?, self.json.printer().with_headings());
        let pairs = index.near(&a, &b, self.within, &Limits::new()).ordered(self.ordered);
        for pair in pairs.take(self.limit.get()) {
            let pair = pair?;
            printer.row(&[
                field("doc", Cell::Name(&pair.doc)),
                field("offset", pair.offset).except_terminal(),
                field("other_offset", pair.other_offset).except_terminal(),
                field("gap", pair.gap),
                field("line", pair.line),
                field("text", &pair.text),
            ])?;
        }
        let rows = printer.finish()?;
        self.index.report(&index);
        Ok(Outcome::found(rows > 0))
    }
}
