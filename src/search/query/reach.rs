//! How far a match can reach from a place in it.
//!
//! A *break* is a byte that no match holds. Text on the two sides of one can be searched apart,
//! with the same hits, which is what lets a search skip text and share it among threads.

use std::ops::Range;

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::Result;
use crate::store::{PAGE, Section};

#[derive(Clone, Copy, Debug)]
pub struct Reach {
    /// A bit for each ASCII break. A document's end is always one.
    breaks: u128,
    /// The most bytes in a match.
    pub longest: Option<usize>,
}

impl Reach {
    /// For matches of any bytes.
    pub fn at_most(longest: usize) -> Self {
        Self { breaks: 0, longest: Some(longest) }
    }

    pub fn of(hir: &Hir) -> Self {
        Self { breaks: !ascii_in(hir), longest: hir.properties().maximum_len() }
    }

    /// The first break in `range`.
    pub fn next_break(&self, text: &Section, mut range: Range<usize>) -> Result<Option<usize>> {
        while self.breaks != 0 && !range.is_empty() {
            let page = range.start..range.end.min((range.start / PAGE + 1) * PAGE);
            let bytes = text.bytes(page.clone())?;
            let found = match self.only_break() {
                Some(byte) => memchr::memchr(byte, bytes),
                None => bytes.iter().position(|&byte| self.is_break(byte)),
            };
            if let Some(found) = found {
                return Ok(Some(page.start + found));
            }
            range.start = page.end;
        }
        Ok(None)
    }

    /// The first place in `range` at which a match that goes on to its end can start.
    pub fn earliest_start(&self, text: &Section, range: Range<usize>) -> Result<usize> {
        let floor = range.start.max(range.end.saturating_sub(self.longest.unwrap_or(usize::MAX)));
        let mut end = range.end;
        while self.breaks != 0 && floor < end {
            let start = floor.max((end - 1) / PAGE * PAGE);
            let bytes = text.bytes(start..end)?;
            let found = match self.only_break() {
                Some(byte) => memchr::memrchr(byte, bytes),
                None => bytes.iter().rposition(|&byte| self.is_break(byte)),
            };
            if let Some(found) = found {
                return Ok(start + found + 1);
            }
            end = start;
        }
        Ok(floor)
    }

    fn only_break(&self) -> Option<u8> {
        self.breaks.is_power_of_two().then_some(self.breaks.trailing_zeros() as u8)
    }

    #[inline]
    fn is_break(&self, byte: u8) -> bool {
        byte.is_ascii() && self.breaks >> byte & 1 == 1
    }
}

/// A bit for each ASCII character that a match can hold.
fn ascii_in(hir: &Hir) -> u128 {
    let bit = |code: u32| 1u128.checked_shl(code).unwrap_or(0);
    let between = |first: u32, last: u32| bit(last + 1).wrapping_sub(bit(first));
    let union = |bits: &mut dyn Iterator<Item = u128>| bits.fold(0, |all, bits| all | bits);
    match hir.kind() {
        HirKind::Literal(literal) => union(&mut literal.0.iter().map(|&byte| bit(byte.into()))),
        HirKind::Class(Class::Unicode(class)) => {
            union(&mut class.iter().map(|range| between(range.start().into(), range.end().into())))
        }
        HirKind::Class(Class::Bytes(class)) => {
            union(&mut class.iter().map(|range| between(range.start().into(), range.end().into())))
        }
        other => union(&mut other.subs().iter().map(ascii_in)),
    }
}
