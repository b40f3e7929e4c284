//! Gathers words in memory and writes them as a lexicon.

use std::fmt;
use std::path::Path;

use zerocopy::IntoBytes;
use zerocopy::little_endian::U64;

use super::lexicon::{BACKWARD, FORWARD, Metadata};
use super::{MAX_WORD_CHARS, checked_length};
use crate::index::Index;
use crate::progress::Reporter;
use crate::store::{Entry, Output, SharedStorage, Tag};
use crate::trie::{self, Sequences, Symbol, composed};
use crate::{Error, Kind, Progress, Result, text};

/// The most that all counts may add up to.
const MAX_TOTAL: u64 = u64::MAX - u32::MAX as u64;

/// How to write a lexicon.
#[derive(Clone, Debug, Default)]
pub struct LexiconOptions {
    overwrite: bool,
    progress: Reporter,
    pub(crate) storage: SharedStorage,
}

impl LexiconOptions {
    /// The defaults: an existing file is not replaced.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether an existing patforest file may be replaced. No other file ever is.
    #[must_use]
    pub fn overwrite(mut self, overwrite: bool) -> Self {
        self.overwrite = overwrite;
        self
    }

    /// Has `callback` told how far [`LexiconWriter::add_index`] and [`LexiconWriter::finish`] are.
    #[must_use]
    pub fn on_progress(mut self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.progress = Reporter::new(callback);
        self
    }
}

/// Writes a [`Lexicon`](super::Lexicon). The file appears, whole, at [`finish`](Self::finish).
///
/// ```
/// use patforest::correct::{Lexicon, LexiconWriter};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("words.lex");
/// let mut writer = LexiconWriter::create(&path)?;
/// writer.add("New York", 12)?;
/// writer.add_text("to be, or not to be")?;
/// writer.finish()?;
/// assert_eq!(Lexicon::open(&path)?.get("be")?, Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct LexiconWriter {
    output: Output,
    counts: foldhash::HashMap<Box<str>, u64>,
    total: u64,
    progress: Reporter,
}

impl LexiconWriter {
    /// Starts a new lexicon.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        Self::create_with(path, &LexiconOptions::new())
    }

    /// Starts a new lexicon, with options.
    pub fn create_with(path: impl AsRef<Path>, options: &LexiconOptions) -> Result<Self> {
        let LexiconOptions { overwrite, progress, storage } = options;
        let output = Output::create(path.as_ref(), Kind::Lexicon, *overwrite, storage)?;
        Ok(Self { output, counts: Default::default(), total: 0, progress: progress.clone() })
    }

    /// Adds `count` to the count of `word`, which may be any text of 1 to 256 characters. Accents
    /// are stored composed (NFC).
    pub fn add(&mut self, word: &str, count: u64) -> Result<()> {
        let word = composed(word);
        if checked_length(&word)? == 0 {
            return Err(Error::invalid("a word is empty"));
        }
        self.total = (self.total.checked_add(count).filter(|&total| total <= MAX_TOTAL))
            .ok_or_else(|| Error::too_large("the sum of the counts", MAX_TOTAL))?;
        match self.counts.get_mut(&*word) {
            Some(known) => *known += count,
            None => drop(self.counts.insert(word.into(), count)),
        }
        Ok(())
    }

    /// Adds the entries of a word list. One without a count counts 1.
    #[cfg(feature = "input")]
    pub fn add_list(&mut self, list: crate::input::Source) -> Result<()> {
        let path = list.path().to_owned();
        list.words().try_for_each(|word| {
            let word = word?;
            let added = self.add(&word.text, word.count.unwrap_or(1));
            added.map_err(|error| error.at_line(word.line).in_file(&path))
        })
    }

    /// Counts each run of letters and digits in `text` as a word. Returns how many runs were left
    /// out for being longer than a word may be.
    pub fn add_text(&mut self, text: &str) -> Result<u64> {
        let mut left_out = 0;
        for (_, word) in text::words(&composed(text)) {
            match word.chars().nth(MAX_WORD_CHARS) {
                None => self.add(word, 1)?,
                Some(_) => left_out += 1,
            }
        }
        Ok(left_out)
    }

    /// Counts the words of every document of `index`, as [`add_text`](Self::add_text) does.
    pub fn add_index(&mut self, index: &Index) -> Result<u64> {
        let (mut left_out, mut done) = (0, 0);
        for document in index.documents() {
            // A word may go on in the next chunk.
            let mut text = String::new();
            for chunk in document?.chunks() {
                let chunk = chunk?;
                let (whole, rest) =
                    chunk.split_at(chunk.trim_end_matches(text::is_word_char).len());
                if !whole.is_empty() {
                    left_out += self.add_text(&(std::mem::take(&mut text) + whole))?;
                }
                text += rest;
                done += chunk.len() as u64;
                self.progress.report("counting", done, index.text_bytes());
            }
            left_out += self.add_text(&text)?;
        }
        Ok(left_out)
    }

    /// Writes the file.
    pub fn finish(mut self) -> Result<()> {
        let (mut words, mut counts) = (Sequences::default(), Vec::new());
        for (word, count) in std::mem::take(&mut self.counts) {
            words.push(word.chars().map(Symbol::from))?;
            counts.push(count);
        }
        self.progress.report("writing", 0, 2);
        let forward = self.write_trie(FORWARD, &words, &counts)?;
        self.progress.report("writing", 1, 2);
        words.change(<[Symbol]>::reverse);
        let backward = self.write_trie(BACKWARD, &words, &counts)?;
        let (words, total) = ((words.len() as u64).into(), self.total.into());
        let metadata = Metadata { words, total, ..Metadata::default() };
        self.output.commit(&[forward, backward].concat(), metadata.as_bytes())?;
        self.progress.report("writing", 2, 2);
        Ok(())
    }

    fn write_trie(
        &mut self,
        tags: [Tag; 2],
        words: &Sequences,
        counts: &[u64],
    ) -> Result<[Entry; 2]> {
        let mut order: Vec<_> =
            counts.iter().enumerate().map(|(n, &c)| (words.get(n), c)).collect();
        order.sort_unstable();
        let (sorted, counts): (Vec<_>, Vec<_>) = order.into_iter().unzip();
        let mut sums = vec![U64::ZERO];
        counts.iter().for_each(|&count| sums.push(sums[sums.len() - 1] + count));
        Ok([
            trie::write(&mut self.output, tags[0], &sorted, |rank| trie::weight(counts[rank]))?,
            self.output.write_section(tags[1], sums.as_bytes())?,
        ])
    }
}

impl fmt::Debug for LexiconWriter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LexiconWriter").field("path", &self.output.path()).finish_non_exhaustive()
    }
}
