//! `pat repeats`

use patforest::search::{Limits, Place, RepeatOptions};

use super::excerpt::excerpt;
use crate::cli::progress::Bar;
use crate::cli::{Cell, Json, Limit, Outcome, Result, field};
use crate::common::size;
use crate::index::IndexArgs;

/// The places of a repeat that a terminal shows.
const SHOWN: usize = 3;

/// List the maximal repeats, longest first, with their places
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat repeats books.pat --limit 1
  pat repeats code.pat --min-length 500 --min-count 3 --limit 0 --json")]
pub struct Repeats {
    #[command(flatten)]
    index: IndexArgs,
    /// List only repeats of at least N characters
    #[arg(long, value_name = "N", default_value_t = 1)]
    min_length: usize,
    /// List only repeats that occur at least N times
    #[arg(long, value_name = "N", default_value_t = 2)]
    min_count: u64,
    /// Refuse to use more than SIZE of memory [default: 3/4 of the machine's or container's]
    #[arg(long, value_name = "SIZE", value_parser = size::parse)]
    memory: Option<u64>,
    #[command(flatten)]
    limit: Limit<20>,
    #[command(flatten)]
    json: Json,
}

impl Repeats {
    pub fn run(self) -> Result<Outcome> {
        let options = RepeatOptions::new().min_length(self.min_length).min_count(self.min_count);
        let options = options.limit(self.limit.get()).on_progress(Bar::items().callback());
        let limits = self.memory.into_iter().fold(Limits::new(), Limits::memory);
        let (index, mut printer) = (self.index.open()?, self.json.printer().with_headings());
        for repeat in index.repeats(&options, &limits)? {
            let repeat = repeat?;
            printer.row(&[
                field("text", &repeat.text).except_terminal(),
                field("count", repeat.count),
                field("length", repeat.length),
                field("hits", Cell::List(repeat.hits.iter().map(cell).collect())).except_terminal(),
                field("hits", summary(&repeat.hits)).terminal_only(),
                field("text", excerpt(&repeat.text)).terminal_only(),
            ])?;
        }
        printer.finish()?;
        self.index.report(&index);
        Ok(Outcome::Done)
    }
}

fn cell(place: &Place) -> Cell<'_> {
    Cell::Object(vec![
        field("doc", &place.doc),
        field("offset", place.offset),
        field("end", place.end).json_only(),
        field("line", place.line).json_only(),
    ])
}

fn summary(places: &[Place]) -> String {
    let shown = places.iter().take(SHOWN).map(|place| format!("{}:{}", place.doc, place.line));
    shown.chain((places.len() > SHOWN).then(|| "…".into())).collect::<Vec<_>>().join(" ")
}
