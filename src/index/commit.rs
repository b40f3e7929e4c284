//! Carries out a plan: writes the sections that the next commit lacks, then commits.

use std::sync::Arc;

use super::manifest::{LEAVES, ManifestWriter, REMOVED, TEXT, TOP};
use super::memory::Budget;
use super::plan::{Plan, Step};
use super::staged::Staged;
use super::volume_writer::VolumeWriter;
use crate::forest::{Forest, Planting, Points, Volume, stretches};
use crate::progress::Reporter;
use crate::store::{Checksums, Entry, Output, Pager, Section};
use crate::{Error, Result};

/// Each is a map in a reader and another in a writer, and Linux allows a process 65,530.
const MAX_SECTIONS: usize = 30_000;

/// One commit in the making.
pub struct Commit<'a> {
    pub output: &'a mut Output,
    pub pager: &'a Arc<Pager>,
    pub reporter: &'a Reporter,
    pub budget: Budget,
    pub points: Points,
    pub plan: &'a Plan,
    pub manifest: ManifestWriter,
    /// The bytes of text sorted so far.
    pub done: usize,
}

impl Commit<'_> {
    pub fn run(mut self, volumes: &[Staged]) -> Result<()> {
        if self.plan.start_over {
            self.output.start_over()?;
        }
        for step in &self.plan.steps {
            match step {
                Step::Keep { volume, shadows } => self.keep(&volumes[*volume], *shadows)?,
                Step::Rewrite(range) => self.rewrite(&volumes[range.clone()])?,
            }
        }
        self.manifest.commit(self.output, self.points)
    }

    fn keep(&mut self, staged: &Staged, kept_shadows: usize) -> Result<()> {
        let Volume { forest, documents, shadows } = &staged.volume;
        self.carry_forest(forest, &documents.section, documents.len())?;
        for shadow in &shadows[..kept_shadows] {
            self.carry_forest(&shadow.forest, &shadow.list, shadow.len())?;
        }
        let mut removed = staged.doomed.clone();
        for shadow in &shadows[kept_shadows..] {
            for index in 0..shadow.len() {
                removed.insert(shadow.document(index)?);
            }
        }
        if removed.is_empty() {
            return Ok(());
        }
        self.output.begin(TEXT, Checksums::Table);
        for &document in &removed {
            let span = documents.span(document)?;
            forest.text.scan(span.start..span.end + 1, |bytes| self.output.write(bytes))?;
        }
        let text = self.output.end_mapped(self.pager)?;
        let list: Vec<u8> =
            removed.iter().flat_map(|&document| (document as u32).to_le_bytes()).collect();
        let list = self.output.write_section(REMOVED, &list)?;
        self.plant(&text, [text.entry(), list], removed.len())
    }

    fn rewrite(&mut self, volumes: &[Staged]) -> Result<()> {
        let mut writer = VolumeWriter::new(self.pager.clone(), self.budget.table);
        let mut written = Vec::new();
        for staged in volumes {
            let Volume { forest, documents, .. } = &staged.volume;
            for document in staged.kept() {
                let document = document?;
                forest
                    .text
                    .scan(documents.span(document)?, |bytes| writer.write(self.output, bytes))?;
                written.extend(writer.end_document(self.output, Some(&documents.name(document)?))?);
            }
        }
        written.extend(writer.close(self.output)?);
        written.iter().try_for_each(
            |Staged { volume: Volume { forest, documents, .. }, .. }| {
                self.plant(
                    &forest.text,
                    [forest.text.entry(), documents.section.entry()],
                    documents.len(),
                )
            },
        )
    }

    /// Lists a forest whose text was written before this commit began.
    fn carry_forest(&mut self, forest: &Forest, table: &Section, documents: usize) -> Result<()> {
        let [text, table] = [self.carry(&forest.text)?, self.carry(table)?];
        if forest.segments.is_empty() {
            return self.plant(&forest.text, [text, table], documents);
        }
        self.manifest.forest(text, table, documents, forest.segments.len());
        for segment in &forest.segments {
            let (leaves, top) = (self.carry(&segment.leaves)?, self.carry(&segment.top.section)?);
            self.manifest.segment(segment.shape(), leaves, top);
        }
        Ok(())
    }

    fn carry(&mut self, section: &Section) -> Result<Entry> {
        if self.plan.start_over { self.output.copy(section) } else { Ok(section.entry()) }
    }

    /// Lists a new forest, and sorts and writes its segments.
    fn plant(
        &mut self,
        source: &Section,
        [text, table]: [Entry; 2],
        documents: usize,
    ) -> Result<()> {
        let stretches = stretches(source, self.budget.segment)?;
        if self.manifest.sections() + 2 * stretches.len() > MAX_SECTIONS {
            let limit =
                format_args!("{} a file; raise --memory, or use several files", MAX_SECTIONS / 2);
            return Err(
                Error::too_large("the number of segments", limit).in_file(self.output.path())
            );
        }
        self.manifest.forest(text, table, documents, stretches.len());
        for stretch in stretches {
            self.report();
            self.done += stretch.len();
            let planting = Planting::sort(source, stretch, self.points)?;
            let shape = planting.shape();
            self.output.begin(LEAVES, Checksums::Inline);
            let top = planting.grow(|pages| self.output.write(pages))?;
            let (leaves, top) = (self.output.end()?, self.output.write_section(TOP, &top)?);
            self.manifest.segment(shape, leaves, top);
        }
        self.report();
        Ok(())
    }

    fn report(&self) {
        self.reporter.report("sorting", self.done as u64, self.plan.work.max(self.done) as u64);
    }
}
