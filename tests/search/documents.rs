//! Searches with several queries: pairs, and filters on documents.

use fastrand::Rng;
use patforest::search::{Filter, Limits, Query, Syntax};

use crate::corpus::{Corpus, assert_same, query};

/// A literal or a regex, common or rare. Their own hits are checked elsewhere.
fn random_query(corpus: &Corpus, rng: &mut Rng) -> Query {
    let sample = corpus.sample(rng, 5);
    match rng.u8(..4) {
        0 => query(&format!("{}[abc]*", regex::escape(&sample)), Syntax::Regex),
        1 => query(&format!("(?s).?{}", regex::escape(&sample)), Syntax::Regex),
        _ => query(&sample, Syntax::Literal),
    }
}

#[test]
fn a_gap_counts_the_characters_between() {
    let [oak, elm] = ["oak", "elm"].map(|text| Query::literal(text).unwrap());
    let index = Corpus::of(&["oak..elm"]).index;
    let pairs = |a, b, within| index.near(a, b, within, &Limits::new()).count();
    assert_eq!([pairs(&oak, &elm, 2), pairs(&elm, &oak, 2), pairs(&oak, &elm, usize::MAX)], [1; 3]);
    assert_eq!([pairs(&oak, &elm, 1), pairs(&elm, &oak, 1), pairs(&oak, &oak, 9)], [0; 3]);
}

#[test]
fn pairs_are_those_of_trying_every_two_hits() {
    for seed in 0..24 {
        let (corpus, mut rng) = (Corpus::random(seed, 200 << (seed % 6)), Rng::with_seed(seed));
        for _ in 0..10 {
            let (a, b) = (random_query(&corpus, &mut rng), random_query(&corpus, &mut rng));
            let (within, ordered, others) = (rng.usize(..20), rng.bool(), corpus.find(&b));
            let mut expected = Vec::new();
            for (name, hit) in corpus.find(&a) {
                let text = corpus.text(&name);
                for (_, other) in others.iter().filter(|(other, _)| *other == name) {
                    let before = || text.get(other.end..hit.start).filter(|_| !ordered);
                    let between = text.get(hit.end..other.start).or_else(before);
                    let gap = between.map(|text| text.chars().take(within + 1).count());
                    let gap = gap.filter(|&gap| gap <= within);
                    expected.extend(gap.map(|gap| (name.clone(), [hit.start, other.start, gap])));
                }
            }
            let pairs = corpus.index.near(&a, &b, within, &Limits::new()).ordered(ordered);
            let found: Vec<_> = pairs
                .map(Result::unwrap)
                .map(|pair| {
                    (pair.doc, [pair.offset, pair.other_offset, pair.gap].map(|n| n as usize))
                })
                .collect();
            assert_same(&found, &expected, seed);
        }
    }
}

#[test]
fn filters_pass_the_documents_with_all_any_and_none() {
    for seed in 0..24 {
        let (corpus, mut rng) = (Corpus::random(seed, 200 << (seed % 8)), Rng::with_seed(seed));
        for _ in 0..10 {
            let roles: [fn(_, _) -> _; 3] = [Filter::all, Filter::any, Filter::none];
            let (counts, mut filter) = (rng.bool(), Filter::new());
            let [all, any, none] = roles.map(|add| {
                let queries: Vec<_> =
                    (0..rng.u8(..3)).map(|_| random_query(&corpus, &mut rng)).collect();
                filter = queries.iter().cloned().fold(filter.clone(), add);
                queries.iter().map(|query| corpus.find(query)).collect::<Vec<_>>()
            });
            let mut expected = Vec::new();
            for (name, _) in &corpus.documents {
                let count =
                    |hits: &Vec<(String, _)>| hits.iter().filter(|hit| hit.0 == *name).count();
                if all.iter().all(|hits| count(hits) > 0)
                    && (any.is_empty() || any.iter().any(|hits| count(hits) > 0))
                    && none.iter().all(|hits| count(hits) == 0)
                {
                    let total: usize = all.iter().chain(&any).map(count).sum();
                    expected.push((name.clone(), if counts { total as u64 } else { 0 }));
                }
            }
            let found = corpus.index.find_documents(&filter.counts(counts), &Limits::new());
            let found: Vec<_> = found.map(Result::unwrap).map(|hit| (hit.doc, hit.count)).collect();
            assert_same(&found, &expected, seed);
        }
    }
}
