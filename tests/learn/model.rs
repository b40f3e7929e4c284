//! Smoothed probabilities, scores and classes.

use std::collections::BTreeMap;

use patforest::index::IndexOptions;
use patforest::learn::{KeyKind, LearnerOptions};
use patforest::model::{Classifier, Corpus, Model};

use crate::fixtures::{Scratch, index, learner, random_text};

const LETTERS: &str = "aaab\0é山😀";

/// The formula of docs/model.md, counted by scanning.
fn plain_probability(documents: &[String], context: &[char], next: char) -> f64 {
    let mut p = 0.25 / [128.0, 1920.0, 61_440.0, 1_048_576.0][next.len_utf8() - 1];
    for length in 0..=context.len().min(16) {
        let mut followers = BTreeMap::<char, f64>::new();
        for text in documents.iter().map(|text| Vec::from_iter(text.chars())) {
            for window in text.windows(length + 1) {
                if context.ends_with(&window[..length]) {
                    *followers.entry(window[length]).or_default() += 1.0;
                }
            }
        }
        let (n, t) = (followers.values().sum::<f64>(), followers.len() as f64);
        let k = followers.get(&next).map_or(0.0, |k| k - 0.75);
        p = (k + (1.75 * t + 8.0) * p) / (n + t + 8.0);
    }
    p
}

#[test]
fn an_index_and_a_learner_of_the_same_text_both_score_by_the_formula() {
    let mut rng = fastrand::Rng::with_seed(6);
    let mut documents = Vec::from_iter((0..20).map(|n| random_text(&mut rng, LETTERS, 2 * n)));
    documents.push("a".repeat(40));
    let options = LearnerOptions::new().capacity(1000).key_bytes(68);
    let models = [
        Model::new(index(IndexOptions::new(), &documents, "abab山")),
        Model::new(learner(options, &documents.join("\n"))),
    ];
    for text in [&documents[17], &documents[20], &random_text(&mut rng, "ab山z水", 30)] {
        let chars = Vec::from_iter(text.chars());
        let bits = |at| -plain_probability(&documents, &chars[..at], chars[at]).log2();
        let expected = (0..chars.len()).map(bits).sum::<f64>() / chars.len() as f64;
        for model in &models {
            assert!((model.score(text).unwrap() - expected).abs() < 1e-9, "{text:?}");
            let after = model.probability(text, 'a').unwrap();
            assert!((after - plain_probability(&documents, &chars, 'a')).abs() < 1e-12);
            assert_eq!(model.score("").unwrap(), 0.0);
        }
    }
}

#[test]
fn probabilities_sum_to_one_whatever_was_forgotten() {
    let mut rng = fastrand::Rng::with_seed(7);
    let text = random_text(&mut rng, "aaab\0é山😀\n", 3000);
    let mut corpora = vec![Corpus::from(learner(LearnerOptions::new().capacity(1), ""))];
    for kind in [KeyKind::Sistrings, KeyKind::Lines, KeyKind::Words(2), KeyKind::Chars(4)] {
        corpora.push(learner(LearnerOptions::new().capacity(60).key_kind(kind), &text).into());
    }
    // Unseen characters of one UTF-8 length are alike, so one stands for them all.
    let unseen = [('z', 128 - 4), ('ß', 1920 - 1), ('水', 61_440 - 1), ('🐸', 1_048_576 - 1)];
    let alphabet = Vec::from_iter("ab\0 é山😀".chars().map(|c| (c, 1)).chain(unseen));
    for model in corpora.into_iter().map(Model::new) {
        for length in 0..25 {
            let context = random_text(&mut rng, LETTERS, length);
            let mass = |&(c, like): &(char, u32)| {
                model.probability(&context, c).unwrap() * f64::from(like)
            };
            let sum: f64 = alphabet.iter().map(mass).sum();
            assert!((sum - 1.0).abs() < 1e-9, "{sum} after {context:?}");
        }
    }
}

#[test]
fn the_model_adapts_as_the_learner_learns() {
    let scratch = Scratch::new();
    let mut writer = scratch.writer(LearnerOptions::new().capacity(500));
    writer.add_text(&"the weather is fine\n".repeat(20)).unwrap();
    let old = Model::new(scratch.publish(&mut writer));
    let before = old.score("今天天气很好").unwrap();
    writer.add_text(&"今天天气很好\n".repeat(20)).and_then(|()| writer.commit()).unwrap();
    assert!(old.refresh().unwrap().score("今天天气很好").unwrap() < before / 4.0);
    assert_eq!(old.score("今天天气很好").unwrap(), before);
}

#[test]
fn classes_may_be_of_either_kind_and_ties_go_by_name() {
    let good = index(IndexOptions::new(), &["很好，很满意，非常喜欢".into()], "");
    let bad = learner(LearnerOptions::new().capacity(100), "太差了，很失望，不喜欢");
    let classes = [("good", Corpus::from(good)), ("bad", bad.clone().into())];
    let classifier = Classifier::new(classes).unwrap();
    for (text, class) in [("非常满意", "good"), (&"太失望".repeat(999), "bad"), ("", "bad")]
    {
        let found = classifier.classify(text).unwrap();
        assert_eq!((&*found.class, &*found.scores[0].0), (class, "good"));
        assert!((found.scores[0].1 + found.scores[1].1 - 1.0).abs() < 1e-12);
    }
    assert!(Classifier::new([("same", bad.clone()), ("same", bad)]).is_err());
    assert!(Classifier::new(Vec::<(String, Corpus)>::new()).is_err());
}
