//! `pat range`

use patforest::search::{Limits, Query};

use super::listing::Listing;
use crate::cli::{Outcome, Result, field};
use crate::index::IndexArgs;

/// List the places where the text sorts between two bounds, in document order
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat range logs.pat 2024-03-01 2024-04-01
  pat range books.pat abc acc --count")]
pub struct Range {
    #[command(flatten)]
    index: IndexArgs,
    /// The lower bound, which is included
    from: String,
    /// The upper bound, which is not
    to: String,
    /// Print only how many places there are
    #[arg(short, long)]
    count: bool,
    #[command(flatten)]
    listing: Listing,
}

impl Range {
    pub fn run(self) -> Result<Outcome> {
        let (query, index) = (Query::range(&self.from, &self.to)?, self.index.open()?);
        if self.count {
            let mut printer = self.listing.json.printer();
            printer.row(&[field("count", index.count_matches(&query, &Limits::new())?)])?;
            printer.finish()?;
        } else {
            self.listing.print(index.find(&query, &Limits::new()))?;
        }
        self.index.report(&index);
        Ok(Outcome::Done)
    }
}
