//! What follows and precedes a context, beside a scan of the text.

use std::collections::BTreeMap;

use patforest::ErrorKind;
use patforest::index::{IndexOptions, Points};
use patforest::learn::{KeyKind, LearnerOptions};
use patforest::model::{Model, NextOptions};
use patforest::search::Limits;

use crate::fixtures::{index, learner, random_text, ranked};

type Answer = (String, Vec<(String, u64)>);

/// `runs` and `context` are characters or words, which `glue` joins.
fn scan(runs: &[Vec<&str>], context: &[&str], left: bool, glue: &str) -> Answer {
    let attempt = |length: usize| {
        let part = if left { &context[..length] } else { &context[context.len() - length..] };
        let mut counts = BTreeMap::<String, u64>::new();
        for window in runs.iter().flat_map(|run| run.windows(length + 1)) {
            let (neighbour, rest) =
                if left { window.split_first() } else { window.split_last() }.unwrap();
            if rest == part {
                *counts.entry(neighbour.to_string()).or_default() += 1;
            }
        }
        (!counts.is_empty()).then(|| (part.join(glue), ranked(counts)))
    };
    (0..=context.len()).rev().find_map(attempt).unwrap()
}

fn ask(model: &Model, context: &str, options: NextOptions) -> Answer {
    let found = model.next(context, &options, &Limits::new()).unwrap();
    let total: u64 = found.iter().map(|next| next.count).sum();
    assert!(found.iter().all(|next| next.probability == next.count as f64 / total as f64));
    (found[0].context.clone(), found.into_iter().map(|next| (next.text, next.count)).collect())
}

fn chars(text: &str) -> Vec<&str> {
    text.split_inclusive(|_| true).collect()
}

#[test]
fn characters_on_either_side_equal_a_scan() {
    let mut rng = fastrand::Rng::with_seed(8);
    // Enough of one letter that the alphabet is tried for it, while other contexts read their hits.
    let letters = "aaaaaab \0山屲😀";
    let documents = Vec::from_iter((0..600).map(|n| random_text(&mut rng, letters, n % 40)));
    let options = LearnerOptions::new().capacity(12_000);
    let models = [
        Model::new(index(IndexOptions::new(), &documents, "za山azab")),
        Model::new(learner(options, &documents.join("\n"))),
    ];
    let runs = Vec::from_iter(documents.iter().map(|text| chars(text)));
    for round in 0..120 {
        let (context, left) = (random_text(&mut rng, "aaabz\0山😀", round / 2 % 8), round % 2 == 0);
        let expected = scan(&runs, &chars(&context), left, "");
        for model in &models {
            assert_eq!(
                ask(model, &context, NextOptions::new().left(left)),
                expected,
                "{context:?}"
            );
        }
    }
}

#[test]
fn words_on_either_side_are_whole_and_equal_a_scan() {
    let mut rng = fastrand::Rng::with_seed(9);
    let vocabulary = ["the", "he", "bathe", "then", "don't", "t", "don", "he-he", "山水", "水"];
    let mut run = |length| Vec::from_iter((0..length).map(|_| rng.choice(vocabulary).unwrap()));
    let runs = Vec::from_iter((0..120).map(|n| run(1 + n % 6)));
    let line = |pair: &[Vec<&str>]| format!("{}, {}", pair[0].join(" "), pair[1].join(" "));
    let lines = Vec::from_iter(runs.chunks(2).map(line));
    let documents = Vec::from_iter(lines.chunks(7).map(|lines| lines.join("\n")));
    let options = LearnerOptions::new().capacity(3000).key_bytes(100);
    let models = [
        Model::new(index(IndexOptions::new(), &documents, "the gone he")),
        Model::new(index(IndexOptions::new().points(Points::Word), &documents, "the gone he")),
        Model::new(learner(options, &lines.join("\n"))),
    ];
    for round in 0..120 {
        let (context, left) = (run(round / 2 % 5), round % 2 == 0);
        let (text, options) = (context.join(" "), NextOptions::new().words(true).left(left));
        let expected = scan(&runs, &context, left, " ");
        for model in &models {
            assert_eq!(ask(model, &format!("{text} "), options.clone()), expected, "{text}");
        }
    }
}

#[test]
fn word_pairs_give_the_word_on_either_side() {
    let options = LearnerOptions::new().capacity(99).key_kind(KeyKind::Words(2));
    let model = Model::new(learner(options, "the cat sat, a cat sat, the cats ran, bathe dogs"));
    let words = NextOptions::new().words(true);
    let once = |words: [&str; 2]| Vec::from(words.map(|word| (word.to_owned(), 1)));
    assert_eq!(ask(&model, "see the", words.clone()), ("the".into(), once(["cat", "cats"])));
    assert_eq!(
        ask(&model, "cat sat", words.clone().left(true)),
        ("cat".into(), once(["a", "the"]))
    );
    assert_eq!(model.next("unseen", &words.clone().min_context(1), &Limits::new()).unwrap(), []);
    assert_eq!(model.next("the", &words.limit(1), &Limits::new()).unwrap()[0].probability, 0.5);
}

#[test]
fn a_word_that_was_cut_off_is_not_offered() {
    let model =
        Model::new(learner(LearnerOptions::new().capacity(99).key_bytes(8), "a b\na bcdefghi"));
    assert_eq!(ask(&model, "a", NextOptions::new().words(true)).1, [("b".to_owned(), 1)]);
}

#[test]
fn a_long_context_and_an_empty_corpus_are_answered() {
    let model = Model::new(index(IndexOptions::new(), &["a".repeat(3000)], ""));
    for left in [false, true] {
        let (context, found) = ask(&model, &"a".repeat(1 << 20), NextOptions::new().left(left));
        assert_eq!((context.len(), found), (1000, vec![("a".to_owned(), 2000)]));
    }
    let empty = Model::new(learner(LearnerOptions::new().capacity(1), ""));
    assert_eq!(empty.next("a", &NextOptions::new(), &Limits::new()).unwrap(), []);
}

#[test]
fn words_that_span_two_reads_of_a_document_stay_whole() {
    let model = Model::new(index(IndexOptions::new(), &["seventeen ".repeat(30_000)], ""));
    assert_eq!(ask(&model, "", NextOptions::new().words(true)).1, [("seventeen".into(), 30_000)]);
}

#[test]
fn a_search_for_words_stops_when_its_work_is_used_up() {
    let text = String::from_iter((0..9000).map(|number| format!("the {number} ")));
    let models = [
        Model::new(learner(LearnerOptions::new().capacity(9999), &text)),
        Model::new(index(IndexOptions::new(), &[text], "")),
    ];
    for (model, context) in models.iter().flat_map(|model| [(model, "the"), (model, "")]) {
        let within =
            |work| model.next(context, &NextOptions::new().words(true), &Limits::new().work(work));
        assert_eq!(within(50_000).unwrap_err().kind(), ErrorKind::Stopped);
        assert!(!within(1 << 40).unwrap().is_empty());
    }
}
