//! The text sets, and patterns drawn from them.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use patforest::input::{Documents, InputOptions};

use crate::{Result, data};

/// A set as `pat build` reads it.
pub struct Corpus {
    /// The file or folder.
    pub path: PathBuf,
    /// Its documents, each ended by a character that no pattern has.
    pub text: String,
}

const SEPARATOR: char = '\u{1}';

impl Corpus {
    /// `english`, `chinese`, or `source` with or without a folder of it, as in `source/fs`.
    pub fn named(name: &str) -> Result<Self> {
        let path = data(name).or_else(|_| data(&format!("{name}.txt")))?;
        let (mut documents, mut text) =
            (Documents::new([&path], &InputOptions::new()), String::new());
        while let Some(mut document) = documents.next_document()? {
            while let Some(chunk) = document.next_chunk()? {
                text += chunk;
            }
            text.push(SEPARATOR);
        }
        Ok(Self { path, text })
    }

    /// Substrings from seeded random places, of `lengths` bytes rounded up to whole characters. One
    /// in ten has its last character changed, so that it is likely to be absent.
    pub fn patterns(
        &self,
        count: usize,
        lengths: RangeInclusive<usize>,
        across_lines: bool,
    ) -> Vec<String> {
        let mut rng = fastrand::Rng::with_seed(*lengths.end() as u64);
        let draw = || {
            let start = self.text.ceil_char_boundary(rng.usize(..self.text.len()));
            let end = self.text.ceil_char_boundary(start + rng.usize(lengths.clone()));
            let mut pattern = self.text[start..end].to_owned();
            if rng.usize(..10) == 0 && pattern.pop().is_some() {
                pattern.push(rng.alphabetic());
            }
            pattern
        };
        let is_fit = |pattern: &String| {
            !pattern.is_empty()
                && !pattern.contains(SEPARATOR)
                && (across_lines || !pattern.contains('\n'))
        };
        std::iter::repeat_with(draw).filter(is_fit).take(count).collect()
    }
}
