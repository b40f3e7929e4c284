//! Approximate substrings.
//!
//! A pass forwards finds where matches end, and a short pass backwards from each where they start.
//! They are then taken best first, each unless it overlaps one already taken.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use regex_syntax::hir::Hir;
use unicode_normalization::char::is_combining_mark;

use super::folding;
use super::matcher::Slice;
use super::myers::{Column, Masks};
use crate::search::limits::Meter;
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
        let mut matches = match self.length {
            ..=64 => self.matches::<1>(slice, meter)?,
            _ => self.matches::<{ MAX_LENGTH / 64 }>(slice, meter)?,
        };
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
    fn matches<const WORDS: usize>(
        &self,
        slice: &Slice,
        meter: &Meter,
    ) -> Result<Vec<(usize, Range<usize>)>> {
        let (text, window) = (&slice.text[..slice.span.end], self.length + self.edits);
        let (mut column, mut matches) = (Column::<WORDS>::new(self.length), Vec::new());
        // A ring of the last letters, each with its place.
        let (mut letters, mut read) = (vec![('\0', 0); window.next_power_of_two()], 0);
        let ring = letters.len() - 1;
        // The letters past the limit since a match ended. After a window of them, none can overlap.
        let (mut at, mut quiet) = (slice.span.start, 0);
        while at < text.len() && quiet < window {
            let Some((letter, end)) = self.letter_at(text, at) else {
                at += 1;
                continue;
            };
            letters[read & ring] = (letter, at);
            (read, quiet, at) = (read + 1, quiet + usize::from(at >= slice.limit), end);
            if column.advance(self.forwards.of(letter), 0) <= self.edits {
                meter.charge(window)?;
                let last = (0..read).rev().take(window).map(|number| letters[number & ring]);
                self.trace_back::<WORDS>(last, end, &mut matches);
                quiet = 0;
            }
        }
        Ok(matches)
    }

    /// Appends the matches that stop at `end`, given the letters from there backwards.
    #[inline(never)]
    fn trace_back<const WORDS: usize>(
        &self,
        letters: impl Iterator<Item = (char, usize)>,
        end: usize,
        out: &mut Vec<(usize, Range<usize>)>,
    ) {
        let mut column = Column::<WORDS>::new(self.length);
        for (letter, start) in letters {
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
