//! Maximal repeats: strings that occur more than once, and less often if extended either way.

mod intervals;
mod lcp;
mod whole;

use std::vec;

use super::Limits;
use super::limits::Meter;
use super::place::{Locator, Place, text_of};
use crate::forest::{Rank, Ranks};
use crate::index::{Index, machine_memory};
use crate::progress::Reporter;
use crate::{Error, ErrorKind, Progress, Result};
use intervals::Interval;
use whole::Whole;

/// The memory of a place, with its name and what a caller makes of it to print it.
const PLACE_BYTES: usize = 512;

/// Options for [`Index::repeats`].
#[derive(Clone, Debug)]
pub struct RepeatOptions {
    min_length: u64,
    min_count: u64,
    limit: usize,
    reporter: Reporter,
}

impl Default for RepeatOptions {
    fn default() -> Self {
        Self { min_length: 1, min_count: 2, limit: 20, reporter: Reporter::default() }
    }
}

impl RepeatOptions {
    /// The defaults: the 20 longest.
    pub fn new() -> Self {
        Self::default()
    }

    /// The fewest characters in a repeat.
    #[must_use]
    pub fn min_length(mut self, chars: usize) -> Self {
        self.min_length = chars as u64;
        self
    }

    /// The fewest occurrences of a repeat.
    #[must_use]
    pub fn min_count(mut self, count: u64) -> Self {
        self.min_count = count;
        self
    }

    /// The most repeats to give; `usize::MAX` for all.
    #[must_use]
    pub fn limit(mut self, limit: usize) -> Self {
        self.limit = limit;
        self
    }

    /// Has `callback` told how far each pass over the index has come.
    #[must_use]
    pub fn on_progress(mut self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.reporter = Reporter::new(callback);
        self
    }
}

/// A maximal repeat.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Repeat {
    /// Its text.
    pub text: String,
    /// How often it occurs, overlaps included.
    pub count: u64,
    /// Its characters.
    pub length: u64,
    /// Where it occurs, in document order.
    pub hits: Vec<Place>,
}

/// The repeats of [`Index::repeats`], longest first, and then by text.
#[must_use = "a search does nothing until it is iterated"]
pub struct Repeats {
    index: Index,
    meter: Meter,
    /// None for an index without text.
    whole: Option<Whole>,
    intervals: vec::IntoIter<Interval>,
    is_over: bool,
}

impl Index {
    /// The longest strings that occur more than once, and less often if extended either way.
    ///
    /// This reads the whole index, in time that is linear however long the repeats are. It takes
    /// about 0.3 bytes of memory for a byte of text, and five more if the index has several
    /// segments or removed documents, for then it sorts the text again, which cannot be stopped
    /// part-way. More than 2 GiB of text, or than fits [`Limits::memory`], is refused.
    ///
    /// ```
    /// # use patforest::{index::{Index, IndexWriter}, search::{Limits, RepeatOptions}};
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("fruit.pat");
    /// # let mut writer = IndexWriter::create(&path)?;
    /// writer.add("one", "banana")?;
    /// # writer.commit()?;
    /// # let index = Index::open(&path)?;
    /// let longest = index.repeats(&RepeatOptions::new(), &Limits::new())?.next().unwrap()?;
    /// assert_eq!((longest.text.as_str(), longest.hits[1].offset), ("ana", 3));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn repeats(&self, options: &RepeatOptions, limits: &Limits) -> Result<Repeats> {
        let meter = Meter::start(limits);
        let (mut whole, mut found) = (None, Vec::new());
        if self.text_bytes() > 0 && options.limit > 0 {
            let (text, for_order) = Whole::size(self)?;
            let room = self.room_beyond(for_order + intervals::memory(text), limits)?;
            options.reporter.report("sorting", 0, 0);
            let whole = whole.insert(Whole::of(self, &meter)?);
            found = intervals::longest(whole, self.points(), options, room, &meter)?;
            let most = found.iter().map(|interval| interval.count as usize).max().unwrap_or(0);
            if most * PLACE_BYTES > room {
                let what = format_args!("the list of a repeat's {most} places");
                let left = format_args!("the {} MiB of memory that are left", room >> 20);
                return Err(Error::too_large(what, left).in_file(self.path()));
            }
        }
        Ok(Repeats {
            index: self.clone(),
            meter,
            whole,
            intervals: found.into_iter(),
            is_over: false,
        })
    }

    /// The memory that is left once `needed` bytes are taken.
    fn room_beyond(&self, needed: usize, limits: &Limits) -> Result<usize> {
        let allowed = limits.memory.unwrap_or_else(|| machine_memory() / 4 * 3) as usize;
        allowed.checked_sub(needed).ok_or_else(|| {
            let cause = format_args!(
                "finding repeats needs {} MiB of memory, but may take only {} MiB; an index that \
                 was built or compacted into one segment needs the least",
                needed.div_ceil(1 << 20),
                allowed >> 20,
            );
            Error::new(ErrorKind::TooLarge, cause).in_file(self.path())
        })
    }
}

impl Repeats {
    fn advance(&mut self) -> Result<Option<Repeat>> {
        let (Some(whole), Some(interval)) = (&self.whole, self.intervals.next()) else {
            return Ok(None);
        };
        let (start, count) = (interval.first_rank as usize, interval.count as usize);
        let bytes = interval.bytes as usize;
        self.meter.charge(bytes + count * size_of::<Place>())?;
        let mut positions = Vec::with_capacity(count);
        whole.positions(Ranks { start: Rank(start), end: Rank(start + count) }, &mut positions)?;
        positions.sort_unstable();

        let found = |position: u32| whole.found(&self.index, position as usize, bytes);
        let first = found(positions[0])?;
        let text = text_of(&self.index, first).str(first.start..first.end)?.to_owned();
        let mut locator = Locator::default();
        let hits = positions.iter().map(|&position| locator.place(&self.index, found(position)?));
        let (count, length) = (count as u64, interval.chars.0.into());
        Ok(Some(Repeat { text, count, length, hits: hits.collect::<Result<_>>()? }))
    }
}

stream!(Repeats, Repeat);
