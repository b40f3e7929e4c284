//! The steps of an extraction in order, and the defaults that follow from the size of the text.

use super::candidates::Length;
use super::lattice::LatticeBuilder;
use super::patterns::{Id, MOST_PATTERNS, Pattern, Patterns, Reach};
use super::tree::{self, Tree};
use super::{Keyword, KeywordOptions, Method, background, chains, passages, ranking, se};
use crate::cursor::Cursor;
use crate::model::Corpus;
use crate::threads::with_threads;
use crate::{Error, ErrorKind, Result};

const SE_THRESHOLD: f64 = 0.6;
/// The default least count is the square root of the size in these.
const BYTES_PER_SQUARED_COUNT: u64 = 220_000;
/// A pattern is worth holding if it occurs once in this much text.
const BYTES_PER_OCCURRENCE: u64 = 8 << 20;

pub fn keywords(corpus: &Corpus, options: &KeywordOptions) -> Result<Vec<Keyword>> {
    options.check()?;
    with_threads(options.threads, || match corpus {
        Corpus::Index(index) => extract(corpus, &tree::of_index(index)?, options),
        Corpus::Learner(learner) => extract(corpus, &tree::of_learner(learner)?, options),
    })
}

fn extract(
    corpus: &Corpus,
    tree: &Tree<impl Cursor + Send + Sync>,
    options: &KeywordOptions,
) -> Result<Vec<Keyword>> {
    let plan = Plan::new(tree, options);
    let patterns = plan.gather(tree)?;
    let keyword = |(id, score): (Id, f64)| {
        let (count, se) = (patterns[id].count, se::estimate(&patterns, id));
        Keyword { text: patterns.text(id), count, score: score * plan.rarity(&patterns[id]), se }
    };
    let mut found: Vec<_> = (plan.scores(corpus, &patterns)?.into_iter().map(keyword))
        .filter(|keyword| !options.excluded.contains(&keyword.text))
        .filter(|keyword| keyword.text.contains(char::is_alphabetic))
        .collect();
    if let Some(general) = &options.background {
        found = background::contrast(found, tree.bytes, plan.method, general)?;
    }
    found.sort_unstable_by(|a, b| b.score.total_cmp(&a.score).then_with(|| a.text.cmp(&b.text)));
    found.truncate(options.limit.unwrap_or(usize::MAX));
    Ok(found)
}

/// The options, with the defaults filled in.
struct Plan<'a> {
    options: &'a KeywordOptions,
    method: Method,
    min_count: u64,
    length: Length,
}

impl<'a> Plan<'a> {
    fn new<C>(tree: &Tree<C>, options: &'a KeywordOptions) -> Self {
        let method = options.chosen_method();
        let min_count = (tree.bytes / BYTES_PER_SQUARED_COUNT).isqrt().max(2);
        let length = Length {
            pieces: options.max_length.unwrap_or(if method == Method::Terms { 12 } else { 8 })
                as u8,
            characters: options.max_length,
            bytes: (tree.width < usize::MAX).then(|| tree.width.saturating_sub(char::MAX_LEN_UTF8)),
        };
        Self { options, method, min_count: options.min_count.unwrap_or(min_count).max(1), length }
    }

    /// Holds rarer patterns than are reported, as far as memory allows: they are rivals for the text.
    fn gather(&self, tree: &Tree<impl Cursor + Send + Sync>) -> Result<Patterns> {
        let floor = match self.method {
            Method::Se => self.min_count,
            _ => (tree.bytes / BYTES_PER_OCCURRENCE).min(self.min_count).max(2),
        };
        // One piece more shows the neighbours of the longest keywords.
        let mut reach = Reach { floor, pieces: self.length.pieces + 1 };
        let ceiling = self.options.min_count.unwrap_or(u64::MAX);
        loop {
            match Patterns::gather(tree, reach, &self.options.reporter)? {
                Some(patterns) => return Ok(patterns),
                None if reach.floor < ceiling => {
                    reach.floor = reach.floor.saturating_mul(2).min(ceiling)
                }
                None => return Err(too_many_patterns(reach.floor)),
            }
        }
    }

    /// Terms are rare in general text. With no background to say so, length stands in for that.
    fn rarity(&self, pattern: &Pattern) -> f64 {
        let for_length = match pattern.units {
            1 => 0.125,
            2 => 1.0,
            _ => 2.0,
        };
        match (self.method, &self.options.background) {
            (Method::Terms, None) => (pattern.count as f64).sqrt() * for_length,
            _ => 1.0,
        }
    }

    fn scores(&self, corpus: &Corpus, patterns: &Patterns) -> Result<Vec<(Id, f64)>> {
        let is_candidate =
            |id: Id| patterns[id].count >= self.min_count && self.length.allows(patterns, id);
        let threshold = self.options.se.or((self.method == Method::Se).then_some(SE_THRESHOLD));
        let fragments = threshold.map(|threshold| se::fragments(patterns, threshold, is_candidate));
        let keep = |id: Id| {
            is_candidate(id)
                && fragments.as_ref().is_none_or(|fragments| !fragments[id.index()])
                && (patterns[id].units > 1 || patterns.vocabulary.text(id).chars().count() > 1)
        };
        if self.method == Method::Se {
            let kept = patterns.iter().filter(|&(id, _)| keep(id));
            return Ok(kept.map(|(id, pattern)| (id, pattern.count as f64)).collect());
        }
        let reporter = &self.options.reporter;
        let read_text = || {
            let mut lattice = LatticeBuilder::new(patterns);
            let add = |text: &str, weight| lattice.add(text, weight);
            match corpus {
                Corpus::Index(index) => passages::read(index, reporter, add)?,
                Corpus::Learner(learner) => chains::read(learner, add)?,
            }
            Ok(lattice.finish())
        };
        ranking::scores(patterns, read_text, self.method, self.length, keep, reporter)
    }
}

fn too_many_patterns(floor: u64) -> Error {
    let cause = format_args!(
        "more than {} million patterns have a count of {floor} or more; raise the minimum count or \
         lower the maximum length",
        MOST_PATTERNS / 1_000_000
    );
    Error::new(ErrorKind::TooLarge, cause)
}
