//! Some of the patterns, numbered afresh, so that a pass over the text keeps to a small table.

use super::patterns::{Id, Patterns};

/// A place in a shortlist. The first is that of the empty pattern.
#[derive(Clone, Copy, Default, Eq, PartialEq)]
pub struct Entry(u32);

impl Entry {
    pub const EMPTY: Self = Self(0);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub struct Shortlist {
    /// The pattern of each entry.
    pub ids: Vec<Id>,
    /// For each pattern, the longest entry that ends it.
    longest: Vec<Entry>,
}

impl Shortlist {
    pub fn new(patterns: &Patterns, is_listed: impl Fn(Id) -> bool) -> Self {
        let (mut ids, mut longest) = (vec![Id::EMPTY], vec![Entry::EMPTY; patterns.len()]);
        for (id, _) in patterns.iter().filter(|&(id, _)| is_listed(id)) {
            longest[id.index()] = Entry(ids.len() as u32);
            ids.push(id);
        }
        for &id in patterns.compounds_by_length() {
            if longest[id.index()] == Entry::EMPTY {
                longest[id.index()] = longest[patterns[id].suffix.index()];
            }
        }
        Self { ids, longest }
    }

    /// The longest entry that ends `id`, which may be its own.
    #[inline]
    pub fn longest(&self, id: Id) -> Entry {
        self.longest[id.index()]
    }
}
