//! The inside of a text index. Its slots are those of the top trees, numbered through all segments.

mod graph;

use std::ops::Range;

use super::{Graph, Record, Structure};
use crate::Result;
use crate::forest::{END, Segment};
use crate::index::Index;
use crate::store::{Section, Snapshot};

/// The bytes of a sistring that are shown.
const PREVIEW: usize = 24;

pub fn open(snapshot: &Snapshot) -> Result<Box<dyn Structure>> {
    Ok(Box::new(Index::of(vec![snapshot.clone()])?))
}

impl Structure for Index {
    fn describe(&self) -> Result<Record> {
        let volumes = self.volumes().iter().enumerate().flat_map(|(number, volume)| {
            volume
                .forests()
                .flat_map(move |(forest, _)| forest.segments.iter().map(move |_| number))
        });
        let (mut rows, mut first_slot) = (Vec::new(), 0);
        for (number, ((segment, weight), volume)) in self.segments().iter().zip(volumes).enumerate()
        {
            let place = Record::default()
                .with("segment", number)
                .with("volume", volume)
                .with("shadow", *weight < 0)
                .with("first_slot", first_slot);
            rows.push(place.followed_by(describe_segment(segment)?));
            first_slot += segment.pages();
        }
        let stored: usize = self.volumes().iter().map(|volume| volume.documents.len()).sum();
        Ok(Record::default()
            .with("points", self.points().to_string())
            .with("documents", self.document_count())
            .with("removed_documents", stored as u64 - self.document_count())
            .with("text_bytes", self.text_bytes())
            .with("volumes", self.volumes().len())
            .with("slots", first_slot)
            .with("segments", rows))
    }

    fn verify(&self) -> Result<()> {
        Index::verify(self)
    }

    fn slots(&self, range: Range<u64>) -> Result<Vec<Record>> {
        let (mut rows, mut first) = (Vec::new(), 0);
        for (number, (segment, _)) in self.segments().iter().enumerate() {
            let within = |slot: u64| (slot as usize).saturating_sub(first).min(segment.pages());
            for page in within(range.start)..within(range.end) {
                let slot = segment.top.slot(page)?;
                let position = segment.in_text(slot.position())?;
                let link = |link: u32| (link != 0).then_some(first + link as usize);
                let row = Record::default()
                    .with("slot", first + page)
                    .with(
                        "offset",
                        segment.top.section.entry().offset() as usize
                            + segment.top.slot_offset(page),
                    )
                    .with("segment", number)
                    .with("bit", (page > 0).then_some(slot.bit().0))
                    .with("left", link(slot.left.get()))
                    .with("right", link(slot.right.get()))
                    .with("page", file_page(segment, page))
                    .with("position", position);
                rows.push(row.with("text", preview(segment, position)?));
            }
            first += segment.pages();
        }
        Ok(rows)
    }

    fn page(&self, section: &Section, page: usize) -> Result<Option<Record>> {
        let mut segments = self.segments().iter().map(|(segment, _)| segment).enumerate();
        let Some((number, segment)) =
            segments.find(|(_, segment)| segment.leaves.entry() == section.entry())
        else {
            return Ok(None);
        };
        let leaf = segment.leaf(page)?;
        let row = |entry: usize| {
            let position = segment.in_text(leaf.position(entry))?;
            Ok(Record::default()
                .with("rank", page * segment.layout.capacity + entry)
                .with("bit", (entry > 0).then_some(leaf.decision(entry).0))
                .with("saturated", entry > 0 && leaf.decision(entry) >= leaf.horizon())
                .with("position", position)
                .with("text", preview(segment, position)?))
        };
        Ok(Some(
            Record::default()
                .with("segment", number)
                .with("base_bit", leaf.base.0)
                .with("next_bit", leaf.next.0)
                .with("entries", (0..leaf.entries).map(row).collect::<Result<Vec<_>>>()?),
        ))
    }

    fn graph(&self, prefix: &str, limit: usize) -> Result<Graph> {
        graph::draw(self, prefix, limit)
    }
}

fn describe_segment(segment: &Segment) -> Result<Record> {
    let (sistrings, pages) = (segment.all().len(), segment.pages());
    Ok(Record::default()
        .with("start", segment.stretch.start)
        .with("end", segment.stretch.end)
        .with("sistrings", sistrings)
        .with("position_bits", segment.layout.width)
        .with("pages", pages)
        .with("fill", sistrings as f64 / (pages * segment.layout.capacity).max(1) as f64)
        .with("top_bytes", segment.top.section.len())
        .with("top_depth", segment.top.depth()?))
}

/// The number in the file of a segment's leaf page.
fn file_page(segment: &Segment, page: usize) -> usize {
    segment.leaves.entry().offset() as usize / crate::store::PAGE + page
}

/// The start of the sistring at `position`, up to its document's end.
fn preview(segment: &Segment, position: usize) -> Result<String> {
    let bytes = segment.text_at(position, PREVIEW)?;
    let text = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    Ok(if bytes.get(text.len()) == Some(&END) { text.into() } else { format!("{text}…") })
}
