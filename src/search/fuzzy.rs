//! Approximate substrings, by Myers's bit-parallel edit distance.
//!
//! A pass forwards finds where matches end, and a short pass backwards from each where they start.
//! They are then taken best first, each unless it overlaps one already taken.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use foldhash::HashMap;
use regex_syntax::hir::Hir;
use smallvec::SmallVec;
use unicode_normalization::char::is_combining_mark;

use super::folding;
use super::limits::Meter;
use super::matcher::Slice;
use crate::text::first_char;
use crate::{Error, Result};

/// The longest pattern, in characters.
const MAX_LENGTH: usize = 1024;
const MAX_EDITS: usize = 32;

pub struct Fuzzy {
    length: usize,
    edits: usize,
    ignore_case: bool,
    forwards: Masks,
    backwards: Masks,
    /// The pattern in one more piece than there are edits, so that every match holds one intact.
    pub pieces: Hir,
}

impl Fuzzy {
    pub fn new(pattern: &str, edits: u32, ignore_case: bool) -> Result<Self> {
        let chars = if ignore_case { folding::normal(pattern) } else { pattern.chars().collect() };
        let (length, edits) = (chars.len(), edits as usize);
        if length > MAX_LENGTH {
            let what = format_args!("a fuzzy pattern of {length} characters");
            return Err(Error::too_large(what, MAX_LENGTH));
        } else if edits >= length {
            return Err(Error::invalid(format_args!(
                "with {edits} edits a pattern of {length} characters matches anything; allow fewer"
            )));
        } else if edits > MAX_EDITS {
            return Err(Error::too_large(format_args!("a distance of {edits} edits"), MAX_EDITS));
        }
        let piece = |number: usize| {
            let chars = &chars[length * number / (edits + 1)..length * (number + 1) / (edits + 1)];
            match ignore_case {
                true => folding::spellings(chars),
                false => Hir::literal(String::from_iter(chars).into_bytes()),
            }
        };
        let equals = |&c: &char| if ignore_case { folding::equals(c) } else { vec![c] };
        Ok(Self {
            length,
            edits,
            ignore_case,
            forwards: Masks::new(chars.iter().map(equals)),
            backwards: Masks::new(chars.iter().rev().map(equals)),
            pieces: Hir::alternation((0..=edits).map(piece).collect()),
        })
    }

    /// The most bytes in a match. A decomposed letter has up to three characters of three.
    pub fn longest(&self) -> usize {
        (self.length + self.edits) * if self.ignore_case { 9 } else { 4 }
    }

    /// A match yields only to one that starts before it or has fewer edits, and so on from there.
    pub fn look_ahead(&self) -> usize {
        (self.edits + 1) * self.longest()
    }

    /// The hits of `slice`, in order, chosen among the matches that are `allowed`.
    pub fn hits(
        &self,
        slice: &Slice,
        meter: &Meter,
        allowed: impl Fn(&Range<usize>) -> bool,
    ) -> Result<Vec<Range<usize>>> {
        let mut matches = self.matches(slice, meter)?;
        matches.retain(|(_, found)| allowed(found));
        matches.sort_unstable_by_key(|(edits, found)| (*edits, found.start, Reverse(found.end)));
        let mut taken = BTreeMap::new();
        for (_, found) in matches {
            if taken.range(..found.end).next_back().is_none_or(|(_, &end)| end <= found.start) {
                taken.insert(found.start, found.end);
            }
        }
        Ok(taken.range(..slice.limit).map(|(&start, &end)| start..end).collect())
    }

    /// Every match that bears on the hits of `slice`, after its edits.
    fn matches(&self, slice: &Slice, meter: &Meter) -> Result<Vec<(usize, Range<usize>)>> {
        let (text, window) = (&slice.text[..slice.span.end], self.length + self.edits);
        let mut column = Column::new(self.length);
        let (mut letters, mut matches) = (Vec::with_capacity(4 * window), Vec::new());
        // The letters past the limit since a match ended. After a window of them, none can overlap.
        let (mut at, mut quiet) = (slice.span.start, 0);
        while at < text.len() && quiet < window {
            let Some((letter, end)) = self.letter_at(text, at) else {
                at += 1;
                continue;
            };
            if letters.len() == letters.capacity() {
                letters.drain(..letters.len() - window);
            }
            letters.push((letter, at));
            quiet += usize::from(at >= slice.limit);
            at = end;
            if column.advance(self.forwards.of(letter), 0) <= self.edits {
                meter.charge(window)?;
                self.trace_back(&letters, end, &mut matches);
                quiet = 0;
            }
        }
        Ok(matches)
    }

    /// Appends the matches that end with the last of `letters`.
    fn trace_back(
        &self,
        letters: &[(char, usize)],
        end: usize,
        out: &mut Vec<(usize, Range<usize>)>,
    ) {
        let mut column = Column::new(self.length);
        for &(letter, start) in letters.iter().rev().take(self.length + self.edits) {
            let edits = column.advance(self.backwards.of(letter), 1);
            if edits <= self.edits && !(self.ignore_case && is_combining_mark(letter)) {
                out.push((edits, start..end));
            }
        }
    }

    /// The letter at `at`, and its end. With case ignored it takes in the accents that follow it.
    #[inline]
    fn letter_at(&self, text: &[u8], at: usize) -> Option<(char, usize)> {
        let mut letter = first_char(&text[at..])?;
        let mut end = at + letter.len_utf8();
        if self.ignore_case {
            letter = folding::usual_width(letter);
            while let Some(next) = first_char(&text[end..])
                && let Some(whole) = folding::composed(letter, next)
            {
                (letter, end) = (whole, end + next.len_utf8());
            }
        }
        Some((letter, end))
    }
}

/// For each character, a bit for each place in the pattern that equals it.
struct Masks {
    words: usize,
    /// A row for each ASCII character, a row of zeros, then the rows of the others.
    rows: Vec<u64>,
    others: HashMap<char, usize>,
}

impl Masks {
    const ZEROS: usize = 128;

    fn new(places: impl ExactSizeIterator<Item = Vec<char>>) -> Self {
        let words = places.len().div_ceil(64);
        let rows = vec![0; (Self::ZEROS + 1) * words];
        let mut masks = Self { words, rows, others: HashMap::default() };
        for (place, chars) in places.enumerate() {
            for c in chars {
                if masks.row(c) == Self::ZEROS {
                    masks.others.insert(c, masks.rows.len() / words);
                    masks.rows.resize(masks.rows.len() + words, 0);
                }
                let word = masks.row(c) * words + place / 64;
                masks.rows[word] |= 1 << (place % 64);
            }
        }
        masks
    }

    #[inline]
    fn row(&self, c: char) -> usize {
        if c.is_ascii() { c as usize } else { *self.others.get(&c).unwrap_or(&Self::ZEROS) }
    }

    #[inline]
    fn of(&self, c: char) -> &[u64] {
        &self.rows[self.row(c) * self.words..][..self.words]
    }
}

/// A column of the table of distances, as the places where it rises and where it falls.
struct Column {
    steps: SmallVec<[(u64, u64); 1]>,
    last_bit: usize,
    distance: usize,
}

impl Column {
    fn new(length: usize) -> Self {
        let steps = SmallVec::from_elem((u64::MAX, 0), length.div_ceil(64));
        Self { steps, last_bit: (length - 1) % 64, distance: length }
    }

    /// Takes in a letter, and gives the distance of the whole pattern. `skip_cost` is 0 if a match
    /// may start at any letter, and 1 if only at the first.
    #[inline]
    fn advance(&mut self, equal: &[u64], skip_cost: u64) -> usize {
        let (mut carry_up, mut carry_down, mut up, mut down) = (skip_cost, 0, 0, 0);
        for ((rises, falls), &equal) in self.steps.iter_mut().zip(equal) {
            let (vertical, equal) = (equal | *falls, equal | carry_down);
            let horizontal = ((equal & *rises).wrapping_add(*rises) ^ *rises) | equal;
            (up, down) = (*falls | !(horizontal | *rises), *rises & horizontal);
            let (next_up, next_down) = (up << 1 | carry_up, down << 1 | carry_down);
            (*rises, *falls) = (next_down | !(vertical | next_up), next_up & vertical);
            (carry_up, carry_down) = (up >> 63, down >> 63);
        }
        self.distance += (up >> self.last_bit & 1) as usize;
        self.distance -= (down >> self.last_bit & 1) as usize;
        self.distance
    }
}
