//! Streams rows to standard output, in the order given and in bounded memory.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use super::row::{self, Field, Format};
use super::{Result, progress};
use crate::common::exit::on_stdout;
use crate::common::table::{self, Entry, Table};

const BUFFER_BYTES: usize = 64 << 10;
/// A terminal's rows are aligned in instalments of this many, or of as many as came in this time.
const INSTALMENT: (usize, Duration) = (1000, Duration::from_millis(250));

/// Rows that are formatted but not yet printed. Any thread can fill its own, from
/// [`Printer::rows`], and hand it to [`Printer::write`].
#[derive(Debug)]
pub struct Rows {
    format: Format,
    bytes: Vec<u8>,
    entries: Vec<Vec<Entry>>,
    headings: Vec<Entry>,
    count: u64,
}

impl Rows {
    fn new(format: Format) -> Self {
        Self { format, bytes: Vec::new(), entries: Vec::new(), headings: Vec::new(), count: 0 }
    }

    #[inline]
    pub fn push(&mut self, fields: &[Field]) {
        match self.format {
            Format::Piped => row::write_piped(&mut self.bytes, fields),
            Format::Json => {
                row::write_json(&mut self.bytes, fields);
                self.bytes.push(b'\n');
            }
            Format::Terminal => self.lay_out(fields),
        }
        self.count += 1;
    }

    fn lay_out(&mut self, fields: &[Field]) {
        let mut entries = Vec::new();
        row::lay_out(fields, &mut |name, entry| {
            if self.count == 0 {
                self.headings.push(entry.heading(name));
            }
            entries.push(entry);
        });
        self.entries.push(entries);
    }
}

/// The one writer of results. Rows that came before an error are printed when it is dropped.
#[derive(Debug)]
pub struct Printer {
    rows: Rows,
    table: Table,
    wants_headings: bool,
    /// When the oldest row that waits for a terminal came.
    since: Option<Instant>,
    is_terminal: bool,
}

impl Printer {
    pub fn new(json: bool) -> Self {
        let is_terminal = io::stdout().is_terminal();
        let plain = if is_terminal { Format::Terminal } else { Format::Piped };
        let rows = Rows::new(if json { Format::Json } else { plain });
        let table = Table::new(table::wants_colour());
        Self { rows, table, wants_headings: false, since: None, is_terminal }
    }

    /// Puts the names of the fields above their columns, on a terminal.
    pub fn with_headings(mut self) -> Self {
        self.wants_headings = true;
        self
    }

    #[inline]
    pub fn row(&mut self, fields: &[Field]) -> Result<()> {
        self.rows.push(fields);
        self.flush_if_due()
    }

    /// An empty buffer in this printer's format.
    pub fn rows(&self) -> Rows {
        Rows::new(self.rows.format)
    }

    /// Prints `rows` after those printed so far.
    pub fn write(&mut self, mut rows: Rows) -> Result<()> {
        if self.rows.count == 0 {
            self.rows.headings = rows.headings;
        }
        self.rows.count += rows.count;
        self.rows.entries.append(&mut rows.entries);
        self.rows.bytes.append(&mut rows.bytes);
        self.flush_if_due()
    }

    /// Prints what waits. Call it before blocking on input, so that answers do not lag questions.
    pub fn flush(&mut self) -> Result<()> {
        if !self.rows.entries.is_empty() {
            if std::mem::take(&mut self.wants_headings) {
                self.table.push(self.rows.headings.drain(..));
            }
            self.rows.entries.drain(..).for_each(|row| self.table.push(row));
            self.rows.bytes = self.table.render().into_bytes();
        }
        let write = || io::stdout().write_all(&self.rows.bytes);
        let written = if self.is_terminal { progress::suspend(write) } else { write() };
        self.rows.bytes.clear();
        self.since = None;
        written.map_err(on_stdout)
    }

    /// Prints what waits, and tells how many rows there were in all.
    pub fn finish(mut self) -> Result<u64> {
        self.flush().map(|()| self.rows.count)
    }

    #[inline]
    fn flush_if_due(&mut self) -> Result<()> {
        let is_due = self.rows.bytes.len() >= BUFFER_BYTES
            || self.is_terminal
                && (self.rows.entries.len() >= INSTALMENT.0
                    || self.since.get_or_insert_with(Instant::now).elapsed() >= INSTALMENT.1);
        if is_due { self.flush() } else { Ok(()) }
    }
}

impl Drop for Printer {
    fn drop(&mut self) {
        // Only a run that is already failing has rows left here.
        let _ = self.flush();
    }
}
