//! Binary search over what is read from a file, where any probe may meet damage.

use std::ops::Range;

use crate::Result;

/// The first of `range` that is not `before`, where all that are come first.
#[inline]
pub fn partition(mut range: Range<usize>, before: impl Fn(usize) -> Result<bool>) -> Result<usize> {
    while !range.is_empty() {
        let middle = range.start + range.len() / 2;
        if before(middle)? { range.start = middle + 1 } else { range.end = middle }
    }
    Ok(range.start)
}
