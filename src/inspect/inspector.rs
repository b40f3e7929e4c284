//! Inspects the container, and hands the rest to the file's kind.

use std::fmt;
use std::fs::File;
use std::ops::Range;
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

use super::{Graph, Record, Structure, index, learner, lexicon, treebank};
use crate::error::InFile;
use crate::store::{Checksums, PAGE, Root, Roots, Snapshot, mapping};
use crate::{Error, Kind, ReadOptions, Result};

/// A view of a file's insides. It needs no more of the file to be sound than one root record.
pub struct Inspector {
    path: PathBuf,
    file: File,
    roots: Roots,
    options: ReadOptions,
}

impl Inspector {
    /// Opens a file of any kind.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &ReadOptions::new())
    }

    /// Opens a file of any kind, with options.
    pub fn open_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let path = path.as_ref().to_owned();
        let file = mapping::open(&path)?;
        Ok(Self { roots: Roots::read(&file, &path)?, path, file, options: options.clone() })
    }

    /// The version, the sections and the figures of the file's kind. Where damage stops the
    /// description, its last field is `damage`.
    pub fn describe(&self) -> Result<Record> {
        let root = &self.roots.latest;
        let record = Record::default()
            .with("kind", root.kind(&self.path)?.to_string())
            .with("version", root.version.get())
            .with("required_features", root.required.get())
            .with("optional_features", root.optional.get())
            .with("generation", root.generation.get())
            .with("bytes", root.length.get())
            .with("sound_roots", self.roots.copies.iter().flatten().count());
        let snapshot = match self.snapshot() {
            Ok(snapshot) => snapshot,
            Err(error) => return Ok(record.with("damage", error.to_string())),
        };
        let record = record.followed_by(describe_sections(&snapshot));
        Ok(match structure(&snapshot).and_then(|structure| structure.describe()) {
            Ok(inside) => record.followed_by(inside),
            Err(error) => record.with("damage", error.to_string()),
        })
    }

    /// Checks every checksum and every invariant. The error names the first place that fails.
    pub fn verify(&self) -> Result<()> {
        let snapshot = self.snapshot()?;
        if let Some(copy) = snapshot.roots().copies.iter().position(Option::is_none) {
            return Err(snapshot.damaged(format_args!(
                "the root record in page {copy} fails its checksum (the other copy is sound, and \
                 the next writer mends this one)"
            )));
        }
        snapshot.sections().iter().try_for_each(|section| section.verify())?;
        structure(&snapshot)?.verify()
    }

    /// Decodes the slots, or the trie nodes, whose numbers are in `range`.
    pub fn slots(&self, range: Range<u64>) -> Result<Vec<Record>> {
        structure(&self.snapshot()?)?.slots(range)
    }

    /// Decodes the `number`th 4 KiB page of the file. A page that is damaged, or has no structure
    /// of its own, comes as rows of bytes.
    pub fn page(&self, number: u64) -> Result<Record> {
        let size = self.file.metadata().in_file(&self.path)?.len();
        let pages = size.div_ceil(PAGE as u64);
        if number >= pages {
            let cause = format_args!("there is no page {number}: the last is {}", pages - 1);
            return Err(Error::invalid(cause).in_file(&self.path));
        }
        let offset = number * PAGE as u64;
        let mut record = Record::default().with("page", number).with("offset", offset);
        match self.decode(offset) {
            Ok((part, Some(decoded))) => return Ok(record.with("part", part).followed_by(decoded)),
            Ok((part, None)) => record = record.with("part", part),
            Err(error) => record = record.with("damage", error.to_string()),
        }
        let mut bytes = vec![0; PAGE.min((size - offset) as usize)];
        self.file.read_exact_at(&mut bytes, offset).in_file(&self.path)?;
        Ok(record.with("rows", hex_rows(offset, &bytes)))
    }

    /// The subtree under `prefix`, up to `limit` nodes.
    pub fn graph(&self, prefix: &str, limit: usize) -> Result<Graph> {
        structure(&self.snapshot()?)?.graph(prefix, limit)
    }

    fn snapshot(&self) -> Result<Snapshot> {
        Snapshot::open_any(&self.path, self.options.pager())
    }

    /// The part of the file that the page at `offset` is of, and its contents if they decode.
    fn decode(&self, offset: u64) -> Result<(String, Option<Record>)> {
        if let Some(copy) = self.roots.copies.get(offset as usize / PAGE) {
            let root = copy
                .ok_or_else(|| Error::damaged(&self.path, "this root record fails its checksum"))?;
            return Ok(("root record".into(), Some(describe_root(&root))));
        }
        let snapshot = self.snapshot()?;
        for section in snapshot.sections() {
            let entry = section.entry();
            let Some(start) = offset.checked_sub(entry.offset()).filter(|&at| at < entry.span())
            else {
                continue;
            };
            if start >= entry.length() {
                return Ok((format!("checksums of {entry}"), None));
            }
            let start = start as usize;
            section.bytes(start..start + 1)?;
            return Ok((entry.to_string(), structure(&snapshot)?.page(section, start / PAGE)?));
        }
        let directory = snapshot.root().directory.get()..snapshot.root().length.get();
        Ok((if directory.contains(&offset) { "directory" } else { "dead space" }.into(), None))
    }
}

impl fmt::Debug for Inspector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Inspector").field("path", &self.path).finish_non_exhaustive()
    }
}

fn structure(snapshot: &Snapshot) -> Result<Box<dyn Structure>> {
    match snapshot.kind() {
        Kind::Index => index::open(snapshot),
        Kind::Learner => learner::open(snapshot),
        Kind::Lexicon => lexicon::open(snapshot),
        Kind::Treebank => treebank::open(snapshot),
    }
}

fn describe_root(root: &Root) -> Record {
    Record::default()
        .with("version", root.version.get())
        .with("generation", root.generation.get())
        .with("bytes", root.length.get())
        .with("directory_offset", root.directory.get())
        .with("section_count", root.sections.get())
        .with("metadata_bytes", root.metadata_length.get())
}

fn describe_sections(snapshot: &Snapshot) -> Record {
    let entries = || snapshot.sections().iter().map(|section| section.entry());
    let live = entries().fold(2 * PAGE as u64, |sum, entry| sum.saturating_add(entry.span()));
    let rows: Vec<_> = entries()
        .map(|entry| {
            Record::default()
                .with("tag", entry.tag.escape_ascii().to_string())
                .with("offset", entry.offset())
                .with("page", entry.offset() / PAGE as u64)
                .with("bytes", entry.length())
                .with(
                    "checksums",
                    if entry.checksums() == Checksums::Table { "table" } else { "inline" },
                )
        })
        .collect();
    Record::default()
        .with("dead_bytes", snapshot.root().directory.get().saturating_sub(live))
        .with("sections", rows)
}

/// Rows of 16 bytes, up to the last that is not all zeros.
fn hex_rows(offset: u64, bytes: &[u8]) -> Vec<Record> {
    let used = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last / 16 + 1);
    let row = |(row, offset): (&[u8], u64)| {
        let hex: Vec<_> = row.iter().map(|byte| format!("{byte:02x}")).collect();
        let ascii =
            row.iter().map(|&byte| if matches!(byte, b' '..=b'~') { byte.into() } else { '.' });
        Record::default()
            .with("offset", offset)
            .with("hex", hex.join(" "))
            .with("ascii", ascii.collect::<String>())
    };
    bytes.chunks(16).take(used).zip((offset..).step_by(16)).map(row).collect()
}
