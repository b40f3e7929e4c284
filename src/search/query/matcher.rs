//! Finds a query's hits in a slice of one document. Here is what each kind of query means; the
//! index only tells where to look.

use std::ops::Range;

use memchr::memmem::Finder;
use regex_automata::meta::Cache;
use regex_automata::{Anchored, Input};

use super::expression::Expression;
use super::folding::composed;
use super::fuzzy::Fuzzy;
use super::range::Bounds;
use super::reach::Reach;
use crate::Result;
use crate::forest::Points;
use crate::search::limits::Meter;
use crate::text::{first_char, is_continuation, joins, last_char};

/// The bytes around a span that the rules at a hit's edges may look at.
pub const MARGIN: usize = 8;

pub enum Method {
    Literal(Box<Finder<'static>>),
    /// A literal with case ignored.
    Spellings(Expression),
    Regex(Expression),
    Fuzzy(Fuzzy),
    Range(Bounds),
}

pub struct Matcher {
    pub method: Method,
    pub word: bool,
    pub reach: Reach,
}

/// Part of a document. Places are counted from the start of `text`.
pub struct Slice<'a> {
    /// The span and its [`MARGIN`], as far as the document has one.
    pub text: &'a [u8],
    /// Where hits lie.
    pub span: Range<usize>,
    /// Hits start before this.
    pub limit: usize,
    /// Whether a hit ended where the span starts, so that no empty one may follow there.
    pub follows_hit: bool,
    pub points: Points,
}

/// What a thread keeps from one slice to the next.
#[derive(Default)]
pub struct Scratch(Option<Cache>);

impl Matcher {
    pub fn new(method: Method, word: bool) -> Self {
        let reach = match &method {
            Method::Literal(finder) => Reach::at_most(finder.needle().len()),
            Method::Spellings(expression) | Method::Regex(expression) => Reach::of(&expression.hir),
            Method::Fuzzy(fuzzy) => Reach::at_most(fuzzy.longest()),
            Method::Range(bounds) => Reach::at_most(bounds.longest()),
        };
        Self { method, word, reach }
    }

    /// Whether every match is a hit, whatever other hits there are.
    pub fn overlaps(&self) -> bool {
        matches!(self.method, Method::Literal(_) | Method::Spellings(_) | Method::Range(_))
    }

    /// The bytes from a place on that settle whether a hit starts there, if there is a bound.
    pub fn look_ahead(&self) -> Option<usize> {
        match &self.method {
            Method::Fuzzy(fuzzy) => Some(fuzzy.look_ahead()),
            _ => self.reach.longest,
        }
    }

    /// Passes the hits of `slice` to `take`, in order, for as long as it asks for more.
    #[inline]
    pub fn search(
        &self,
        slice: &Slice,
        scratch: &mut Scratch,
        meter: &Meter,
        take: impl FnMut(Range<usize>) -> bool,
    ) -> Result<()> {
        let Slice { text, span, .. } = slice;
        match &self.method {
            Method::Literal(finder) => self.each_match(slice, meter, take, |from| {
                let start = from + finder.find(&text[from..span.end])?;
                Some(start..start + finder.needle().len())
            }),
            Method::Spellings(Expression { regex, .. })
            | Method::Regex(Expression { regex, .. }) => {
                let cache = scratch.0.get_or_insert_with(|| regex.create_cache());
                self.each_match(slice, meter, take, |from| {
                    let input = Input::new(text).span(from..span.end);
                    regex.search_with(cache, &input).map(|found| found.range())
                })
            }
            Method::Range(bounds) => self.each_match(slice, meter, take, |from| {
                (from..slice.limit.min(span.end)).find_map(|at| bounds.hit(&text[..span.end], at))
            }),
            Method::Fuzzy(fuzzy) => {
                let is_whole = |hit: &Range<usize>| {
                    self.may_start(slice, hit.start) && self.may_end(text, hit.end)
                };
                _ = fuzzy.hits(slice, meter, is_whole)?.into_iter().all(take);
                Ok(())
            }
        }
    }

    /// Applies the rules for edges and overlaps to the leftmost matches that `next_match` gives.
    #[inline]
    fn each_match(
        &self,
        slice: &Slice,
        meter: &Meter,
        mut take: impl FnMut(Range<usize>) -> bool,
        mut next_match: impl FnMut(usize) -> Option<Range<usize>>,
    ) -> Result<()> {
        let (mut from, mut follows_hit) = (slice.span.start, slice.follows_hit);
        let limit = slice.limit.min(slice.span.end + 1);
        while from < limit
            && let Some(found) = next_match(from).filter(|found| found.start < limit)
        {
            meter.charge(found.len())?;
            let (start, taken) = (found.start, follows_hit.then_some(from));
            let hit = self.settle(slice, found).filter(|hit| Some(hit.end) != taken);
            if hit.clone().is_some_and(|hit| !take(hit)) {
                break;
            }
            (from, follows_hit) = match hit {
                Some(hit) if !self.overlaps() && !hit.is_empty() => (hit.end, true),
                _ => {
                    let next = (start + 1..limit).find(|&at| self.may_start(slice, at));
                    (next.unwrap_or(limit), false)
                }
            };
        }
        Ok(())
    }

    /// The hit that starts where `found` does, if there is one.
    #[inline]
    fn settle(&self, slice: &Slice, found: Range<usize>) -> Option<Range<usize>> {
        if !self.may_start(slice, found.start) {
            return None;
        }
        if self.may_end(slice.text, found.end) {
            return Some(found);
        }
        // The match that the regex prefers ends inside a word, but another may not.
        let Method::Regex(Expression { before_gap: Some(regex), .. }) = &self.method else {
            return None;
        };
        let mut slots = [None; 4];
        let input = Input::new(slice.text).range(found.start..).anchored(Anchored::Yes);
        regex.search_slots(&input, &mut slots)?;
        Some(found.start..slots[3]?.get()).filter(|hit| hit.end <= slice.span.end)
    }

    #[inline]
    fn may_start(&self, &Slice { text, points, .. }: &Slice, at: usize) -> bool {
        let is_point = match points {
            // An empty match may stand at the end of its document.
            Points::Char => !text.get(at).is_some_and(|&byte| is_continuation(byte)),
            Points::Word => points.include(text, at),
        };
        is_point && !(self.word && splits(text, at, joins))
    }

    #[inline]
    fn may_end(&self, text: &[u8], at: usize) -> bool {
        // `cafe` is not in a composed `café`, so neither is it in a decomposed one.
        let loses_accent = matches!(self.method, Method::Spellings(_))
            && splits(text, at, |letter, next| composed(letter, next).is_some());
        !(loses_accent || self.word && splits(text, at, joins))
    }
}

/// Whether the characters on the two sides of `at` belong `together`.
#[inline]
fn splits(text: &[u8], at: usize, together: impl Fn(char, char) -> bool) -> bool {
    let (before, after) = text.split_at(at);
    last_char(before).zip(first_char(after)).is_some_and(|(before, after)| together(before, after))
}
