//! Approximate substrings.

use std::cmp::Reverse;
use std::ops::Range;

use fastrand::Rng;
use patforest::search::{Query, QueryOptions, Syntax};

use crate::corpus::{Corpus, assert_same, query, random_text, splits_word};

/// Every substring within `edits` that is `allowed`, taken best first unless it overlaps.
fn naive(
    text: &str,
    pattern: &[char],
    edits: usize,
    allowed: impl Fn(&Range<usize>) -> bool,
) -> Vec<Range<usize>> {
    let mut matches = Vec::new();
    for (start, _) in text.char_indices() {
        let mut row: Vec<usize> = (0..=pattern.len()).collect();
        for (at, c) in text[start..].char_indices() {
            let mut diagonal = row[0];
            row[0] += 1;
            for i in 1..row.len() {
                let best =
                    (diagonal + usize::from(pattern[i - 1] != c)).min(row[i].min(row[i - 1]) + 1);
                diagonal = std::mem::replace(&mut row[i], best);
            }
            matches.push((row[pattern.len()], start..start + at + c.len_utf8()));
            if row.iter().all(|&cost| cost > edits) {
                break;
            }
        }
    }
    matches.retain(|(cost, found)| *cost <= edits && allowed(found));
    matches.sort_by_key(|(cost, found)| (*cost, found.start, Reverse(found.end)));
    let (mut hits, mut taken) = (Vec::new(), vec![false; text.len()]);
    for (_, found) in matches {
        if !taken[found.clone()].contains(&true) {
            taken[found.clone()].fill(true);
            hits.push(found);
        }
    }
    hits.sort_by_key(|hit| hit.start);
    hits
}

fn check(corpus: &Corpus, pattern: &str, edits: usize, word: bool) {
    let chars: Vec<char> = pattern.chars().collect();
    let expected = corpus.naive(|text| {
        let splits =
            |hit: &Range<usize>| splits_word(text, hit.start) || splits_word(text, hit.end);
        naive(text, &chars, edits, |hit| corpus.is_point(text, hit.start) && !(word && splits(hit)))
    });
    let options = QueryOptions::new().syntax(Syntax::Fuzzy(edits as u32)).word(word);
    assert_same(
        &corpus.find(&Query::new(pattern, &options).unwrap()),
        &expected,
        (pattern, edits, word),
    );
}

#[test]
fn a_place_has_one_hit_and_it_is_the_best() {
    let corpus = Corpus::of(&["hello, jello; helo. hehello 山hell水"]);
    let hits = corpus.find(&query("hello", Syntax::Fuzzy(1)));
    let texts: Vec<_> = hits.into_iter().map(|(_, hit)| &corpus.text("0")[hit]).collect();
    assert_eq!(texts, ["hello", "jello", "helo", "hello", "hell水"]);
}

#[test]
fn hits_are_those_of_trying_every_substring() {
    for seed in 0..24 {
        let (corpus, mut rng) = (Corpus::random(seed, 1200), Rng::with_seed(seed));
        for round in 0..8 {
            let longest = if round == 0 { 150 } else { 12 };
            let pattern = corpus.sample(&mut rng, longest) + &random_text(&mut rng, 1);
            let edits = rng.usize(..pattern.chars().count().min(4));
            check(&corpus, &pattern, edits, round % 4 == 3);
        }
    }
}

#[test]
fn a_chain_of_overlapping_matches_can_outrun_any_window() {
    let mut rng = Rng::with_seed(3);
    let text: String = (0..90_000).map(|_| if rng.u8(..4) == 0 { 'b' } else { 'a' }).collect();
    check(&Corpus::of(&[&text]), "aaaaba", 2, false);
}
