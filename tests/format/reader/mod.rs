//! A reader that follows `format.md` and uses none of the library. This file reads the container.

pub mod index;
pub mod learner;
pub mod trie;

use std::path::Path;

const PAGE: usize = 4096;

/// The little-endian number of `size` bytes at `offset`.
fn number(bytes: &[u8], offset: usize, size: usize) -> usize {
    bytes[offset..offset + size].iter().rfold(0, |high, &byte| high << 8 | usize::from(byte))
}

fn crc(seed: usize, bytes: &[u8]) -> usize {
    let step = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xEDB8_8320);
    !bytes.iter().fold(!(seed as u32), |crc, &byte| (0..8).fold(crc ^ u32::from(byte), step))
        as usize
}

/// Bit `bit` of `bytes`, from the top of the first.
fn bit_of(bytes: &[u8], bit: usize) -> usize {
    usize::from(bytes[bit / 8] >> (7 - bit % 8) & 1)
}

pub struct Container {
    sections: Vec<(String, Vec<u8>)>,
    metadata: Vec<u8>,
}

impl Container {
    /// Reads a file of `kind`, and checks every checksum.
    pub fn read(path: &Path, kind: usize) -> Self {
        let file = std::fs::read(path).unwrap();
        let is_whole = |page: &&[u8]| {
            page.starts_with(b"\x89PATFOR\n") && number(page, 4092, 4) == crc(0, &page[..4092])
        };
        let root = file
            .chunks(PAGE)
            .take(2)
            .filter(is_whole)
            .max_by_key(|root| number(root, 32, 8))
            .unwrap();
        assert_eq!([number(root, 8, 4), number(root, 12, 4), number(root, 16, 8)], [1, kind, 0]);
        let directory = &file[number(root, 48, 8)..number(root, 40, 8)];
        assert_eq!(crc(0, directory), number(root, 64, 4));
        let (entries, rest) = directory.split_at(24 * number(root, 56, 4));
        let section = |entry: &[u8]| {
            let (data, table) = file[number(entry, 8, 8)..].split_at(number(entry, 16, 8));
            for (n, page) in data.chunks(PAGE).enumerate() {
                match number(entry, 4, 4) {
                    0 => assert_eq!(crc(n, page), number(table, 4 * n, 4)),
                    _ => assert_eq!(crc(n, &page[..4092]), number(page, 4092, 4)),
                }
            }
            (String::from_utf8(entry[..4].into()).unwrap(), data.to_vec())
        };
        Self {
            sections: entries.chunks(24).map(section).collect(),
            metadata: rest[..number(root, 60, 4)].into(),
        }
    }

    fn section(&self, tag: &str) -> &[u8] {
        &self.sections.iter().find(|section| section.0 == tag).unwrap().1
    }
}
