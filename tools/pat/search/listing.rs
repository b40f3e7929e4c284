//! How `find` and `range` print hits.

use std::sync::mpsc;
use std::{panic, thread};

use patforest::search::{Hit, Hits};

use crate::cli::{Cell, Field, Json, Limit, Printer, Result, field};

/// The hits that are printed as they come, and the size of each batch of the rest.
const FIRST_HITS: usize = 4096;
const BATCH_BYTES: usize = 256 << 10;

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
        let mut hits = hits.context(self.context).take(self.limit.get()).peekable();
        for hit in hits.by_ref().take(FIRST_HITS) {
            printer.row(&row(&hit?))?;
        }
        if hits.peek().is_some() {
            print_many(hits, &mut printer)?;
        }
        printer.finish()
    }
}

/// Printing a hit costs as much as finding it, so a second thread does that.
fn print_many(
    mut hits: impl Iterator<Item = patforest::Result<Hit>>,
    printer: &mut Printer,
) -> Result<()> {
    let (to_print, batches) = mpsc::sync_channel::<Vec<Hit>>(2);
    // Hits go back to be dropped, since an allocator is slow to free another thread's memory.
    let (to_drop, printed) = mpsc::channel();
    thread::scope(|scope| {
        let printing = thread::Builder::new().spawn_scoped(scope, move || -> Result<()> {
            for batch in batches {
                batch.iter().try_for_each(|hit| printer.row(&row(hit)))?;
                _ = to_drop.send(batch);
            }
            Ok(())
        })?;
        let mut outcome = Ok(());
        while outcome.is_ok() {
            let (mut batch, mut old) = (Vec::new(), printed.try_recv().unwrap_or_default());
            let mut bytes = 0;
            while bytes < BATCH_BYTES
                && let Some(hit) = hits.next()
            {
                drop(old.pop());
                outcome = hit.map(|hit| {
                    bytes += size_of::<Hit>() + hit.before.len() + hit.text.len() + hit.after.len();
                    batch.push(hit);
                });
            }
            if batch.is_empty() || to_print.send(batch).is_err() {
                break;
            }
        }
        drop(to_print);
        printing.join().unwrap_or_else(|panic| panic::resume_unwind(panic))?;
        Ok(outcome?)
    })
}

fn row(hit: &Hit) -> [Field<'_>; 8] {
    [
        field("doc", Cell::Name(&hit.doc)),
        field("offset", hit.offset).except_terminal(),
        field("end", hit.end).except_terminal(),
        field("line", hit.line),
        field("match", &hit.text).except_terminal(),
        field("before", &hit.before).except_terminal(),
        field("after", &hit.after).except_terminal(),
        field("match", Cell::Match(&hit.before, &hit.text, &hit.after)).terminal_only(),
    ]
}
