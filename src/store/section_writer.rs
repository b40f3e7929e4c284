//! Turns a stream of bytes into a section: gathers small writes, and sums pages as they pass.

use super::section::checksum;
use super::{Checksums, Entry, PAGE, Tag};
use crate::Result;

/// Bytes gathered before a write; a whole number of pages.
const BUFFER: usize = 2 << 20;

/// A section being written. Its calls take a `sink` that writes bytes at an offset of the file.
#[derive(Debug)]
pub struct SectionWriter {
    tag: Tag,
    checksums: Checksums,
    offset: u64,
    written: u64,
    buffer: Vec<u8>,
    table: Vec<u8>,
}

impl SectionWriter {
    pub fn new(tag: Tag, checksums: Checksums, offset: u64) -> Self {
        Self { tag, checksums, offset, written: 0, buffer: Vec::new(), table: Vec::new() }
    }

    pub fn write(
        &mut self,
        mut bytes: &[u8],
        sink: impl Fn(u64, &[u8]) -> Result<()>,
    ) -> Result<()> {
        loop {
            // Writes end on multiples of the buffer's size in the file, which lets the kernel
            // cache them in huge pages.
            let at = self.offset + self.written;
            let full = BUFFER - (at % BUFFER as u64) as usize;
            let Some((head, rest)) = bytes.split_at_checked(full - self.buffer.len()) else {
                self.buffer.extend_from_slice(bytes);
                return Ok(());
            };
            let block = if self.buffer.is_empty() {
                head
            } else {
                self.buffer.extend_from_slice(head);
                &self.buffer
            };
            extend_table(&mut self.table, self.checksums, block);
            sink(at, block)?;
            self.written += full as u64;
            self.buffer.clear();
            bytes = rest;
        }
    }

    pub fn finish(mut self, sink: impl Fn(u64, &[u8]) -> Result<()>) -> Result<Entry> {
        let length = self.written + self.buffer.len() as u64;
        let entry = Entry::new(self.tag, self.checksums, self.offset, length);
        extend_table(&mut self.table, self.checksums, &self.buffer);
        self.buffer.append(&mut self.table);
        self.buffer.resize((entry.span() - self.written) as usize, 0);
        if !self.buffer.is_empty() {
            sink(self.offset + self.written, &self.buffer)?;
        }
        Ok(entry)
    }
}

fn extend_table(table: &mut Vec<u8>, checksums: Checksums, pages: &[u8]) {
    if checksums == Checksums::Table {
        for page in pages.chunks(PAGE) {
            table.extend(checksum(page, table.len() / 4));
        }
    }
}
