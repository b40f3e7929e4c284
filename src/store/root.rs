//! The root record, which names the current commit. Pages 0 and 1 each hold a whole copy.
//!
//! The copies are written one after the other with a sync after each, so at most one is ever torn,
//! and after a finished commit either is enough.

use std::fs::File;
use std::io;
use std::os::unix::fs::FileExt;
use std::path::Path;

use zerocopy::little_endian::{U32, U64};
use zerocopy::{FromBytes, FromZeros, Immutable, IntoBytes, KnownLayout};

use super::section::{is_sealed, seal};
use super::{Kind, PAGE};
use crate::error::InFile;
use crate::{Error, ErrorKind, Result};

/// The newest format that this release reads, and the one it writes.
const FORMAT_VERSION: u32 = 1;

const MAGIC: [u8; 8] = *b"\x89PATFOR\n";

/// The start of a root page; zeros and a checksum fill the rest.
#[derive(Clone, Copy, Debug, Eq, FromBytes, Immutable, IntoBytes, KnownLayout, PartialEq)]
#[repr(C)]
pub struct Root {
    magic: [u8; 8],
    pub version: U32,
    kind: U32,
    /// Features that a reader must know.
    pub required: U64,
    /// Features that a reader may ignore, but that a writer must know.
    pub optional: U64,
    pub generation: U64,
    /// Where the commit ends. The directory fills the pages from `directory` to here.
    pub length: U64,
    pub directory: U64,
    pub sections: U32,
    pub metadata_length: U32,
    pub directory_checksum: U32,
}

impl Root {
    /// The record of a file that has no commit yet.
    pub fn new(kind: Kind) -> Self {
        let (version, kind) = (FORMAT_VERSION.into(), (kind as u32).into());
        Self { magic: MAGIC, version, kind, ..Self::new_zeroed() }
    }

    pub fn kind(&self, path: &Path) -> Result<Kind> {
        Kind::from_code(self.kind.get())
            .ok_or_else(|| unsupported(path, format!("is of kind {}", self.kind)))
    }

    /// Refuses a file that a later release gave features which a rewrite would lose.
    pub fn check_writable(&self, path: &Path) -> Result<()> {
        match self.optional.get() {
            0 => Ok(()),
            flags => Err(unsupported(path, format!("has features {flags:#x} for writers"))),
        }
    }

    pub fn to_page(self) -> [u8; PAGE] {
        let mut page = [0; PAGE];
        page[..size_of::<Self>()].copy_from_slice(self.as_bytes());
        seal(&mut page, 0);
        page
    }

    fn at_start_of(page: &[u8; PAGE]) -> Option<Self> {
        Self::read_from_prefix(page).ok().map(|(root, _)| root).filter(|root| root.magic == MAGIC)
    }
}

/// Both copies of a file's root record.
#[derive(Clone, Copy, Debug)]
pub struct Roots {
    /// Each copy, unless it is damaged.
    pub copies: [Option<Root>; 2],
    /// The sound copy of the highest generation.
    pub latest: Root,
}

impl Roots {
    pub fn read(file: &File, path: &Path) -> Result<Self> {
        // A read that straddles both of a live writer's updates can find neither copy whole.
        Self::read_once(file, path).or_else(|_| Self::read_once(file, path))
    }

    /// Whether `file` was written by any release, however damaged it is now.
    pub fn are_in(file: &File) -> io::Result<bool> {
        Ok(root_pages(file)?.iter().any(|page| Root::at_start_of(page).is_some()))
    }

    fn read_once(file: &File, path: &Path) -> Result<Self> {
        let pages = root_pages(file).in_file(path)?;
        let marked = pages.each_ref().map(Root::at_start_of);
        let Some(first) = marked.iter().flatten().next() else {
            return Err(Error::new(ErrorKind::WrongKind, "not a patforest file").in_file(path));
        };
        let copies = [0, 1].map(|copy| marked[copy].filter(|_| is_sealed(&pages[copy], 0)));
        let Some(&latest) = copies.iter().flatten().max_by_key(|root| root.generation.get()) else {
            // A later format may keep its checksum elsewhere.
            check_version(first, path)?;
            return Err(Error::damaged(path, "neither copy of the root record is whole"));
        };
        check_version(&latest, path)?;
        match latest.required.get() {
            0 => Ok(Self { copies, latest }),
            flags => Err(unsupported(path, format!("needs features {flags:#x}"))),
        }
    }
}

fn check_version(root: &Root, path: &Path) -> Result<()> {
    match root.version.get() {
        ..=FORMAT_VERSION => Ok(()),
        newer => Err(unsupported(path, format!("has the newer format version {newer}"))),
    }
}

fn unsupported(path: &Path, what: String) -> Error {
    let cause = format!(
        "the file {what}, which this release (format version {FORMAT_VERSION}) does not know; \
         upgrade patforest"
    );
    Error::new(ErrorKind::Unsupported, cause).in_file(path)
}

/// The first two pages, with zeros where the file ends early.
fn root_pages(file: &File) -> io::Result<[[u8; PAGE]; 2]> {
    let mut pages = [[0; PAGE]; 2];
    let present = file.metadata()?.len().min(2 * PAGE as u64) as usize;
    file.read_exact_at(&mut pages.as_flattened_mut()[..present], 0)?;
    Ok(pages)
}
