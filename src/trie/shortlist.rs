//! The best few of what a search finds. An item that is found again keeps its lowest score.

use std::collections::{BTreeMap, BTreeSet};

use super::Cost;
use super::cost::UNBOUNDED;

/// Items by rising score, and in their own order where scores tie.
#[derive(Debug)]
pub struct Shortlist<T> {
    room: usize,
    ranked: BTreeSet<(Cost, T)>,
    scores: BTreeMap<T, Cost>,
    cutoff: Cost,
}

impl<T: Clone + Ord> Shortlist<T> {
    /// Keeps `limit` items, or all if that is 0.
    pub fn new(limit: usize) -> Self {
        let room = if limit == 0 { usize::MAX } else { limit };
        Self { room, ranked: BTreeSet::new(), scores: BTreeMap::new(), cutoff: UNBOUNDED }
    }

    pub fn is_full(&self) -> bool {
        self.ranked.len() == self.room
    }

    /// The highest score that may still get on the list.
    #[inline]
    pub fn cutoff(&self) -> Cost {
        self.cutoff
    }

    /// The item that a better one would push off the list.
    pub fn at_risk(&self) -> Option<&(Cost, T)> {
        self.ranked.last().filter(|_| self.is_full())
    }

    /// Returns whether the item is on the list now.
    pub fn offer(&mut self, score: Cost, item: T) -> bool {
        if self.at_risk().is_some_and(|(worst, last)| (score, &item) > (*worst, last)) {
            return false;
        }
        match self.scores.get(&item) {
            Some(&known) if known <= score => return true,
            Some(&known) => drop(self.ranked.remove(&(known, item.clone()))),
            None if self.is_full() => {
                self.ranked.pop_last().and_then(|(_, last)| self.scores.remove(&last));
            }
            None => {}
        }
        self.scores.insert(item.clone(), score);
        self.ranked.insert((score, item));
        self.cutoff = self.at_risk().map_or(UNBOUNDED, |(worst, _)| *worst);
        true
    }

    pub fn into_ranked(self) -> impl ExactSizeIterator<Item = (Cost, T)> {
        self.ranked.into_iter()
    }
}
