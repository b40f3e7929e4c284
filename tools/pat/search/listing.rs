//! How `find` and `range` print hits.

use patforest::search::Hits;

use crate::cli::{Cell, Json, Limit, Result, field};

#[derive(clap::Args)]
pub struct Listing {
    /// Show N characters on each side of a hit
    #[arg(short = 'C', long, value_name = "N", default_value_t = 30)]
    context: usize,
    #[command(flatten)]
    pub limit: Limit<0>,
    #[command(flatten)]
    pub json: Json,
}

impl Listing {
    /// Prints `hits`, and tells how many that were.
    pub fn print(&self, hits: Hits) -> Result<u64> {
        let mut printer = self.json.printer();
        for hit in hits.context(self.context).take(self.limit.get()) {
            let hit = hit?;
            printer.row(&[
                field("doc", Cell::Name(&hit.doc)),
                field("offset", hit.offset).except_terminal(),
                field("end", hit.end).except_terminal(),
                field("line", hit.line),
                field("match", &hit.text).except_terminal(),
                field("before", &hit.before).except_terminal(),
                field("after", &hit.after).except_terminal(),
                field("match", Cell::Match(&hit.before, &hit.text, &hit.after)).terminal_only(),
            ])?;
        }
        printer.finish()
    }
}
