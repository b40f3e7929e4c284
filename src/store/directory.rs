//! The directory of a commit: where its sections are, then the metadata of its kind.

use std::fmt;
use std::fs::File;
use std::os::unix::fs::FileExt;
use std::path::Path;

use zerocopy::little_endian::{U32, U64};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout};

use super::{PAGE, Root};
use crate::error::InFile;
use crate::{Error, Result};

/// Four ASCII letters that say what a section holds.
pub type Tag = [u8; 4];

/// Where a section keeps the checksums of its pages.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Checksums {
    /// In a table after the data, which is thus one unbroken run of bytes.
    Table = 0,
    /// In the last four bytes of each page, so that checking a page costs no second read.
    Inline = 1,
}

/// The place of a section.
#[derive(Clone, Copy, Debug, Eq, FromBytes, Immutable, IntoBytes, KnownLayout, PartialEq)]
#[repr(C)]
pub struct Entry {
    pub tag: Tag,
    checksums: U32,
    offset: U64,
    length: U64,
}

impl Entry {
    pub(super) fn new(tag: Tag, checksums: Checksums, offset: u64, length: u64) -> Self {
        let checksums = (checksums as u32).into();
        Self { tag, checksums, offset: offset.into(), length: length.into() }
    }

    pub fn checksums(&self) -> Checksums {
        if self.checksums == 0 { Checksums::Table } else { Checksums::Inline }
    }

    /// Where the data starts in the file.
    pub fn offset(&self) -> u64 {
        self.offset.get()
    }

    /// The bytes of data, without a checksum table or padding.
    pub fn length(&self) -> u64 {
        self.length.get()
    }

    /// The bytes of the file that the section takes: whole pages.
    pub fn span(&self) -> u64 {
        let table = match self.checksums() {
            Checksums::Table => 4 * self.length().div_ceil(PAGE as u64),
            Checksums::Inline => 0,
        };
        (self.length() + table).next_multiple_of(PAGE as u64)
    }

    fn lies_before(&self, end: u64) -> bool {
        let whole_pages = |bytes: u64| bytes.is_multiple_of(PAGE as u64);
        (self.checksums == 0 || self.checksums == 1 && whole_pages(self.length()))
            && whole_pages(self.offset())
            && (2 * PAGE as u64..=end).contains(&self.offset())
            && self.length() <= end
            && self.offset() + self.span() <= end
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "section {} at offset {}", self.tag.escape_ascii(), self.offset())
    }
}

/// The directory's pages; there is always at least one.
pub fn encode(entries: &[Entry], metadata: &[u8]) -> Vec<u8> {
    let mut pages = [entries.as_bytes(), metadata].concat();
    pages.resize(pages.len().max(1).next_multiple_of(PAGE), 0);
    pages
}

/// The entries and the metadata of the commit that `root` names. Every entry lies in the file,
/// on pages of its own.
pub fn read(file: &File, path: &Path, root: &Root) -> Result<(Vec<Entry>, Vec<u8>)> {
    let (start, end) = (root.directory.get(), root.length.get());
    let present = file.metadata().in_file(path)?.len();
    if present < end {
        return Err(Error::damaged(
            path,
            format_args!("it is cut off at {present} of {end} bytes"),
        ));
    }
    let damaged =
        |cause| Error::damaged(path, format_args!("the directory at offset {start} {cause}"));
    let listed = root.sections.get() as usize * size_of::<Entry>();
    let used = listed + root.metadata_length.get() as usize;
    let size = used.max(1).next_multiple_of(PAGE);
    if end.checked_sub(start) != Some(size as u64) {
        return Err(damaged("has the wrong size"));
    }
    if start < 2 * PAGE as u64 || !start.is_multiple_of(PAGE as u64) {
        return Err(damaged("does not start on a page after the root records"));
    }
    let mut pages = vec![0; size];
    file.read_exact_at(&mut pages, start).in_file(path)?;
    if root.directory_checksum != crc32fast::hash(&pages) {
        return Err(damaged("fails its checksum"));
    }
    let entries = <[Entry]>::ref_from_bytes(&pages[..listed]).ok();
    let entries = entries.filter(|entries| entries.iter().all(|entry| entry.lies_before(start)));
    match entries.ok_or_else(|| damaged("lists a section outside the file"))? {
        entries if overlap(entries) => Err(damaged("lists sections that overlap")),
        entries => Ok((entries.to_vec(), pages[listed..used].to_vec())),
    }
}

/// Sections that shared pages could hold far more than the file does, and cost as much to read.
fn overlap(entries: &[Entry]) -> bool {
    let mut spans: Vec<_> = entries.iter().map(|entry| (entry.offset(), entry.span())).collect();
    spans.sort_unstable();
    spans.array_windows().any(|[(offset, span), (next, _)]| offset + span > *next)
}
