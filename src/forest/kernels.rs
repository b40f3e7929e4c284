//! The inner loops over a page's decision bytes: AVX2 where the processor has it, and a portable
//! twin that gives the same answers.

#![allow(unsafe_code)]

use std::hint::select_unpredictable;
use std::ops::Range;

/// The bytes that a kernel may read at once. A page has at least as many after its decision bytes.
pub const LANES: usize = 32;

macro_rules! dispatch {
    ($kernel:ident($($argument:expr),*)) => {{
        #[cfg(target_arch = "x86_64")]
        if std::is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2, which is all that the kernel asks.
            return unsafe { avx2::$kernel($($argument),*) };
        }
        portable::$kernel($($argument),*)
    }};
}

/// Searches blind: follows `turns_right`, given each branch's decision and place, from the root of
/// the subtree over `entries` down to one entry, or to a subtree whose root is at `limit` or deeper.
///
/// `decisions[i]` separates entry `i` from the one before, so a subtree's root is its smallest.
#[inline]
pub fn descend(
    decisions: &[u8],
    entries: Range<usize>,
    limit: u8,
    turns_right: impl Fn(u8, usize) -> bool,
) -> Range<usize> {
    dispatch!(descend(decisions, entries, limit, turns_right))
}

/// The first place in `range` with a decision below `limit`.
#[inline]
pub fn first_below(decisions: &[u8], range: Range<usize>, limit: u8) -> Option<usize> {
    dispatch!(first_below(decisions, range, limit))
}

/// The last place in `range` with a decision below `limit`.
#[inline]
pub fn last_below(decisions: &[u8], range: Range<usize>, limit: u8) -> Option<usize> {
    dispatch!(last_below(decisions, range, limit))
}

/// How many bytes `a` and `b` share at their start, without a branch.
#[inline]
pub fn shared_lanes(a: &[u8; LANES], b: &[u8; LANES]) -> usize {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE2, and each load is of one half of a 32-byte array.
    unsafe {
        use std::arch::x86_64::{_mm_cmpeq_epi8, _mm_loadu_si128, _mm_movemask_epi8};
        let load = |bytes: &[u8; LANES], at| _mm_loadu_si128(bytes.as_ptr().add(at).cast());
        let equal = |at| _mm_movemask_epi8(_mm_cmpeq_epi8(load(a, at), load(b, at))) as u32;
        (equal(0) | equal(16) << 16).trailing_ones() as usize
    }
    #[cfg(not(target_arch = "x86_64"))]
    crate::text::common_prefix(a, b)
}

/// The descent, given a way to find the first smallest decision of a range and its place.
#[inline(always)]
fn descend_by(
    smallest: impl Fn(Range<usize>) -> (u8, usize),
    Range { mut start, mut end }: Range<usize>,
    limit: u8,
    turns_right: impl Fn(u8, usize) -> bool,
) -> Range<usize> {
    while start + 1 < end {
        let (decision, root) = smallest(start + 1..end);
        if decision >= limit {
            break;
        }
        (start, end) =
            select_unpredictable(turns_right(decision, root), (root, end), (start, root));
    }
    start..end
}

mod portable {
    use std::ops::Range;

    pub fn descend(
        decisions: &[u8],
        entries: Range<usize>,
        limit: u8,
        turns_right: impl Fn(u8, usize) -> bool,
    ) -> Range<usize> {
        let smallest = |range: Range<usize>| {
            let bytes = &decisions[range.clone()];
            let least = bytes.iter().fold(u8::MAX, |least, &byte| least.min(byte));
            (least, range.start + memchr::memchr(least, bytes).unwrap_or(0))
        };
        super::descend_by(smallest, entries, limit, turns_right)
    }

    pub fn first_below(decisions: &[u8], mut range: Range<usize>, limit: u8) -> Option<usize> {
        range.find(|&at| decisions[at] < limit)
    }

    pub fn last_below(decisions: &[u8], mut range: Range<usize>, limit: u8) -> Option<usize> {
        range.rfind(|&at| decisions[at] < limit)
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;
    use std::ops::Range;

    use super::LANES;

    /// A window of this that starts `n` bytes before the middle hides all lanes but the first `n`.
    const HIDE: [[u8; LANES]; 2] = [[0; LANES], [u8::MAX; LANES]];

    #[inline]
    #[target_feature(enable = "avx2")]
    fn load(bytes: &[u8], at: usize) -> __m256i {
        // SAFETY: the slice has just been checked to hold the 32 bytes, and any alignment will do.
        unsafe { _mm256_loadu_si256(bytes[at..at + LANES].as_ptr().cast()) }
    }

    /// The start of `range`, with 255 in the lanes past its end.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn load_within(bytes: &[u8], range: Range<usize>) -> __m256i {
        let hidden = load(HIDE.as_flattened(), LANES.saturating_sub(range.end - range.start));
        _mm256_or_si256(load(bytes, range.start), hidden)
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn lanes_equal(a: __m256i, b: __m256i) -> u32 {
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(a, b)) as u32
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn lanes_below(bytes: __m256i, limit: u8) -> u32 {
        !lanes_equal(bytes, _mm256_max_epu8(bytes, _mm256_set1_epi8(limit as i8)))
    }

    /// The least byte, in the lowest lane.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn least(bytes: __m256i) -> __m128i {
        let half =
            _mm_min_epu8(_mm256_castsi256_si128(bytes), _mm256_extracti128_si256::<1>(bytes));
        _mm_minpos_epu16(_mm_min_epu8(half, _mm_srli_epi16::<8>(half)))
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn smallest(decisions: &[u8], Range { start, end }: Range<usize>) -> (u8, usize) {
        let mut lanes = load_within(decisions, start..end);
        if end - start > LANES {
            lanes = _mm256_min_epu8(lanes, load(decisions, end - LANES));
            for chunk in decisions[start + LANES..end].chunks_exact(LANES) {
                lanes = _mm256_min_epu8(lanes, load(chunk, 0));
            }
        }
        let least = least(lanes);
        let wanted = _mm256_broadcastb_epi8(least);
        let mut at = start;
        loop {
            match lanes_equal(load(decisions, at), wanted) {
                0 => at += LANES,
                found => {
                    return (_mm_cvtsi128_si32(least) as u8, at + found.trailing_zeros() as usize);
                }
            }
        }
    }

    #[target_feature(enable = "avx2")]
    pub fn descend(
        decisions: &[u8],
        entries: Range<usize>,
        limit: u8,
        turns_right: impl Fn(u8, usize) -> bool,
    ) -> Range<usize> {
        super::descend_by(|range| smallest(decisions, range), entries, limit, turns_right)
    }

    #[target_feature(enable = "avx2")]
    pub fn first_below(decisions: &[u8], range: Range<usize>, limit: u8) -> Option<usize> {
        range.clone().step_by(LANES).find_map(|at| {
            let found = lanes_below(load_within(decisions, at..range.end), limit);
            (found != 0).then(|| at + found.trailing_zeros() as usize)
        })
    }

    #[target_feature(enable = "avx2")]
    pub fn last_below(decisions: &[u8], range: Range<usize>, limit: u8) -> Option<usize> {
        range.clone().step_by(LANES).rev().find_map(|at| {
            let found = lanes_below(load_within(decisions, at..range.end), limit);
            (found != 0).then(|| at + found.ilog2() as usize)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_chosen_kernels_agree_with_the_portable_ones() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let (count, floor) = (rng.usize(..300), rng.u8(..));
            let mut decisions: Vec<u8> = (0..count).map(|_| rng.u8(floor..)).collect();
            decisions.extend((0..LANES).map(|_| rng.u8(..)));
            let start = rng.usize(..=count);
            let (range, limit, path) = (start..rng.usize(start..=count), rng.u8(..), rng.u64(..));
            let a = *decisions.first_chunk().unwrap();
            let b = a.map(|byte| byte ^ u8::from(rng.u8(..24) == 0));
            assert_eq!(shared_lanes(&a, &b), crate::text::common_prefix(&a, &b));
            let turn = |decision: u8, _| path >> (decision % 64) & 1 == 1;
            assert_eq!(
                descend(&decisions, range.clone(), limit, turn),
                portable::descend(&decisions, range.clone(), limit, turn)
            );
            assert_eq!(
                first_below(&decisions, range.clone(), limit),
                portable::first_below(&decisions, range.clone(), limit)
            );
            assert_eq!(
                last_below(&decisions, range.clone(), limit),
                portable::last_below(&decisions, range, limit)
            );
        }
    }
}
