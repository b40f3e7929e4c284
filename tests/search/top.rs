//! The most frequent n-grams.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use fastrand::Rng;
use patforest::index::{IndexOptions, Points};
use patforest::search::{Limits, TopOptions};
use regex::Regex;

use crate::corpus::{Corpus, assert_same, is_word_char, starts};

fn top(corpus: &Corpus, options: &TopOptions) -> Vec<(String, u64)> {
    let grams = corpus.index.top(options, &Limits::new()).unwrap();
    grams.into_iter().map(|gram| (gram.text, gram.count)).collect()
}

fn naive(corpus: &Corpus, words: bool, n: usize) -> Vec<(String, u64)> {
    let gram =
        if words { format!(r"\A\w+(?:[ \t]+\w+){{{}}}", n - 1) } else { format!(r"\A.{{{n}}}") };
    let (gram, mut counts) =
        (Regex::new(&gram.replace(r"\w", "[a-zA-Zд山水]")).unwrap(), BTreeMap::new());
    for (_, text) in &corpus.documents {
        let is_start = |&at: &usize| {
            corpus.is_point(text, at) && !(words && text[..at].ends_with(is_word_char))
        };
        for found in starts(text).filter(is_start).filter_map(|at| gram.find(&text[at..])) {
            let parts: Vec<_> = found.as_str().split_whitespace().collect();
            *counts
                .entry(if words { parts.join(" ") } else { found.as_str().into() })
                .or_default() += 1;
        }
    }
    let mut sorted: Vec<(String, u64)> = counts.into_iter().collect();
    sorted.sort_by_key(|&(_, count)| Reverse(count));
    sorted
}

fn check(corpus: &Corpus, rng: &mut Rng) {
    for (words, n) in [(false, 1), (false, 3), (false, 6), (true, 1), (true, 2), (true, 3)] {
        let all = naive(corpus, words, n);
        let options = if words { TopOptions::words(n) } else { TopOptions::chars(n) };
        for limit in [1, 7, usize::MAX] {
            let prefix = if rng.u8(..3) == 0 { corpus.sample(rng, 3) } else { String::new() };
            let expected = all.iter().filter(|(text, _)| text.starts_with(&prefix)).take(limit);
            let found = top(corpus, &options.clone().prefix(&prefix).limit(limit));
            assert_same(&found, &expected.cloned().collect::<Vec<_>>(), (words, n, limit, prefix));
        }
    }
}

#[test]
fn n_grams_are_those_of_counting_them_all() {
    for seed in 0..15 {
        check(&Corpus::random(seed, 100 << (seed % 8)), &mut Rng::with_seed(seed));
    }
}

#[test]
fn words_that_are_the_tails_of_others_count_apart() {
    let mut rng = Rng::with_seed(9);
    let pieces = ["the ", "he ", "bathe  ", "then\t", "e ", "the, ", "he\n"];
    let text: String = (0..4000).map(|_| pieces[rng.usize(..pieces.len())]).collect();
    for points in [Points::Char, Points::Word] {
        check(&Corpus::with(&[&text], &IndexOptions::new().points(points)), &mut rng);
    }
}

#[test]
fn words_and_spaces_may_be_longer_than_any_pattern() {
    let word = "w".repeat(270_000);
    let corpus = Corpus::of(&[&format!("{word} a{}b", " ".repeat(270_000)), &"a b,".repeat(99)]);
    let found = top(&corpus, &TopOptions::words(2));
    assert!(found == [("a b".into(), 100), (word + " a", 1)]);
}
