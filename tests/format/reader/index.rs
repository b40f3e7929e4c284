//! Kind 1, the text index.

use std::ops::Range;

use super::{Container, PAGE, bit_of, number};

struct Forest<'a> {
    is_shadow: bool,
    documents: usize,
    text: &'a [u8],
    table: &'a [u8],
    segments: Vec<Segment<'a>>,
}

struct Segment<'a> {
    /// From the start of the stretch on.
    text: &'a [u8],
    sistrings: usize,
    width: usize,
    leaves: &'a [u8],
    top: &'a [u8],
}

fn forests(file: &Container) -> Vec<Forest<'_>> {
    let (mut sections, mut at, mut forests) = (file.sections.iter(), 4, Vec::new());
    let mut field = |size| {
        at += size;
        number(&file.metadata, at - size, size)
    };
    for _ in 0..field(4) {
        let (text, (tag, table)) = (&sections.next().unwrap().1, sections.next().unwrap());
        let (documents, mut segments) = (field(4), Vec::new());
        for _ in 0..field(4) {
            let (start, end, sistrings) = (field(8), field(8), field(8));
            let width = (1..).find(|width| 1 << width >= end - start).unwrap();
            let (leaves, top) = (&sections.next().unwrap().1, &sections.next().unwrap().1);
            segments.push(Segment { text: &text[start..], sistrings, width, leaves, top });
        }
        forests.push(Forest { is_shadow: tag == "GONE", documents, text, table, segments });
    }
    forests
}

/// The name and text of each live document.
pub fn documents(file: &Container) -> Vec<(String, String)> {
    let (mut all, mut first) = (Vec::new(), 0);
    for Forest { is_shadow, documents, text, table, .. } in forests(file) {
        if is_shadow {
            (0..documents).for_each(|index| all[first + number(table, 4 * index, 4)] = None);
            continue;
        }
        let (stems, mut start) = (&table[26 * documents + 8 * text.len().div_ceil(PAGE)..], 0);
        first = all.len();
        for row in table.chunks(18).take(documents) {
            let stem = str::from_utf8(&stems[number(row, 8, 4)..][..number(row, 12, 2)]).unwrap();
            let name = stem.to_owned() + number(row, 14, 4).to_string().trim_start_matches('0');
            let end = number(row, 0, 8);
            all.push(Some((name, String::from_utf8(text[start..end - 1].into()).unwrap())));
            start = end;
        }
    }
    all.into_iter().flatten().collect()
}

/// The count of a pattern of under 32 bytes, whose decision bits are never saturated.
pub fn count(file: &Container, pattern: &[u8]) -> u64 {
    let in_forest = |forest: &Forest<'_>| {
        let matches = forest
            .segments
            .iter()
            .flat_map(|segment| segment.pages(pattern).map(|page| segment.count(page, pattern)));
        matches.sum::<usize>() as i64 * if forest.is_shadow { -1 } else { 1 }
    };
    forests(file).iter().map(in_forest).sum::<i64>() as u64
}

impl Segment<'_> {
    /// The pages that may have matches, by the slots alone.
    fn pages(&self, pattern: &[u8]) -> Range<usize> {
        let count = self.leaves.len() / PAGE;
        let slot = |i: usize| &self.top[self.top.len() - 16 * (count - i)..];
        let descend = |depth| {
            let (mut pages, mut i) = (0..count, number(slot(0), 4, 4));
            while i != 0 && number(slot(i), 8, 2) < depth {
                let side = bit_of(pattern, number(slot(i), 8, 2));
                pages = if side == 0 { pages.start..i } else { i..pages.end };
                i = number(slot(i), 4 * side, 4);
            }
            pages
        };
        if count == 0 {
            return 0..0;
        }
        let first = &self.text[number(slot(descend(8 * pattern.len()).start), 10, 6)..];
        let differs =
            (0..8 * pattern.len()).find(|&bit| bit_of(pattern, bit) != bit_of(first, bit));
        let pages = descend(differs.unwrap_or(8 * pattern.len()));
        pages.start.saturating_sub(1)..pages.end
    }

    /// Searches one page blind, then looks at the text once.
    fn count(&self, page: usize, pattern: &[u8]) -> usize {
        let (bytes, capacity) = (&self.leaves[page * PAGE..], 32_576 / (8 + self.width));
        let decision = |entry: usize| number(bytes, 0, 2) + usize::from(bytes[16 + entry]);
        let mut entries = 0..capacity.min(self.sistrings - page * capacity);
        while let Some(root) = entries.clone().skip(1).min_by_key(|&entry| decision(entry))
            && decision(root) < 8 * pattern.len()
        {
            entries = if bit_of(pattern, decision(root)) == 0 {
                entries.start..root
            } else {
                root..entries.end
            };
        }
        let bit = entries.start * self.width;
        let position =
            number(bytes, 16 + capacity + bit / 8, 8) >> (bit % 8) & ((1 << self.width) - 1);
        if self.text[position..].starts_with(pattern) { entries.len() } else { 0 }
    }
}
