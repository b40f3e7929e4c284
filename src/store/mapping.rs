//! Memory maps and advice about them: all the `unsafe` that touches files.

#![allow(unsafe_code)]

use std::fs::File;
use std::io;
use std::ops::Range;
use std::path::Path;

use memmap2::{Advice, Mmap, MmapMut, MmapOptions, UncheckedAdvice};

use crate::error::InFile;
use crate::{Error, ErrorKind, Result};

/// Opens a file for scattered reads, so that the kernel reads no page that was not asked for.
pub fn open(path: &Path) -> Result<File> {
    // Asked first, because opening a named pipe would wait for ever.
    if !path.metadata().in_file(path)?.is_file() {
        let cause = "not a patforest file, but a folder, a pipe or a device";
        return Err(Error::new(ErrorKind::WrongKind, cause).in_file(path));
    }
    let file = File::open(path).in_file(path)?;
    #[cfg(target_os = "linux")]
    let _ = rustix::fs::fadvise(&file, 0, None, rustix::fs::Advice::Random);
    Ok(file)
}

/// A read-only map of bytes that never change. Advice is a hint, so its errors are ignored.
#[derive(Debug)]
pub struct Mapping(Mmap);

impl Mapping {
    /// Maps `length` bytes at `offset`, which the caller has checked to lie in the file.
    pub(super) fn new(file: &File, offset: u64, length: usize) -> io::Result<Self> {
        // SAFETY: writers never change or cut off a section that has been written; they append,
        // or write a new file. What other programs do to the file is a documented limit.
        let map = unsafe { MmapOptions::new().offset(offset).len(length).map(file)? };
        let _ = map.advise(Advice::Random);
        Ok(Self(map))
    }

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// Has the kernel start reading `range`.
    pub(super) fn read_ahead(&self, range: Range<usize>) {
        // One call reads no more than the device's read-ahead window.
        const WINDOW: usize = 128 << 10;
        for start in range.clone().step_by(WINDOW) {
            let _ = self.0.advise_range(Advice::WillNeed, start, WINDOW.min(range.end - start));
        }
    }

    /// Keeps a fault in `range` from mapping anything outside it.
    ///
    /// Linux maps up to 2 MiB of cached neighbours on one fault, but never past a change of
    /// advice; leaving the range out of core dumps is a change with no other effect.
    pub(super) fn fence(&self, range: Range<usize>) {
        #[cfg(target_os = "linux")]
        let _ = self.0.advise_range(Advice::DontDump, range.start, range.len());
        #[cfg(not(target_os = "linux"))]
        let _ = range;
    }

    /// Takes `range` out of the process's resident memory, and takes down its fence.
    pub(super) fn release(&self, range: Range<usize>) {
        // SAFETY: the map is shared and read-only, so a borrowed slice reads the same bytes again.
        let _ = unsafe {
            self.0.unchecked_advise_range(UncheckedAdvice::DontNeed, range.start, range.len())
        };
        #[cfg(target_os = "linux")]
        let _ = self.0.advise_range(Advice::DoDump, range.start, range.len());
    }
}

/// Zeroed memory for work with scattered access, on huge pages where there are any. Dropping it
/// returns it to the system at once, which an allocator need not do.
pub fn scratch(length: usize) -> io::Result<MmapMut> {
    let map = MmapMut::map_anon(length)?;
    #[cfg(target_os = "linux")]
    let _ = map.advise(Advice::HugePage);
    Ok(map)
}

/// Gives `range` of some [`scratch`] back to the system. What it held is lost.
pub fn discard(scratch: &mut MmapMut, range: Range<usize>) {
    assert!(range.start <= range.end && range.end <= scratch.len());
    // SAFETY: the range is in the map, nothing borrows it, and a page that is read again holds zeros.
    let _ = unsafe {
        scratch.unchecked_advise_range(UncheckedAdvice::DontNeed, range.start, range.len())
    };
}

/// A zeroed, writable map of a nameless file in `folder`, which the kernel can page out.
pub fn working_copy(folder: &Path, length: usize) -> io::Result<MmapMut> {
    let file = tempfile::tempfile_in(folder)?;
    // A write through the map into a hole on a full disk would be a SIGBUS, not an error.
    #[cfg(target_os = "linux")]
    rustix::fs::fallocate(&file, rustix::fs::FallocateFlags::empty(), 0, length as u64).or_else(
        |refusal| match refusal {
            rustix::io::Errno::OPNOTSUPP => fill(&file, length),
            other => Err(other.into()),
        },
    )?;
    #[cfg(not(target_os = "linux"))]
    fill(&file, length)?;
    // SAFETY: the file has no name, so nothing else can reach it.
    unsafe { MmapMut::map_mut(&file) }
}

fn fill(mut file: &File, length: usize) -> io::Result<()> {
    io::copy(&mut io::Read::take(io::repeat(0), length as u64), &mut file).map(drop)
}

/// Has the kernel start writing `length` bytes at `offset` to disk, so that the sync to come
/// finds little left to do. It promises nothing.
pub fn write_behind(file: &File, offset: u64, length: usize) {
    #[cfg(target_os = "linux")]
    // SAFETY: the call takes an open descriptor and numbers, and touches no memory of ours.
    unsafe {
        let descriptor = std::os::fd::AsRawFd::as_raw_fd(file);
        libc::sync_file_range(descriptor, offset as _, length as _, libc::SYNC_FILE_RANGE_WRITE);
    }
    #[cfg(not(target_os = "linux"))]
    let _ = (file, offset, length);
}

/// Asks the processor to fetch `items[index]` into its cache. Any index is harmless.
#[inline(always)]
pub fn prefetch<T>(items: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch reads nothing and cannot fault, whatever the address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().wrapping_add(index).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (items, index);
}
