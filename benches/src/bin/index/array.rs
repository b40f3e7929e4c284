//! The peer: a `libsais` suffix array, written to disk, mapped, and searched by halves.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use libsais::SuffixArrayConstruction;
use memmap2::{Advice, Mmap};
use patforest_benches::Result;
use zerocopy::{FromBytes, IntoBytes};

pub struct Array {
    text: Mmap,
    order: Mmap,
}

impl Array {
    /// Reads `text`, sorts it on one thread, and writes and syncs the array beside it.
    pub fn build(text: &Path) -> Result {
        let bytes = fs::read(text)?;
        let sorted =
            SuffixArrayConstruction::for_text(&bytes).in_owned_buffer32().single_threaded().run();
        let mut file = File::create(Self::path(text))?;
        file.write_all(sorted.map_err(|error| format!("{error:?}"))?.suffix_array().as_bytes())?;
        Ok(file.sync_data()?)
    }

    pub fn path(text: &Path) -> PathBuf {
        text.with_extension("sa")
    }

    pub fn open(text: &Path) -> Result<Self> {
        let map = |path: &Path| -> Result<Mmap> {
            // SAFETY: the files are this run's own, and nothing writes to them any more.
            let map = unsafe { Mmap::map(&File::open(path)?)? };
            map.advise(Advice::Random)?;
            Ok(map)
        };
        Ok(Self { text: map(text)?, order: map(&Self::path(text))? })
    }

    /// Both ends of the matches share one search until it meets a match.
    pub fn count(&self, pattern: &[u8]) -> u64 {
        let mut order = <[u32]>::ref_from_bytes(&self.order).expect("a map is aligned");
        let compare = |&at: &u32| {
            let rest = &self.text[at as usize..];
            rest[..rest.len().min(pattern.len())].cmp(pattern)
        };
        while !order.is_empty() {
            let (low, high) = order.split_at(order.len() / 2);
            order = match compare(&high[0]) {
                std::cmp::Ordering::Less => &high[1..],
                std::cmp::Ordering::Greater => low,
                std::cmp::Ordering::Equal => {
                    let before = low.len() - low.partition_point(|at| compare(at).is_lt());
                    return (before + high.partition_point(|at| compare(at).is_eq())) as u64;
                }
            };
        }
        0
    }
}
