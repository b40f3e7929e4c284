//! `pat find`

use patforest::index::Index;
use patforest::search::{Filter, Limits};

use super::Mode;
use super::listing::Listing;
use crate::cli::{Cell, Outcome, Result, field};
use crate::index::IndexArgs;

/// List the hits of a pattern in document order, or the documents that have it
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("by_document").multiple(true))]
#[command(after_help = r"Examples:
  pat find books.pat 'white whale' --context 20 --limit 10
  pat find books.pat -i --regex 'harpoon\w*'
  pat find books.pat --count whale --or leviathan --and Ahab --not Jonah")]
pub struct Find {
    #[command(flatten)]
    index: IndexArgs,
    /// What to find
    pattern: String,
    #[command(flatten)]
    mode: Mode,
    /// List documents rather than hits
    #[arg(short = 'l', long, group = "by_document")]
    documents: bool,
    /// List documents, each with its number of hits
    #[arg(short, long, group = "by_document")]
    count: bool,
    /// Also list the documents that have this pattern instead; may be repeated
    #[arg(long, value_name = "PATTERN", requires = "by_document")]
    or: Vec<String>,
    /// List only the documents that have this pattern too; may be repeated
    #[arg(long, value_name = "PATTERN", requires = "by_document")]
    and: Vec<String>,
    /// List only the documents that lack this pattern; may be repeated
    #[arg(long, value_name = "PATTERN", requires = "by_document")]
    not: Vec<String>,
    /// Scan on N threads [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    #[command(flatten)]
    listing: Listing,
}

impl Find {
    pub fn run(self) -> Result<Outcome> {
        let index = self.index.open()?;
        self.mode.check_start(&index, &self.pattern);
        let rows = match self.documents || self.count {
            true => self.list_documents(&index)?,
            false => {
                self.listing.print(index.find(&self.mode.query(&self.pattern)?, &self.limits()))?
            }
        };
        self.index.report(&index);
        Ok(Outcome::found(rows > 0))
    }

    fn limits(&self) -> Limits {
        Limits::new().threads(self.threads.unwrap_or(0))
    }

    fn list_documents(&self, index: &Index) -> Result<u64> {
        let counts = self.count || self.listing.json.json;
        let mut filter = Filter::new().counts(counts).any(self.mode.query(&self.pattern)?);
        let roles: [fn(_, _) -> _; 3] = [Filter::any, Filter::all, Filter::none];
        for (patterns, add) in [&self.or, &self.and, &self.not].into_iter().zip(roles) {
            for pattern in patterns {
                filter = add(filter, self.mode.query(pattern)?);
            }
        }
        let mut printer = self.listing.json.printer();
        for found in index.find_documents(&filter, &self.limits()).take(self.listing.limit.get()) {
            let found = found?;
            let row = [field("doc", Cell::Name(&found.doc)), field("count", found.count)];
            printer.row(if counts { &row } else { &row[..1] })?;
        }
        printer.finish()
    }
}
