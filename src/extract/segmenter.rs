//! How often each pattern is a word, expected over all the ways to cut the text into patterns.
//!
//! A way's weight is the product of its words' weights. A word's weight is its share of the counts
//! of the round before, times a factor of its own.

use super::lattice::{Lattice, Step, Stretch};
use super::patterns::{Id, Patterns};
use super::shortlist::{Entry, Shortlist};
use crate::progress::Reporter;

pub const ROUNDS: u64 = 3;
/// A pattern that is expected no more often than this is dropped, unless it is a single unit.
pub const NEGLIGIBLE: f64 = 0.5;
/// The weight of a cut inside a piece, which is needed only where the whole piece is rare.
const TIGHT_CUT: f64 = 1e-9;
/// Keeps an edge's weight finite even over a hundred of the unlikeliest steps.
const LARGEST_SCALE: f64 = 1e200;

/// How often each pattern is expected to be a word of the text.
pub fn expected_counts(
    patterns: &Patterns,
    factors: &[f32],
    lattice: &Lattice,
    reporter: &Reporter,
) -> Vec<f64> {
    let mut counts: Vec<_> = patterns.ids().map(|id| patterns[id].count as f64).collect();
    for done in 0..ROUNDS {
        reporter.report("segmenting", done, ROUNDS);
        let round = Round::new(patterns, factors, &counts);
        let found = lattice
            .sum(round.words.len(), |stretch, found, paths| round.count(stretch, found, paths));
        counts.fill(0.0);
        round.list.ids.iter().zip(found).skip(1).for_each(|(id, count)| counts[id.index()] = count);
    }
    reporter.report("segmenting", ROUNDS, ROUNDS);
    counts
}

/// One pass of the forward–backward algorithm.
struct Round {
    list: Shortlist,
    words: Vec<Word>,
}

/// What a round knows of an entry.
#[derive(Clone, Copy)]
struct Word {
    weight: f32,
    /// The next shorter entry that ends it.
    shorter: Entry,
    units: u8,
}

/// The ways through one stretch. Only ratios between neighbouring places are kept, so that no number
/// underflows however long the stretch.
#[derive(Default)]
struct Paths {
    /// For each step, the longest word that ends with it.
    longest: Vec<(Entry, Word)>,
    edges: Vec<Edge>,
    /// For each step, where its edges begin, and the weight of all ways up to it over that of all
    /// ways through it.
    places: Vec<(usize, f64)>,
    /// The chance of a cut before each step.
    cuts: Vec<f64>,
}

/// A word where it ends in a stretch.
struct Edge {
    entry: Entry,
    units: u8,
    /// Its part of the weight of all ways to reach its end.
    share: f64,
}

impl Round {
    fn new(patterns: &Patterns, factors: &[f32], counts: &[f64]) -> Self {
        let is_word = |id: Id| counts[id.index()] > NEGLIGIBLE && factors[id.index()] > 0.0;
        let list = Shortlist::new(patterns, |id| patterns[id].units == 1 || is_word(id));
        let count = |id: &Id| counts[id.index()].max(NEGLIGIBLE);
        let total: f64 = list.ids[1..].iter().map(count).sum();
        let word = |id: &Id| Word {
            weight: ((count(id) / total) as f32 * factors[id.index()]).max(f32::MIN_POSITIVE),
            shorter: list.longest(patterns[*id].suffix),
            units: patterns[*id].units,
        };
        let gap = Word { weight: 1.0, shorter: Entry::EMPTY, units: 1 };
        Self { words: [gap].into_iter().chain(list.ids[1..].iter().map(word)).collect(), list }
    }

    /// Adds to `counts` how often each entry is expected to be a word of `stretch`.
    fn count(&self, stretch: &Stretch, counts: &mut [f64], paths: &mut Paths) {
        let steps = &stretch.steps;
        self.forward(steps, paths);
        let Paths { edges, places, cuts, .. } = paths;
        cuts.clear();
        cuts.resize(steps.len(), 0.0);
        cuts.push(1.0);
        for (at, &(first_edge, _)) in places.iter().enumerate().rev() {
            let ends_piece = steps.get(at + 1).is_none_or(|next| !next.is_tight());
            for edge in &edges[first_edge..] {
                let (start, chance) = (at + 1 - usize::from(edge.units), cuts[at + 1] * edge.share);
                cuts[start] += chance;
                if ends_piece && !steps[start].is_tight() {
                    counts[edge.entry.index()] += chance * stretch.weight;
                }
            }
            edges.truncate(first_edge);
        }
    }

    fn forward(&self, steps: &[Step], Paths { longest, edges, places, .. }: &mut Paths) {
        // In a loop of their own, the cache misses of these lookups overlap.
        let entries = steps.iter().map(|step| self.list.longest(step.longest()));
        longest.clear();
        longest.extend(entries.map(|entry| (entry, self.words[entry.index()])));
        places.clear();
        for (at, &(mut entry, mut word)) in longest.iter().enumerate() {
            let first_edge = edges.len();
            loop {
                edges.push(Edge { entry, units: word.units, share: word.weight.into() });
                if word.units == 1 {
                    break;
                }
                (entry, word) = (word.shorter, self.words[word.shorter.index()]);
            }
            // From the shortest edge up, so that each scale builds on the last.
            let (mut scale, mut start, mut sum) = (1.0, at, 0.0);
            for edge in edges[first_edge..].iter_mut().rev() {
                while start + usize::from(edge.units) > at + 1 {
                    start -= 1;
                    scale *= places[start].1;
                }
                let cut = if steps[start].is_tight() { TIGHT_CUT } else { 1.0 };
                edge.share *= scale.min(LARGEST_SCALE) * cut;
                sum += edge.share;
            }
            let inverse = sum.recip();
            edges[first_edge..].iter_mut().for_each(|edge| edge.share *= inverse);
            places.push((first_edge, inverse));
        }
    }
}
