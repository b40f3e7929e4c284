//! Scores for the methods that segment the text: an expected count, discounted by doubt.

use super::Method;
use super::bias::Bias;
use super::candidates::{self, Length};
use super::company::{self, Company};
use super::lattice::Lattice;
use super::patterns::{Id, Patterns};
use super::segmenter::{self, NEGLIGIBLE};
use super::shortlist::Shortlist;
use super::units::Glue;
use crate::Result;
use crate::progress::Reporter;

const WORDS: Bias = Bias { autonomy: 0.6, pair: 2.0, triple: -4.0, further: -4.0 };
const TERMS: Bias = Bias { autonomy: 0.3, pair: -1.0, triple: -1.0, further: 0.0 };

/// A keyword is expected to be a word clearly more than once.
const LEAST_USES: f64 = 1.25;
/// The bits of doubt that halve a score.
const HALF_TRUST: f64 = 2.0;
/// A term loses nothing if it ends a clause this often.
const NOUN_AT_ENDS: f64 = 0.25;
const HAN_NUMERALS: &str = "一二三四五六七八九十百千万萬亿億两兩几幾";

/// The patterns that are words of the text and pass `keep`, with their scores.
pub fn scores(
    patterns: &Patterns,
    read_text: impl FnOnce() -> Result<Lattice> + Send,
    method: Method,
    length: Length,
    keep: impl Fn(Id) -> bool,
    reporter: &Reporter,
) -> Result<Vec<(Id, f64)>> {
    let bias = if method == Method::Terms { TERMS } else { WORDS };
    let factors = || bias.factors(patterns, &candidates::fitness(patterns, length));
    let (factors, lattice) = rayon::join(factors, read_text);
    let lattice = &lattice?;
    let expected = segmenter::expected_counts(patterns, &factors, lattice, reporter);
    let list = Shortlist::new(patterns, |id| {
        expected[id.index()] >= LEAST_USES
            && keep(id)
            && !candidates::is_function_word(patterns, id)
    });
    let companies = company::observe(patterns, lattice, &list);
    let evidence = Evidence { patterns, total: expected.iter().sum(), expected };
    let score = if method == Method::Terms { Evidence::as_term } else { Evidence::as_word };
    let found = list.ids.into_iter().zip(companies).skip(1);
    Ok(found.map(|(id, company)| (id, score(&evidence, id, company))).collect())
}

struct Evidence<'a> {
    patterns: &'a Patterns,
    expected: Vec<f64>,
    total: f64,
}

impl Evidence<'_> {
    fn as_word(&self, id: Id, company: Company) -> f64 {
        let for_length = if self.patterns[id].pieces > 2 { 1.0 } else { 0.0 };
        self.expected[id.index()] * trust(self.doubt(id, company) + for_length)
    }

    /// A term is a noun, which unlike a verb or a modifier often ends its clause. But what is never
    /// in a clause with other words is a heading or markup.
    fn as_term(&self, id: Id, company: Company) -> f64 {
        let count = self.patterns[id].count as f64;
        let as_noun = ((company.at_ends + 1.0) / (count + 10.0) / NOUN_AT_ENDS).clamp(0.1, 1.0);
        let in_prose = ((count - company.isolated).max(0.0) + 1.0) / (count + 1.0);
        self.expected[id.index()].sqrt() * trust(self.doubt(id, company)) * as_noun * in_prose
    }

    /// The signs, in bits, that a pattern is a phrase or a quantity.
    fn doubt(&self, id: Id, company: Company) -> f64 {
        let (pattern, first) = (&self.patterns[id], self.patterns.first(id));
        let as_quantity = match self.patterns.vocabulary.text(first) {
            unit if HAN_NUMERALS.contains(unit) => 4.0,
            unit if unit.chars().all(char::is_numeric) => 6.0,
            _ => 0.0,
        };
        if pattern.pieces == 1 {
            return as_quantity;
        }
        // How many times in a thousand words the freer of its ends is a word by itself.
        let alone = self.expected[first.index()].max(self.expected[pattern.last.index()]);
        let freedom = 1000.0 * alone.max(NEGLIGIBLE) / self.total;
        let likeness = company.likeness / (pattern.count as f64 + 2.0);
        as_quantity + self.as_clause(id) + 0.25 * freedom.log2() + likeness
    }

    /// In a script with spaces, a repeated clause has more words than a term, and small ones too.
    fn as_clause(&self, id: Id) -> f64 {
        let patterns = self.patterns;
        let spaced = || patterns.beginnings(id).filter(|&id| patterns[id].glue == Glue::Space);
        let small =
            spaced().filter(|&id| candidates::is_function_word(patterns, patterns[id].last));
        2.0 * (spaced().skip(2).count() + small.count()) as f64
    }
}

/// Above 0 and below 1.
fn trust(doubt: f64) -> f64 {
    1.0 / (1.0 + (doubt - HALF_TRUST).min(64.0).exp2())
}
