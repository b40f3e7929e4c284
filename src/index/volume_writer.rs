//! Streams documents into new volumes, which are sorted at the next commit.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::manifest::{DOCUMENTS, TEXT};
use super::staged::Staged;
use crate::Result;
use crate::forest::{Documents, DocumentsWriter, END, Forest, Volume};
use crate::store::{Checksums, Output, Pager};

/// The volume whose text is being written. No other section may be begun until it is closed.
#[derive(Debug)]
pub struct VolumeWriter {
    pager: Arc<Pager>,
    table_limit: usize,
    table: Option<DocumentsWriter>,
    doomed: BTreeSet<usize>,
}

impl VolumeWriter {
    pub fn new(pager: Arc<Pager>, table_limit: usize) -> Self {
        Self { pager, table_limit, table: None, doomed: BTreeSet::new() }
    }

    /// Adds `bytes` to the document being written.
    pub fn write(&mut self, output: &mut Output, bytes: &[u8]) -> Result<()> {
        let table = self.table.get_or_insert_with(|| {
            output.begin(TEXT, Checksums::Table);
            DocumentsWriter::default()
        });
        table.pass(bytes);
        output.write(bytes)
    }

    /// Ends the document being written, and the volume too if its table is full. A document with
    /// no name is one that failed, and is never committed.
    pub fn end_document(
        &mut self,
        output: &mut Output,
        name: Option<&str>,
    ) -> Result<Option<Staged>> {
        self.write(output, &[END])?;
        let table = self.table.as_mut().expect("a write opens the volume");
        let document = table.push(name.unwrap_or_default());
        self.doomed.extend(name.is_none().then_some(document as usize));
        if table.size() < self.table_limit { Ok(None) } else { self.close(output) }
    }

    /// Dooms the documents called `name`, and tells whether there were any.
    pub fn doom(&mut self, name: &str) -> bool {
        let before = self.doomed.len();
        let named = self.table.iter_mut().flat_map(|table| table.named(name));
        self.doomed.extend(named.map(|document| document as usize));
        self.doomed.len() > before
    }

    /// Ends the volume, if one was begun.
    pub fn close(&mut self, output: &mut Output) -> Result<Option<Staged>> {
        let Some(table) = self.table.take() else { return Ok(None) };
        let (text, count) = (output.end_mapped(&self.pager)?, table.len());
        output.begin(DOCUMENTS, Checksums::Table);
        table.finish(|bytes| output.write(bytes))?;
        let documents = Documents::new(output.end_mapped(&self.pager)?, text.clone(), count)?;
        let forest = Forest { text, segments: Vec::new() };
        let volume = Volume { forest, documents, shadows: Vec::new() };
        Ok(Some(Staged { volume, doomed: std::mem::take(&mut self.doomed) }))
    }
}
