//! The best few of what a search finds. An item that is found again keeps its lowest score.

use super::Cost;

/// Items by rising score, and in their own order where scores tie.
#[derive(Debug)]
pub struct Shortlist<T> {
    room: usize,
    /// The first `ranked` are distinct and in order. Sorting waits until enough have come after.
    items: Vec<(Cost, T)>,
    ranked: usize,
}

impl<T: Ord> Shortlist<T> {
    /// Keeps `room` items, which is not 0.
    pub fn new(room: usize) -> Self {
        Self { room, items: Vec::new(), ranked: 0 }
    }

    /// An item that a newcomer has to beat, once the list has been full.
    #[inline]
    pub fn to_beat(&self) -> Option<&(Cost, T)> {
        self.items[..self.ranked].get(self.room - 1)
    }

    /// Returns `false` if the item surely is not among the best.
    pub fn offer(&mut self, score: Cost, item: T) -> bool {
        let entry = (score, item);
        if self.to_beat().is_some_and(|last| entry > *last) {
            return false;
        }
        self.items.push(entry);
        if self.items.len() >= self.room.max(self.ranked + self.ranked / 8) {
            self.rank();
        }
        true
    }

    pub fn is_full(&mut self) -> bool {
        self.items.len() >= self.room && self.rank() == self.room
    }

    pub fn into_ranked(mut self) -> Vec<(Cost, T)> {
        self.rank();
        self.items
    }

    fn rank(&mut self) -> usize {
        if self.items.len() > self.ranked {
            self.items.sort_unstable_by(|a, b| (&a.1, a.0).cmp(&(&b.1, b.0)));
            self.items.dedup_by(|next, kept| next.1 == kept.1);
            self.items.sort_by_key(|&(score, _)| score);
            self.items.truncate(self.room);
            self.ranked = self.items.len();
        }
        self.ranked
    }
}
