//! Searches the keys of any tree that has a cursor.
//!
//! The walk is in the order of the text, so of two keys with one count the earlier wins. Under a
//! limit it keeps only the best so far, and skips a subtree whose total could not displace one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use regex_automata::meta::Regex;

use crate::cursor::Cursor;
use crate::wildcard;
use crate::{Error, Result};

/// A key of a learner, or a word of a lexicon.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Key {
    /// The key.
    pub text: String,
    /// Its own count, without those of longer keys.
    pub count: u64,
}

/// Which keys to list. A key must meet every condition that is set.
///
/// ```
/// let query = patforest::learn::KeyQuery::new().prefix("un").suffix("able").limit(10);
/// ```
#[derive(Clone, Debug, Default)]
pub struct KeyQuery {
    prefix: String,
    suffix: String,
    wildcard: Option<String>,
    from: String,
    to: Option<String>,
    limit: Option<usize>,
}

impl KeyQuery {
    /// All keys.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keys that start with `prefix`.
    #[must_use]
    pub fn prefix(self, prefix: impl Into<String>) -> Self {
        Self { prefix: prefix.into(), ..self }
    }

    /// Keys that end with `suffix`.
    #[must_use]
    pub fn suffix(self, suffix: impl Into<String>) -> Self {
        Self { suffix: suffix.into(), ..self }
    }

    /// Keys that match `pattern` as a whole, where `?` is any character and `*` any run of them. A
    /// backslash makes the next character literal.
    #[must_use]
    pub fn wildcard(self, pattern: impl Into<String>) -> Self {
        Self { wildcard: Some(pattern.into()), ..self }
    }

    /// Keys from `first` on, in the order of code points.
    #[must_use]
    pub fn from(self, first: impl Into<String>) -> Self {
        Self { from: first.into(), ..self }
    }

    /// Keys up to, but not including, `end`.
    #[must_use]
    pub fn to(self, end: impl Into<String>) -> Self {
        Self { to: Some(end.into()), ..self }
    }

    /// Only the `keys` most frequent. The search then needs memory for no more than those.
    #[must_use]
    pub fn limit(self, keys: usize) -> Self {
        Self { limit: Some(keys), ..self }
    }

    /// The same query with each of its texts passed through `map`, such as a normalisation.
    pub(crate) fn map_text(&self, map: impl Fn(&str) -> String) -> Self {
        Self {
            prefix: map(&self.prefix),
            suffix: map(&self.suffix),
            wildcard: self.wildcard.as_deref().map(&map),
            from: map(&self.from),
            to: self.to.as_deref().map(&map),
            limit: self.limit,
        }
    }

    /// What every key that is asked for starts with, as far as that is plain to see.
    fn stem(&self) -> &str {
        let literal = self.wildcard.as_deref().and_then(|w| w.split(['*', '?', '\\']).next());
        literal.filter(|literal| literal.starts_with(&self.prefix)).unwrap_or(&self.prefix)
    }

    /// Whether a key that starts with `prefix` can be in the range.
    fn reaches(&self, prefix: &str) -> bool {
        (*prefix >= *self.from || self.from.starts_with(prefix))
            && self.to.as_deref().is_none_or(|to| prefix < to)
    }
}

/// The keys below `root` that `query` asks for, by falling count and then by text.
pub fn search_keys(root: &impl Cursor, query: &KeyQuery) -> Result<Vec<Key>> {
    let pattern = query.wildcard.as_deref().map(whole_match).transpose()?;
    let limit = query.limit.unwrap_or(usize::MAX);
    // The worst key is on top.
    let mut best = BinaryHeap::<(Reverse<u64>, String)>::new();
    let mut walk = Walk::new(root, query.stem())?;
    let mut to_beat = if limit == 0 { u64::MAX } else { 0 };
    while let Some((text, count)) = walk.next(|p, total| total > to_beat && query.reaches(p))? {
        let wanted = count > to_beat
            && *text >= *query.from
            && text.ends_with(&query.suffix)
            && pattern.as_ref().is_none_or(|pattern| pattern.is_match(text));
        if wanted {
            if best.len() == limit {
                best.pop();
            }
            best.push((Reverse(count), text.to_owned()));
            to_beat = best.peek().filter(|_| best.len() == limit).map_or(0, |worst| worst.0.0);
        }
    }
    let mut best = best.into_vec();
    best.sort_unstable();
    Ok(best.into_iter().map(|(Reverse(count), text)| Key { text, count }).collect())
}

/// Passes each key that starts with `prefix` to `visit` with its count, in the order of the text.
pub fn visit_keys(
    root: &impl Cursor,
    prefix: &str,
    mut visit: impl FnMut(&str, u64),
) -> Result<()> {
    let mut walk = Walk::new(root, prefix)?;
    while let Some((text, count)) = walk.next(|_, _| true)? {
        visit(text, count);
    }
    Ok(())
}

fn whole_match(pattern: &str) -> Result<Regex> {
    Regex::new(&format!(r"\A(?:{})\z", wildcard::to_regex(pattern)))
        .map_err(|_| Error::too_large("the wildcard", "10 MiB when compiled"))
}

/// Goes through the keys below a prefix, depth first.
struct Walk<C> {
    text: String,
    /// What is still to visit: the bytes of `text` to keep, a character to add, and the cursor.
    stack: Vec<(usize, Option<char>, C)>,
    children: Vec<(char, C)>,
}

impl<C: Cursor> Walk<C> {
    fn new(root: &C, prefix: &str) -> Result<Self> {
        let start = if prefix.is_empty() { Some(root.clone()) } else { root.step(prefix)? };
        let stack = Vec::from_iter(start.map(|start| (prefix.len(), None, start)));
        Ok(Self { text: prefix.to_owned(), stack, children: Vec::new() })
    }

    /// The next key and its count, among the prefixes that `enter` accepts with their totals.
    fn next(&mut self, enter: impl Fn(&str, u64) -> bool) -> Result<Option<(&str, u64)>> {
        while let Some((length, last, cursor)) = self.stack.pop() {
            self.text.truncate(length);
            self.text.extend(last);
            let mut own = cursor.count();
            if !enter(&self.text, own) {
                continue;
            }
            cursor.children(1, &mut self.children)?;
            while let Some((c, child)) = self.children.pop() {
                own = own.saturating_sub(child.count());
                self.stack.push((self.text.len(), Some(c), child));
            }
            if own > 0 {
                return Ok(Some((&self.text, own)));
            }
        }
        Ok(None)
    }
}
