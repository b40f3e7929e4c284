//! `pat correct --text`

use std::io::{self, IsTerminal, Write};

use patforest::correct::{CorrectOptions, Corrector};
use patforest::input::Source;

use crate::cli::{Json, Result, field, progress};
use crate::common::escape;
use crate::common::exit::on_stdout;

/// Prints `source` corrected, as it comes.
pub fn print(
    corrector: &Corrector,
    mut source: Source,
    options: &CorrectOptions,
    json: &Json,
) -> Result<()> {
    if !json.json && !io::stdout().is_terminal() {
        source = source.keep_line_ends();
    }
    let (mut printer, mut number) = (json.printer(), 0u64);
    let mut correct = |lines: &str| {
        let corrected = corrector.correct_text(lines, options)?;
        if !json.json {
            return write(&corrected).map_err(on_stdout);
        }
        for line in corrected.lines() {
            number += 1;
            printer.row(&[field("line", number), field("text", line)])?;
        }
        printer.flush()
    };
    // Chunks rather than lines, which would not tell whether the last one has an end.
    let mut held = String::new();
    while let Some(chunk) = source.next_chunk()? {
        let seen = held.len();
        held += chunk;
        // A word that a hyphen breaks is corrected with both its lines in sight.
        let mut ends = held[seen..].rmatch_indices(['\n', '\r']).map(|(at, _)| seen + at + 1);
        let is_between_words = |&end: &usize| {
            let line = held[..end - 1].strip_suffix('\r').unwrap_or(&held[..end - 1]);
            !line.ends_with(['-', '\u{AD}'])
        };
        if let Some(end) = ends.find(is_between_words) {
            correct(held.drain(..end).as_str())?;
        }
    }
    correct(&held)
}

fn write(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    match out.is_terminal() {
        true => progress::suspend(|| out.write_all(escape::terminal_document(text).as_bytes())),
        false => out.write_all(text.as_bytes()),
    }?;
    out.flush()
}
