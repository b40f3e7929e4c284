//! The sistrings between two bounds.
//!
//! Users expect a string to sort before its extensions, whereas a segment sorts the end of a
//! document last. The two orders differ only for sistrings that are a proper prefix of a bound.

use std::ops::Range;

use crate::forest::{END, Rank, Ranks, Segment};
use crate::index::check_pattern;
use crate::text::is_continuation;
use crate::{Error, Result};

pub struct Bounds {
    from: String,
    to: String,
    /// The characters of a hit: enough for it to lie between the bounds itself.
    chars: usize,
}

impl Bounds {
    pub fn new(from: &str, to: &str) -> Result<Self> {
        if to.is_empty() {
            return Err(Error::invalid(
                "the range ends at the empty text, before which there is none",
            ));
        }
        check_pattern(to)?;
        if !from.is_empty() {
            check_pattern(from)?;
        }
        let chars = from.chars().count().max(to.chars().count());
        Ok(Self { from: from.min(to).into(), to: to.into(), chars })
    }

    pub fn longest(&self) -> usize {
        4 * self.chars
    }

    /// The hit at `at`, if there is one. The text goes on as far as the longest, or its document.
    #[inline]
    pub fn hit(&self, text: &[u8], at: usize) -> Option<Range<usize>> {
        let rest = &text[at..];
        (self.from.as_bytes()..self.to.as_bytes()).contains(&rest).then(|| {
            let mut starts = (0..rest.len()).filter(|&at| !is_continuation(rest[at]));
            at..at + starts.nth(self.chars).unwrap_or(rest.len())
        })
    }

    /// How many sistrings of `segment` lie between the bounds.
    pub fn count(&self, segment: &Segment) -> Result<usize> {
        let below = |bound: &str| -> Result<usize> {
            let (rank, prefixes) = lower(segment, bound)?;
            Ok(rank.0 + prefixes.iter().map(|ranks| ranks.len()).sum::<usize>())
        };
        Ok(below(&self.to)?.saturating_sub(below(&self.from)?))
    }

    /// Those sistrings, and perhaps a few more.
    pub fn ranks(&self, segment: &Segment) -> Result<Vec<Ranks>> {
        let ((start, _), (end, mut ranks)) =
            (lower(segment, &self.from)?, lower(segment, &self.to)?);
        ranks.push(Ranks { start, end });
        Ok(ranks)
    }
}

/// The sistrings less than `bound`: all before a rank, and those that are a proper prefix of it.
fn lower(segment: &Segment, bound: &str) -> Result<(Rank, Vec<Ranks>)> {
    if bound.is_empty() {
        return Ok((Rank(0), Vec::new()));
    }
    let (mut node, mut prefixes) = (segment.all(), Vec::new());
    for (depth, c) in bound.char_indices() {
        if depth > 0 {
            prefixes.extend(Some(segment.narrow(node, depth, &[END])?).filter(|r| !r.is_empty()));
        }
        node = segment.narrow(node, depth, &bound.as_bytes()[depth..][..c.len_utf8()])?;
    }
    Ok((segment.lower_bound(bound.as_bytes())?, prefixes))
}
