//! Asks the index where a query can match.
//!
//! *Anchors* are sistrings of which every match holds one. Where hits may overlap, or only words
//! are indexed, they are the starts of the matches; otherwise they lie wherever the pattern is
//! rarest, which the index tells without reading a hit.

use regex_syntax::hir::Hir;

use super::automaton::{Automaton, Effort};
use super::required::{self, Literals};
use crate::Result;
use crate::forest::{Forest, Points, Ranks, Segment};
use crate::search::limits::{Meter, STEP};
use crate::search::query::matcher::{Matcher, Method};

/// A step of a walk costs about as much as trying this many anchors,
const ANCHORS_PER_STEP: usize = 16;
/// and a walk may take one for so many bytes of text: a small part of the time of a scan.
const BYTES_PER_STEP: usize = 32 << 10;
/// The steps that any walk may take.
const FREE_STEPS: usize = 256;

#[derive(Default)]
pub struct Anchors {
    /// Ranges of ranks, each after the number of its segment.
    pub ranks: Vec<(usize, Ranks)>,
    pub count: usize,
    /// What they start with, if it is one of a few literals.
    pub literals: Literals,
}

impl Anchors {
    pub fn of_literals(forest: &Forest, literals: &[Vec<u8>], meter: &Meter) -> Result<Self> {
        let anchors = Self::gather(forest, |segment| {
            meter.charge(literals.len() * STEP)?;
            literals.iter().map(|literal| segment.find(literal)).collect()
        })?;
        Ok(Self { literals: literals.to_vec(), ..anchors })
    }

    fn gather(forest: &Forest, mut of: impl FnMut(&Segment) -> Result<Vec<Ranks>>) -> Result<Self> {
        let mut anchors = Self::default();
        for (number, segment) in forest.segments.iter().enumerate() {
            for ranks in of(segment)? {
                anchors.count += ranks.len();
                anchors.ranks.push((number, ranks));
            }
        }
        Ok(anchors)
    }
}

/// Chooses the anchors of one query, in forest after forest.
pub struct Planner {
    literals: Vec<Literals>,
    parts: Vec<Hir>,
    /// Those of the first parts, built when first needed.
    automata: Vec<Option<Automaton>>,
}

impl Planner {
    pub fn new(matcher: &Matcher, points: Points) -> Self {
        let only_start = matcher.overlaps() || points != Points::Char;
        let (literals, mut parts) = match &matcher.method {
            Method::Literal(finder) => (vec![vec![finder.needle().to_vec()]], vec![]),
            Method::Spellings(expression) => (vec![], vec![expression.hir.clone()]),
            Method::Regex(expression) => {
                let hir = &expression.hir;
                let parts = if only_start { vec![hir.clone()] } else { required::parts(hir) };
                (required::literals(hir, only_start), parts)
            }
            Method::Fuzzy(fuzzy) if !only_start => {
                (required::literals(&fuzzy.pieces, true), vec![fuzzy.pieces.clone()])
            }
            Method::Fuzzy(_) | Method::Range(_) => (vec![], vec![]),
        };
        // A walk learns nothing from a part that can be empty, or that is looked up whole.
        parts.retain(|part| part.properties().minimum_len() != Some(0));
        parts.retain(|part| literals.is_empty() || !part.properties().is_literal());
        Self { literals, parts, automata: Vec::new() }
    }

    /// The fewest anchors that can be found in `forest`; none if a match can be anywhere.
    pub fn anchors(
        &mut self,
        matcher: &Matcher,
        forest: &Forest,
        meter: &Meter,
    ) -> Result<Option<Anchors>> {
        if let Method::Range(bounds) = &matcher.method {
            return Anchors::gather(forest, |segment| bounds.ranks(segment)).map(Some);
        }
        let mut best = None;
        for literals in &self.literals {
            keep_fewer(&mut best, Anchors::of_literals(forest, literals, meter)?);
        }
        for (number, part) in self.parts.iter().enumerate() {
            let to_beat = best.as_ref().map_or(usize::MAX, |best| best.count);
            if to_beat < FREE_STEPS {
                break;
            }
            if number == self.automata.len() {
                self.automata.push(Automaton::new(part));
            }
            let Some(automaton) = &mut self.automata[number] else { continue };
            let walked = Anchors::gather(forest, |segment| {
                let worth = to_beat / ANCHORS_PER_STEP / forest.segments.len();
                let steps = worth.min(FREE_STEPS + segment.stretch.len() / BYTES_PER_STEP);
                let stops = automaton.walk(segment, &Effort { steps, few: 4 }, meter)?;
                Ok(stops.iter().map(|stop| stop.ranks).collect())
            })?;
            // Literals can also be scanned for, so they are given up only for far fewer anchors.
            if walked.count.saturating_mul(2) < to_beat {
                best = Some(walked);
            }
        }
        Ok(best)
    }
}

fn keep_fewer(best: &mut Option<Anchors>, other: Anchors) {
    if best.as_ref().is_none_or(|best| other.count < best.count) {
        *best = Some(other);
    }
}
