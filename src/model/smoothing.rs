//! The probability of each character of a text, given those before it.
//!
//! Every context that the tree has, from the shortest to the longest, refines the estimate `q` of
//! the one before. If it was followed `n` times, by `t` distinct characters, and `k` times by this:
//!
//! ```text
//! p = (max(k − DISCOUNT, 0) + (DISCOUNT × t + t + PRIOR) × q) / (n + t + PRIOR)
//! ```
//!
//! Over all characters `p` sums to 1 if `q` does, whatever a learner has forgotten.

use std::sync::{PoisonError, RwLock};

use crate::Result;
use crate::cursor::Cursor;

/// The most characters of context.
const ORDER: usize = 16;
/// Taken from the count of each character that followed, as in absolute discounting.
const DISCOUNT: f64 = 0.75;
/// The sightings that the shorter context is worth, beyond Witten and Bell's one per character.
const PRIOR: f64 = 8.0;

/// A context seen less often is as quick to look at again as to look up.
const CACHED_FROM: u64 = 8;
const CACHED_CONTEXTS: usize = 200_000;

/// The [`Followers`] of frequent contexts, which would take a walk over each of their children.
pub type Cache = RwLock<foldhash::HashMap<Box<str>, Followers>>;

/// How often a context was followed by a character, and by how many distinct ones.
#[derive(Clone, Copy)]
pub struct Followers {
    total: f64,
    distinct: f64,
}

impl Followers {
    fn refine(self, estimate: f64, count: u64) -> f64 {
        let Self { total, distinct } = self;
        let lent = (DISCOUNT * distinct + distinct + PRIOR) * estimate;
        ((count as f64 - DISCOUNT).max(0.0) + lent) / (total + distinct + PRIOR)
    }
}

/// The estimate before any context: each length of UTF-8 is as likely as another.
fn unseen(c: char) -> f64 {
    const CHARACTERS: [f64; 4] = [128.0, 1920.0, 61_440.0, 1_048_576.0];
    0.25 / CHARACTERS[c.len_utf8() - 1]
}

/// Reads a text from left to right, with a cursor for each end of it that the tree has.
pub struct Predictor<'a, C> {
    root: C,
    cache: &'a Cache,
    /// Shortest first. A learner may have a context and have forgotten a shorter one.
    contexts: Vec<Context<C>>,
    children: Vec<(char, C)>,
}

struct Context<C> {
    cursor: C,
    /// Where in the text it starts.
    start: usize,
    chars: usize,
}

impl<'a, C: Cursor> Predictor<'a, C> {
    pub fn new(root: C, cache: &'a Cache) -> Self {
        Self { root, cache, contexts: Vec::new(), children: Vec::new() }
    }

    /// Passes the probability of each character of `text`, which follows `context`, to `each`.
    pub fn read(mut self, context: &str, text: &str, mut each: impl FnMut(f64)) -> Result<()> {
        let context = &context[context.char_indices().nth_back(ORDER - 1).map_or(0, |c| c.0)..];
        let whole = [context, text].concat();
        for (at, c) in whole.char_indices() {
            let probability = self.advance(&whole[..at], c)?;
            if at >= context.len() {
                each(probability);
            }
        }
        Ok(())
    }

    /// The probability of `c` after `before`. The contexts move past it.
    fn advance(&mut self, before: &str, c: char) -> Result<f64> {
        let (mut estimate, mut bytes) = (unseen(c), [0; 4]);
        let next = c.encode_utf8(&mut bytes);
        let empty = Context { cursor: self.root.clone(), start: before.len(), chars: 0 };
        let contexts = std::mem::replace(&mut self.contexts, Vec::with_capacity(ORDER));
        for Context { cursor, start, chars } in std::iter::once(empty).chain(contexts) {
            let longer = cursor.step(next)?;
            let followers = self.followers(&cursor, &before[start..])?;
            estimate = followers.refine(estimate, longer.as_ref().map_or(0, C::count));
            let longer = longer.filter(|_| chars < ORDER);
            self.contexts.extend(longer.map(|cursor| Context { cursor, start, chars: chars + 1 }));
        }
        Ok(estimate)
    }

    fn followers(&mut self, cursor: &C, context: &str) -> Result<Followers> {
        if cursor.count() < CACHED_FROM {
            return self.count_followers(cursor);
        }
        if let Some(&known) = self.cache.read().unwrap_or_else(PoisonError::into_inner).get(context)
        {
            return Ok(known);
        }
        let followers = self.count_followers(cursor)?;
        let mut cache = self.cache.write().unwrap_or_else(PoisonError::into_inner);
        if cache.len() >= CACHED_CONTEXTS {
            cache.clear();
        }
        cache.insert(context.into(), followers);
        Ok(followers)
    }

    fn count_followers(&mut self, cursor: &C) -> Result<Followers> {
        self.children.clear();
        cursor.children(1, &mut self.children)?;
        let total = self.children.iter().map(|(_, child)| child.count() as f64).sum();
        Ok(Followers { total, distinct: self.children.len() as f64 })
    }
}
