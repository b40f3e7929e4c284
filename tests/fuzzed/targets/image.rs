//! A file in memory, which can be edited and then given the checksums that fit its new bytes.

use std::ops::Range;
use std::path::Path;

const PAGE: usize = 4096;
const ENTRY: usize = 24;
/// The fields of the root record after its magic and version, less the directory's checksum.
const ROOT: Range<usize> = 12..64;

/// The bytes of a fuzzer's input that make one edit.
pub const EDIT: usize = 6;

#[derive(Clone)]
pub struct Image(pub Vec<u8>);

impl Image {
    /// The file that `build` writes at the path it is given.
    pub fn of(build: impl FnOnce(&Path) -> patforest::Result<()>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("seed");
        build(&path).unwrap();
        Self(std::fs::read(path).unwrap())
    }

    /// The number of `width` bytes at `at`, or 0 past the end.
    pub fn get(&self, at: usize, width: usize) -> usize {
        let bytes = self.0.get(at..at.saturating_add(width)).unwrap_or_default();
        bytes.iter().rev().fold(0, |number, &byte| number << 8 | usize::from(byte))
    }

    pub fn set(&mut self, at: usize, width: usize, number: usize) {
        if let Some(bytes) = self.0.get_mut(at..at.saturating_add(width)) {
            bytes.copy_from_slice(&number.to_le_bytes()[..width]);
        }
    }

    fn directory(&self) -> Range<usize> {
        let end = self.get(40, 8).min(self.0.len());
        self.get(48, 8).min(end)..end
    }

    /// Where each entry of the directory is.
    pub fn entries(&self) -> impl Iterator<Item = usize> + use<> {
        self.directory().step_by(ENTRY).take(self.get(56, 4))
    }

    pub fn metadata(&self) -> Range<usize> {
        let start = self.directory().start + ENTRY * self.get(56, 4);
        start..start + self.get(60, 4)
    }

    /// The data of the section whose entry is at `entry`, as far as the file has it.
    pub fn data(&self, entry: usize) -> Range<usize> {
        let start = self.get(entry + 8, 8).min(self.0.len());
        start..start.saturating_add(self.get(entry + 16, 8)).min(self.0.len())
    }

    /// Makes every checksum hold, by the directory as it now reads.
    pub fn repair(&mut self) {
        for entry in self.entries() {
            let (data, is_inline) = (self.data(entry), self.get(entry + 4, 4) != 0);
            for (number, start) in data.clone().step_by(PAGE).enumerate() {
                let end = data.end.min(start + PAGE - if is_inline { 4 } else { 0 });
                let at = if is_inline { end } else { data.end + 4 * number };
                self.seal(start..end, number, at);
            }
        }
        self.seal(self.directory(), 0, 64);
        self.seal(0..PAGE - 4, 0, PAGE - 4);
        self.0.copy_within(..PAGE, PAGE);
    }

    fn seal(&mut self, range: Range<usize>, seed: usize, at: usize) {
        let mut hasher = crc32fast::Hasher::new_with_initial(seed as u32);
        hasher.update(&self.0[range]);
        self.set(at, 4, hasher.finalize() as usize);
    }
}

/// A sound file, and for each of its parts the offsets that are worth an edit.
pub struct Seed {
    pub image: Image,
    parts: Vec<Vec<usize>>,
}

impl Seed {
    pub fn of(build: impl FnOnce(&Path) -> patforest::Result<()>) -> Self {
        let image = Image::of(build);
        let is_used = |at: &usize| image.0[at - 16..at + 8].iter().any(|&byte| byte != 0);
        let metadata = image.metadata();
        let container = [ROOT, image.directory().start..metadata.start, metadata.clone(), metadata];
        let mut parts = Vec::from(container.map(Vec::from_iter));
        parts.extend(image.entries().map(|entry| image.data(entry).filter(is_used).collect()));
        parts.retain(|part| !part.is_empty());
        Self { image, parts }
    }

    /// The file after `edits`. Each is a part, a place in it (two bytes), an operation and its
    /// operand (two bytes).
    pub fn edited(&self, edits: &[u8]) -> Image {
        let mut image = self.image.clone();
        for &[part, low, high, operation, small, large] in edits.as_chunks::<EDIT>().0 {
            let part = &self.parts[usize::from(part) % self.parts.len()];
            let place = |number: u16| part[usize::from(number) % part.len()];
            let operand = u16::from_le_bytes([small, large]);
            let width = 1 << (operation % 4);
            // Most fields start at a multiple of 2 or 4.
            let aligned = |at: usize| at - if operation < 192 { at % width.min(4) } else { 0 };
            let at = aligned(place(u16::from_le_bytes([low, high])));
            let nudged = |number: usize, by: i8| number.wrapping_add_signed(by.into());
            let number = match operation / 4 % 8 {
                0 => operand.into(),
                1 => usize::from(small % 8),
                2 => nudged(image.get(at, width), small as i8),
                3 => nudged(image.get(at, width), small as i8 % 3),
                4 => nudged(1 << (small % 64), large as i8 % 3),
                5 => usize::MAX - usize::from(small % 8),
                6 => image.get(at, width) ^ 1 << (usize::from(small) % (8 * width)),
                _ => image.get(aligned(place(operand)), width),
            };
            image.set(at, width, number);
        }
        image
    }
}
