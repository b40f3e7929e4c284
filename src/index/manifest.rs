//! The manifest: the metadata that says which sections make up which forest.
//!
//! Forests are listed in document order, each shadow after its volume. A forest takes the next
//! sections of the directory: its text, its table or list of documents, then the leaves and the
//! top of each segment.

use zerocopy::little_endian::U32;
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout};

use crate::Result;
use crate::forest::{Documents, Forest, Points, Segment, Shadow, Shape, Volume};
use crate::store::{Entry, Output, Section, Snapshot, Tag};

pub const TEXT: Tag = *b"TEXT";
pub const DOCUMENTS: Tag = *b"DOCS";
pub const REMOVED: Tag = *b"GONE";
pub const LEAVES: Tag = *b"LEAF";
pub const TOP: Tag = *b"TOPS";

#[derive(FromBytes, Immutable, IntoBytes, KnownLayout)]
#[repr(C)]
struct Header {
    points: U32,
    forests: U32,
}

/// Followed by the shape of each segment.
#[derive(FromBytes, Immutable, IntoBytes, KnownLayout)]
#[repr(C)]
struct ForestRecord {
    documents: U32,
    segments: U32,
}

/// The points and the volumes of a text index. No page of a section is read.
pub fn read(snapshot: &Snapshot) -> Result<(Points, Vec<Volume>)> {
    let (header, records) = snapshot.metadata::<Header>()?;
    let mut reader = Reader { snapshot, records, sections: snapshot.sections().iter() };
    let points = Points::from_code(header.points.get());
    let points = points.ok_or_else(|| snapshot.damaged("the manifest names unknown points"))?;
    let mut volumes: Vec<Volume> = Vec::new();
    for _ in 0..header.forests.get() {
        let record: ForestRecord = reader.record()?;
        let (text, table) = (reader.section(&[TEXT])?, reader.section(&[DOCUMENTS, REMOVED])?);
        let forest = reader.forest(text.clone(), record.segments.get())?;
        if table.entry().tag == DOCUMENTS {
            let documents = Documents::new(table, text, record.documents.get())?;
            volumes.push(Volume { forest, documents, shadows: Vec::new() });
        } else {
            let shadow = Shadow { forest, list: table };
            match volumes.last_mut() {
                Some(volume) if shadow.len() == record.documents.get() as usize => {
                    volume.shadows.push(shadow)
                }
                _ => return Err(snapshot.damaged("a shadow does not fit its volume")),
            }
        }
    }
    Ok((points, volumes))
}

struct Reader<'a> {
    snapshot: &'a Snapshot,
    records: &'a [u8],
    sections: std::slice::Iter<'a, Section>,
}

impl Reader<'_> {
    fn record<T: FromBytes>(&mut self) -> Result<T> {
        let (record, rest) = T::read_from_prefix(self.records)
            .map_err(|_| self.snapshot.damaged("the manifest is cut off"))?;
        self.records = rest;
        Ok(record)
    }

    /// The next section, passing over any that a later release added.
    fn section(&mut self, tags: &[Tag]) -> Result<Section> {
        let known = [TEXT, DOCUMENTS, REMOVED, LEAVES, TOP];
        let next = self.sections.find(|section| known.contains(&section.entry().tag));
        next.filter(|section| tags.contains(&section.entry().tag))
            .cloned()
            .ok_or_else(|| self.snapshot.damaged("the directory does not fit the manifest"))
    }

    fn forest(&mut self, text: Section, count: u32) -> Result<Forest> {
        let mut segments = Vec::new();
        for _ in 0..count {
            let (shape, leaves, top) =
                (self.record()?, self.section(&[LEAVES])?, self.section(&[TOP])?);
            segments.push(Segment::new(text.clone(), shape, leaves, top)?);
        }
        let covered = segments.iter().try_fold(0, |end, Segment { stretch, .. }| {
            (stretch.start == end).then_some(stretch.end)
        });
        match covered == Some(text.len()) {
            true => Ok(Forest { text, segments }),
            false => Err(text.damaged("the segments do not cover the text")),
        }
    }
}

/// The manifest and the directory of the next commit.
#[derive(Debug, Default)]
pub struct ManifestWriter {
    forests: u32,
    records: Vec<u8>,
    entries: Vec<Entry>,
}

impl ManifestWriter {
    /// Lists a forest. That many calls of [`Self::segment`] must follow.
    pub fn forest(&mut self, text: Entry, table: Entry, documents: usize, segments: usize) {
        let record = ForestRecord {
            documents: (documents as u32).into(),
            segments: (segments as u32).into(),
        };
        self.forests += 1;
        self.records.extend(record.as_bytes());
        self.entries.extend([text, table]);
    }

    pub fn segment(&mut self, shape: Shape, leaves: Entry, top: Entry) {
        self.records.extend(shape.as_bytes());
        self.entries.extend([leaves, top]);
    }

    /// How many sections are listed so far.
    pub fn sections(&self) -> usize {
        self.entries.len()
    }

    pub fn commit(self, output: &mut Output, points: Points) -> Result<()> {
        let header = Header { points: (points as u32).into(), forests: self.forests.into() };
        output.commit(&self.entries, &[header.as_bytes(), &self.records].concat())
    }
}
