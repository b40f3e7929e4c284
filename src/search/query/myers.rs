//! Myers's edit distance, which keeps a column of the table of distances in a few machine words.

use foldhash::HashMap;

/// For each character, a bit for each place in the pattern that equals it.
pub struct Masks {
    words: usize,
    /// A row for each ASCII character, a row of zeros, then the rows of the others.
    rows: Vec<u64>,
    others: HashMap<char, usize>,
}

impl Masks {
    const ZEROS: usize = 128;

    pub fn new(places: impl ExactSizeIterator<Item = Vec<char>>) -> Self {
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

    #[inline(always)]
    pub fn of(&self, c: char) -> &[u64] {
        &self.rows[self.row(c) * self.words..][..self.words]
    }
}

/// A column of the table of distances, as the places where it rises and where it falls, for
/// a pattern of up to `WORDS` × 64 characters.
pub struct Column<const WORDS: usize> {
    steps: [(u64, u64); WORDS],
    last_bit: usize,
    distance: usize,
}

impl<const WORDS: usize> Column<WORDS> {
    pub fn new(length: usize) -> Self {
        Self { steps: [(u64::MAX, 0); WORDS], last_bit: (length - 1) % 64, distance: length }
    }

    /// Takes in a letter, and gives the distance of the whole pattern. `skip_cost` is 0 if a match
    /// may start at any letter, and 1 if only at the first.
    #[inline]
    pub fn advance(&mut self, equal: &[u64], skip_cost: u64) -> usize {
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
