//! A leaf page: consecutive sistrings in sorted order, with the subtrees over them.
//!
//! An entry is a packed position and one byte: its decision bit against the entry before, less the
//! page's smallest. Those bytes are the subtrees, for the smallest in a range is that range's root.
//! They are exact above the page's [horizon](Leaf::horizon); below it only the text can tell.

use std::hint::select_unpredictable;
use std::ops::Range;

use zerocopy::little_endian::U16;
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout};

use super::Bit;
use super::kernels::{self, LANES};
use crate::store::mapping::prefetch;
use crate::store::{PAGE, seal};

#[derive(Default, FromBytes, Immutable, IntoBytes, KnownLayout)]
#[repr(C)]
struct Header {
    base: U16,
    next: U16,
    /// Zero. Another encoding of the entries would be marked here.
    reserved: [u8; 12],
}

const HEADER: usize = size_of::<Header>();
/// Positions end here, so that each can be read as eight bytes.
const POSITIONS_END: usize = PAGE - 8;
/// How far ahead a build fetches the text of the entries to come.
const FETCH_AHEAD: usize = 96;

/// How the pages of one segment are cut up.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// The bits of a position.
    pub width: usize,
    /// The entries of every page but the last.
    pub capacity: usize,
}

impl Layout {
    /// The layout for positions below `length`.
    pub fn for_length(length: usize) -> Self {
        let width = length.max(2).next_power_of_two().ilog2() as usize;
        Self { width, capacity: 8 * (POSITIONS_END - HEADER) / (8 + width) }
    }

    /// The bytes of a page that a blind search reads.
    #[inline]
    pub fn decisions_end(self) -> usize {
        HEADER + self.capacity
    }

    /// The byte of a page at which the position of `entry` starts.
    #[inline]
    pub fn position_offset(self, entry: usize) -> usize {
        self.decisions_end() + entry * self.width / 8
    }
}

/// A checked page.
#[derive(Clone, Copy)]
pub struct Leaf<'a> {
    page: &'a [u8; PAGE],
    layout: Layout,
    pub entries: usize,
    /// The smallest decision bit between the entries.
    pub base: Bit,
    /// The decision bit between the last entry and the next page's first.
    pub next: Bit,
}

impl<'a> Leaf<'a> {
    #[inline]
    pub fn new(page: &'a [u8; PAGE], layout: Layout, entries: usize) -> Self {
        let (header, _) = Header::ref_from_prefix(page).expect("a page is longer than its header");
        let (base, next) = (Bit(header.base.into()), Bit(header.next.into()));
        Self { page, layout, entries, base, next }
    }

    /// Where `entry`'s sistring starts, from the start of the segment.
    #[inline]
    pub fn position(&self, entry: usize) -> usize {
        let bytes = self.page[self.layout.position_offset(entry)..].first_chunk();
        let word = u64::from_le_bytes(*bytes.expect("positions end eight bytes before the page"));
        (word >> (entry * self.layout.width % 8)) as usize & ((1 << self.layout.width) - 1)
    }

    /// The decision bit of `entry` against the one before; at the horizon, a lower bound.
    pub fn decision(&self, entry: usize) -> Bit {
        Bit(self.base.0 + usize::from(self.decisions()[entry]))
    }

    /// The depth from which decision bits are saturated.
    #[inline]
    pub fn horizon(&self) -> Bit {
        horizon(self.base)
    }

    /// The only part of `entries` that can go on with `more` after their `shared` first bytes. If
    /// that depth is within the horizon, all of the part does or none.
    #[inline]
    pub fn descend(&self, entries: Range<usize>, shared: usize, more: &[u8]) -> Range<usize> {
        let origin = self.base.0.wrapping_sub(Bit::of_byte(shared).0);
        let turns_right = |decision, branch| {
            // The search ends at one of the branches it passes, whose position is read next.
            prefetch(self.page, self.layout.position_offset(branch));
            Bit(origin.wrapping_add(usize::from(decision))).is_set_in(more)
        };
        let limit = self.limit(Bit::of_byte(shared + more.len()));
        kernels::descend(self.decisions(), entries, limit, turns_right)
    }

    /// The end of the run from `entry` on that agrees down to `depth`, or to the horizon.
    #[inline]
    pub fn run_end(&self, entry: usize, depth: Bit) -> usize {
        kernels::first_below(self.decisions(), entry + 1..self.entries, self.limit(depth))
            .unwrap_or(self.entries)
    }

    /// The start of the page's last run that agrees down to `depth`, or to the horizon.
    #[inline]
    pub fn last_run_start(&self, depth: Bit) -> usize {
        kernels::last_below(self.decisions(), 1..self.entries, self.limit(depth)).unwrap_or(0)
    }

    #[inline]
    fn decisions(&self) -> &'a [u8] {
        &self.page[HEADER..]
    }

    #[inline]
    fn limit(&self, depth: Bit) -> u8 {
        depth.min(self.horizon()).0.saturating_sub(self.base.0) as u8
    }
}

#[inline]
fn horizon(base: Bit) -> Bit {
    Bit(base.0 + usize::from(u8::MAX)).min(Bit::CAP)
}

/// The decision bit of the sistrings at `a` and `b`, which agree in their first `shared` bytes. It
/// is exact for as far as a decision byte reaches from there. The text must go on that far.
#[inline]
fn nearby_decision(text: &[u8], a: u32, b: u32, shared: usize) -> Bit {
    let [a, b] = [a, b].map(|at| &text[at as usize + shared..][..=LANES]);
    let lanes = |bytes: &[u8]| *bytes.first_chunk().expect("the window is longer");
    let same = kernels::shared_lanes(&lanes(a), &lanes(b));
    Bit(Bit::of_byte(shared + same).0 + (a[same] ^ b[same]).leading_zeros() as usize)
}

/// Fills the `number`th page of a segment whose sorted positions are `order`, and gives the
/// page's `base` and `next`. Each entry costs the same however repetitive the text is.
pub fn encode(
    page: &mut [u8; PAGE],
    number: usize,
    layout: Layout,
    order: &[u32],
    text: &[u8],
) -> [Bit; 2] {
    let rest = &order[number * layout.capacity..];
    let entries = &rest[..rest.len().min(layout.capacity)];
    let last = entries[entries.len() - 1];
    let capped = |at: u32| &text[at as usize..][..Bit::CAP.byte()];
    let against_last = |other| Bit::between(capped(last), capped(other));
    let base = against_last(entries[0]);
    let next = rest.get(entries.len()).map_or(Bit(0), |&first| against_last(first));

    page.fill(0);
    let header =
        Header { base: (base.0 as u16).into(), next: (next.0 as u16).into(), ..Header::default() };
    page[..HEADER].copy_from_slice(header.as_bytes());
    let (shared, horizon) = (base.byte(), horizon(base).0);
    for (entry, pair) in entries.windows(2).enumerate() {
        if let Some(&ahead) = rest.get(entry + FETCH_AHEAD) {
            prefetch(text, ahead as usize + shared);
            prefetch(text, ahead as usize + shared + LANES);
        }
        let decision = nearby_decision(text, pair[0], pair[1], shared).0;
        let decision = select_unpredictable(decision < horizon, decision, horizon);
        page[HEADER + entry + 1] = decision.saturating_sub(base.0) as u8;
    }
    let mut pending = 0u64;
    for (entry, &position) in entries.iter().enumerate() {
        let used = entry * layout.width % 8;
        pending |= u64::from(position) << used;
        page[layout.position_offset(entry)..][..8].copy_from_slice(&pending.to_le_bytes());
        pending >>= (used + layout.width) & !7;
    }
    seal(page, number);
    [base, next]
}
