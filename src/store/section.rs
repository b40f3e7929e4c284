//! A mapped section. Each page is checked on its first touch and remembered in a bitmap, so
//! opening costs nothing and damage gives an error, never a wrong answer.

use std::fmt;
use std::fs::File;
use std::io;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use zerocopy::{FromBytes, FromZeros, Immutable, KnownLayout, Unaligned};

use super::mapping::{Mapping, prefetch};
use super::pager::{Paged, Pager};
use super::{Checksums, Entry, PAGE};
use crate::error::InFile;
use crate::{Error, Result};

/// The bytes of a page that an inline checksum leaves free.
const INLINE_PAYLOAD: usize = PAGE - 4;

/// A read of this many unchecked pages is a scan, and worth reading ahead.
const SCAN_PAGES: usize = 8;

/// The checksum of the `number`th page of a section. The number seeds it, so that a sound page in
/// the wrong place fails.
pub(super) fn checksum(bytes: &[u8], number: usize) -> [u8; 4] {
    let mut hasher = crc32fast::Hasher::new_with_initial(number as u32);
    hasher.update(bytes);
    hasher.finalize().to_le_bytes()
}

/// Writes the inline checksum of the `number`th page of a section.
pub fn seal(page: &mut [u8; PAGE], number: usize) {
    let (payload, sum) = page.split_at_mut(INLINE_PAYLOAD);
    sum.copy_from_slice(&checksum(payload, number));
}

pub(super) fn is_sealed(page: &[u8], number: usize) -> bool {
    checksum(&page[..INLINE_PAYLOAD], number) == page[INLINE_PAYLOAD..]
}

/// A section of an open file; cheap to clone. An index out of range is taken for damage, so a
/// caller may pass numbers that it read from the file.
#[derive(Clone)]
pub struct Section(Arc<Inner>);

struct Inner {
    map: Arc<Mapping>,
    length: usize,
    checked: Box<[AtomicU64]>,
    paged: Option<Paged>,
    entry: Entry,
    path: Arc<Path>,
}

impl Section {
    pub(super) fn map(
        file: &File,
        path: &Arc<Path>,
        entry: Entry,
        pager: Option<&Arc<Pager>>,
    ) -> Result<Self> {
        let map =
            Arc::new(Mapping::new(file, entry.offset(), entry.span() as usize).in_file(path)?);
        let length = entry.length() as usize;
        // Zeroed memory comes from the system untouched, whatever the section's size.
        let checked = <[AtomicU64]>::new_box_zeroed_with_elems(length.div_ceil(64 * PAGE))
            .map_err(|_| Error::io(path, io::ErrorKind::OutOfMemory.into()))?;
        let paged = pager.map(|pager| pager.manage(&map));
        Ok(Self(Arc::new(Inner { map, length, checked, paged, entry, path: path.clone() })))
    }

    pub fn entry(&self) -> Entry {
        self.0.entry
    }

    /// The bytes of data.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.length
    }

    /// The bytes in `range`, checked. Under a cache budget, scan in windows of a megabyte or less.
    #[inline]
    pub fn bytes(&self, range: Range<usize>) -> Result<&[u8]> {
        let inner = &*self.0;
        if range.start > range.end || range.end > inner.length {
            return Err(self.damaged("a reference points outside it"));
        }
        if !range.is_empty() {
            let (first, last) = (range.start / PAGE, (range.end - 1) / PAGE);
            if inner.paged.is_some() || first != last || !self.is_checked(first) {
                self.touch(first..last + 1)?;
            }
        }
        Ok(&inner.map.bytes()[range])
    }

    /// The records in `range`, where the section is an array of `T`.
    #[inline]
    pub fn records<T>(&self, range: Range<usize>) -> Result<&[T]>
    where
        T: FromBytes + Immutable + KnownLayout + Unaligned,
    {
        let offset = |index: usize| index.saturating_mul(size_of::<T>());
        <[T]>::ref_from_bytes(self.bytes(offset(range.start)..offset(range.end))?)
            .map_err(|_| self.damaged("a record is cut off"))
    }

    /// The `index`th record, where the section is an array of `T`.
    #[inline]
    pub fn record<T>(&self, index: usize) -> Result<&T>
    where
        T: FromBytes + Immutable + KnownLayout + Unaligned,
    {
        self.record_at(index.saturating_mul(size_of::<T>()))
    }

    /// The record that starts at byte `offset`.
    #[inline]
    pub fn record_at<T>(&self, offset: usize) -> Result<&T>
    where
        T: FromBytes + Immutable + KnownLayout + Unaligned,
    {
        T::ref_from_bytes(self.bytes(offset..offset.saturating_add(size_of::<T>()))?)
            .map_err(|_| self.damaged("a record is cut off"))
    }

    /// The bytes in `range`, which must be UTF-8.
    pub fn str(&self, range: Range<usize>) -> Result<&str> {
        simdutf8::basic::from_utf8(self.bytes(range)?)
            .map_err(|_| self.damaged("text is not UTF-8"))
    }

    /// Starts fetching the byte at `offset` into the processor's cache.
    #[inline]
    pub fn prefetch(&self, offset: usize) {
        prefetch(self.0.map.bytes(), offset);
    }

    /// Starts reading `range` from disk, for a caller that will go through it piece by piece.
    pub fn read_ahead(&self, range: Range<usize>) {
        let end = range.end.min(self.len());
        if range.start + SCAN_PAGES * PAGE <= end && !self.is_checked((end - 1) / PAGE) {
            self.0.map.read_ahead(range.start..end);
        }
    }

    /// Keeps the section resident under a cache budget, if there is room.
    pub fn pin(&self) {
        if let Some(paged) = &self.0.paged {
            paged.pin();
        }
    }

    /// Passes the bytes in `range` to `visit`, in order, in windows small enough for any budget.
    pub fn scan(
        &self,
        range: Range<usize>,
        mut visit: impl FnMut(&[u8]) -> Result<()>,
    ) -> Result<()> {
        const WINDOW: usize = 256 * PAGE;
        let end = range.end;
        range
            .step_by(WINDOW)
            .try_for_each(|start| visit(self.bytes(start..end.min(start + WINDOW))?))
    }

    /// Checks every page, and that the padding is zeros.
    pub fn verify(&self) -> Result<()> {
        self.scan(0..self.len(), |_| Ok(()))?;
        let used = match self.0.entry.checksums() {
            Checksums::Table => self.len() + 4 * self.len().div_ceil(PAGE),
            Checksums::Inline => self.len(),
        };
        match self.0.map.bytes()[used..].iter().all(|&byte| byte == 0) {
            true => Ok(()),
            false => Err(self.damaged("its padding is not zeros")),
        }
    }

    /// The error for an invariant of this section that does not hold.
    #[cold]
    pub fn damaged(&self, cause: impl fmt::Display) -> Error {
        Error::damaged(&self.0.path, format_args!("in {}, {cause}", self.0.entry))
    }

    /// The error for a refusal by the system during work on this section.
    pub fn failed(&self, error: io::Error) -> Error {
        Error::io(&self.0.path, error)
    }

    #[inline]
    fn is_checked(&self, page: usize) -> bool {
        self.0.checked[page / 64].load(Relaxed) >> (page % 64) & 1 == 1
    }

    #[inline(never)]
    fn touch(&self, pages: Range<usize>) -> Result<()> {
        if let Some(paged) = &self.0.paged {
            paged.touch(pages.start * PAGE..pages.end * PAGE);
        }
        self.read_ahead(pages.start * PAGE..pages.end * PAGE);
        pages.filter(|&page| !self.is_checked(page)).try_for_each(|page| self.check(page))
    }

    fn check(&self, page: usize) -> Result<()> {
        let inner = &*self.0;
        let bytes = &inner.map.bytes()[page * PAGE..inner.length.min((page + 1) * PAGE)];
        let sound = match inner.entry.checksums() {
            Checksums::Inline => is_sealed(bytes, page),
            Checksums::Table => {
                let sum = inner.length + 4 * page..inner.length + 4 * (page + 1);
                if let Some(paged) = &inner.paged {
                    paged.touch(sum.clone());
                }
                checksum(bytes, page) == inner.map.bytes()[sum]
            }
        };
        if !sound {
            let page = inner.entry.offset() as usize / PAGE + page;
            return Err(self.damaged(format_args!("page {page} of the file fails its checksum")));
        }
        inner.checked[page / 64].fetch_or(1 << (page % 64), Relaxed);
        Ok(())
    }
}

impl fmt::Debug for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0.entry, f)
    }
}
