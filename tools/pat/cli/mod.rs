//! What every subcommand is made of: shared flags, rows of results, progress, warnings, signals.
//!
//! A subcommand flattens the groups of flags that it takes, and prints through a [`Printer`]:
//!
//! ```text
//! let mut printer = self.json.printer();
//! for (text, count) in results.take(self.limit.get()) {
//!     printer.row(&[field("text", text), field("count", count)])?;
//! }
//! printer.finish()?;
//! ```

mod args;
pub mod fan_out;
mod feed;
mod input;
pub mod manual;
mod printer;
pub mod progress;
mod row;
pub mod signals;

use std::fmt::Display;

pub use crate::common::exit::{Outcome, Result};
pub use args::{Also, Cache, Force, Json, Limit};
pub use feed::{Event, Feed};
pub use input::{Decode, Input, Records};
pub use printer::{Printer, Rows};
pub use row::{Cell, Field, field};

use crate::common::exit::say;

/// Refuses `-` as the name of a file to write, where it would not mean standard output.
pub fn refuse_dash(output: &std::path::Path) -> Result<()> {
    match output == "-" {
        true => Err("the output must be a file, not `-`; check the order of the arguments".into()),
        false => Ok(()),
    }
}

/// Warns on standard error.
pub fn warn(message: impl Display) {
    progress::suspend(|| say("pat: warning: ", message));
}

/// Tells the user something on standard error that is not a result.
pub fn note(message: impl Display) {
    progress::suspend(|| say("pat: ", message));
}
