//! The running text that a learner's keys join up to.
//!
//! A sistring without its first character begins the next. So the keys form chains, each of which
//! spells a sentence, or as much of one as has not been evicted.

use std::ops::Range;

use crate::Result;
use crate::learn::{Learner, visit_keys};

/// Chains share keys, so their lengths can add up to far more than there are keys.
const MOST_STEPS: usize = 1 << 26;
/// How many keys are tried as the next one. Only text made to do so has more to choose from.
const MOST_SUCCESSORS: usize = 64;

/// Passes the text of each chain to `visit`, with how often it was seen.
pub fn read(learner: &Learner, mut visit: impl FnMut(&str, f64)) -> Result<()> {
    let mut keys = Keys::of(learner)?;
    let (starts, mut room) = (keys.claim_successors(), MOST_STEPS);
    for (start, weight) in starts.into_iter().enumerate().filter(|&(_, weight)| weight > 0) {
        let (text, steps) = keys.chain(start, weight);
        visit(&text, weight as f64);
        let Some(rest) = room.checked_sub(steps) else { break };
        room = rest;
    }
    Ok(())
}

/// A learner's keys, in order.
struct Keys {
    text: String,
    keys: Vec<Key>,
    width: usize,
}

struct Key {
    span: Range<usize>,
    /// The occurrences that no chain has gone through yet.
    left: u64,
    /// The keys that may come next.
    successors: Range<u32>,
    /// The start of the last chain that went through it.
    chain: Option<u32>,
}

impl Keys {
    fn of(learner: &Learner) -> Result<Self> {
        let (mut text, mut keys) = (String::new(), Vec::new());
        visit_keys(&learner.cursor()?, "", |key, left| {
            let span = text.len()..text.len() + key.len();
            keys.push(Key { span, left, successors: 0..0, chain: None });
            text.push_str(key);
        })?;
        Ok(Self { text, keys, width: learner.settings().key_bytes as usize })
    }

    fn text(&self, key: &Key) -> &str {
        &self.text[key.span.clone()]
    }

    /// `key` without its first character.
    fn rest(&self, key: &Key) -> &str {
        let mut chars = self.text(key).chars();
        chars.next();
        chars.as_str()
    }

    fn successors(&self, key: &Key) -> Range<u32> {
        let rest = self.rest(key);
        let start = self.keys.partition_point(|other| self.text(other) < rest);
        // A longer key follows only if its next character would not have fitted in this one.
        let follows = |other: &&Key| {
            let more = self.text(other).strip_prefix(rest).map(|more| more.chars().next());
            more.is_some_and(|c| c.is_none_or(|c| key.span.len() + c.len_utf8() > self.width))
        };
        let near = self.keys[start..].iter().take(MOST_SUCCESSORS);
        let near = near.take_while(|other| !rest.is_empty() && self.text(other).starts_with(rest));
        let found = (start as u32..).zip(near).filter(|(_, other)| follows(other));
        found.map(|(at, _)| at..at + 1).reduce(|first, last| first.start..last.end).unwrap_or(0..0)
    }

    /// Gives for each key the occurrences that follow no other key, and leaves it the rest.
    fn claim_successors(&mut self) -> Vec<u64> {
        let mut starts: Vec<_> = self.keys.iter().map(|key| key.left).collect();
        for at in 0..self.keys.len() {
            self.keys[at].successors = self.successors(&self.keys[at]);
            let mut unmatched = self.keys[at].left;
            for next in self.keys[at].successors.clone().filter(|&next| next as usize != at) {
                let claimed = unmatched.min(starts[next as usize]);
                starts[next as usize] -= claimed;
                unmatched -= claimed;
            }
        }
        self.keys.iter_mut().zip(&starts).for_each(|(key, starts)| key.left -= starts);
        starts
    }

    /// The text of a chain that takes `weight` from each key, and how many keys it has.
    fn chain(&mut self, start: usize, weight: u64) -> (String, usize) {
        let (mut text, mut at) = (self.text(&self.keys[start]).to_owned(), start);
        let (mark, mut steps) = (Some(start as u32), 1);
        loop {
            self.keys[at].chain = mark;
            let is_open = |&next: &usize| self.keys[next].left > 0 && self.keys[next].chain != mark;
            let open = self.keys[at].successors.clone().map(|next| next as usize).filter(is_open);
            let Some(next) = open.max_by_key(|&next| self.keys[next].left) else {
                return (text, steps);
            };
            text.push_str(&self.text(&self.keys[next])[self.rest(&self.keys[at]).len()..]);
            self.keys[next].left = self.keys[next].left.saturating_sub(weight);
            (at, steps) = (next, steps + 1);
        }
    }
}
