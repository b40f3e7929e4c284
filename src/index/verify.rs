//! Checks every invariant of a text index.
//!
//! Tables and segments follow from the text and the names alone, so each is made again and
//! compared. That takes linear time however repetitive the text, and the memory of a build.

use std::collections::BTreeSet;

use super::{Document, Index};
use crate::Result;
use crate::forest::{DocumentsWriter, END, Forest, Planting, Points, Volume};
use crate::store::{PAGE, Section};
use crate::threads::with_threads;

impl Index {
    pub(crate) fn verify(&self) -> Result<()> {
        for volume in self.volumes() {
            verify_documents(volume)?;
            verify_shadows(volume)?;
            with_threads(0, || {
                volume.forests().try_for_each(|(forest, _)| verify_forest(forest, self.points()))
            })?;
        }
        Ok(())
    }
}

fn verify_documents(volume: &Volume) -> Result<()> {
    let (mut table, mut text) = (DocumentsWriter::default(), Expected::new(&volume.forest.text));
    for number in 0..volume.documents.len() {
        let document = Document::new(volume, number)?;
        for chunk in document.chunks() {
            table.pass(chunk?.as_bytes());
        }
        text.at = document.span().end;
        text.next(&[END])?;
        table.pass(&[END]);
        table.push(document.name());
        if table.size() > volume.documents.section.len() {
            return Err(volume.documents.section.damaged("the names take more room than it has"));
        }
    }
    text.end()?;
    let mut stored = Expected::new(&volume.documents.section);
    table.finish(|bytes| stored.next(bytes))?;
    stored.end()
}

fn verify_shadows(volume: &Volume) -> Result<()> {
    let mut removed = BTreeSet::new();
    for shadow in &volume.shadows {
        let (mut text, mut previous) = (Expected::new(&shadow.forest.text), None);
        for index in 0..shadow.len() {
            let document = shadow.document(index)?;
            if previous.replace(document) > Some(document) || !removed.insert(document) {
                return Err(shadow.list.damaged(format_args!(
                    "document {document} is out of order or removed twice"
                )));
            }
            let span = volume.documents.span(document)?;
            volume.forest.text.scan(span.start..span.end + 1, |bytes| text.next(bytes))?;
        }
        text.end()?;
    }
    Ok(())
}

fn verify_forest(forest: &Forest, points: Points) -> Result<()> {
    for segment in &forest.segments {
        let planting = Planting::sort(&forest.text, segment.stretch.clone(), points)?;
        if planting.shape() != segment.shape() {
            return Err(segment.leaves.damaged("the number of sistrings is not that of the text"));
        }
        let mut leaves = Expected::new(&segment.leaves);
        let top = planting.grow(|pages| leaves.next(pages))?;
        Expected::new(&segment.top.section).next(&top)?;
    }
    Ok(())
}

/// Compares a section, piece by piece, with what it should hold.
struct Expected<'a> {
    section: &'a Section,
    at: usize,
}

impl<'a> Expected<'a> {
    fn new(section: &'a Section) -> Self {
        Self { section, at: 0 }
    }

    fn next(&mut self, bytes: &[u8]) -> Result<()> {
        let stored = self.section.bytes(self.at..self.at + bytes.len())?;
        self.at += crate::text::common_prefix(stored, bytes);
        if stored == bytes { Ok(()) } else { self.differs() }
    }

    fn end(&self) -> Result<()> {
        if self.at == self.section.len() { Ok(()) } else { self.differs() }
    }

    fn differs(&self) -> Result<()> {
        let offset = self.section.entry().offset() as usize + self.at;
        let (page, byte) = (offset / PAGE, offset % PAGE);
        Err(self.section.damaged(format_args!(
            "byte {byte} of page {page} of the file does not follow from the text"
        )))
    }
}
