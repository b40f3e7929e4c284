//! Keywords from what a learner holds of a stream.

use fastrand::Rng;
use patforest::ErrorKind;
use patforest::extract::Method;
use patforest::learn::{KeyKind, LearnerOptions};

use crate::corpora::*;

#[test]
fn a_learner_that_has_lost_nothing_agrees_with_an_index() {
    let mut rng = Rng::with_seed(3);
    let words = language(&mut rng, 100);
    // The sentences are longer than a key, and some come twice.
    let text = prose(&mut rng, &words, 200) + &prose(&mut rng, &words, 20).repeat(2);
    let (index, learner) = (index(&text), learner(&text, &LearnerOptions::new().capacity(10_000)));
    for options in METHODS.map(|method| by(method).max_length(8)) {
        let (right, found) =
            (index.keywords(&options).unwrap(), learner.keywords(&options).unwrap());
        assert_eq!(found.len(), right.len());
        for right in right {
            let found = found.iter().find(|found| found.text == right.text).unwrap();
            assert_eq!((found.count, found.se), (right.count, right.se));
            assert!((found.score / right.score - 1.0).abs() < 1e-3, "{found:?}, not {right:?}");
        }
    }
}

#[test]
fn a_full_learner_follows_the_words_of_a_stream() {
    let mut rng = Rng::with_seed(4);
    let (old, new) = (language(&mut rng, 60), language(&mut rng, 60));
    let text = prose(&mut rng, &old, 400) + &prose(&mut rng, &new, 400);
    let learner = learner(&text, &LearnerOptions::new().capacity(5000));
    assert!(learner.stats().evictions > 5000);

    let found = learner.keywords(&by(Method::Words).limit(50)).unwrap();
    let among = |words: &[String]| found.iter().filter(|found| words.contains(&found.text)).count();
    assert!(among(&new) >= 40 && among(&new) + among(&old) >= 48, "{found:?}");
    found.iter().for_each(|found| assert_eq!(found.count, learner.count(&found.text).unwrap()));
}

#[test]
fn neither_a_cut_nor_an_eviction_makes_a_word() {
    let words = ["nation ", "station ", "information ", "retrieval ", "of ", "rational ", "end. "];
    let text = jumble(&mut Rng::with_seed(5), &words, 3000);
    for (capacity, key_bytes) in [(30_000, 12), (30_000, 36), (1500, 36)] {
        let learner =
            learner(&text, &LearnerOptions::new().capacity(capacity).key_bytes(key_bytes));
        for method in METHODS {
            let found = learner.keywords(&by(method)).unwrap();
            assert!(!found.is_empty());
            for word in found.iter().flat_map(|keyword| keyword.text.split(' ')) {
                assert!(
                    words.iter().any(|known| known.trim_end_matches(['.', ' ']) == word),
                    "{word}"
                );
            }
        }
    }
}

#[test]
fn other_kinds_of_key_are_refused() {
    let lines = learner("山水\n山水", &LearnerOptions::new().capacity(10).key_kind(KeyKind::Lines));
    let as_background = index("山水").keywords(&by(Method::Terms).background(lines.clone()));
    for error in [lines.keywords(&by(Method::Words)), as_background].map(Result::unwrap_err) {
        assert_eq!(error.kind(), ErrorKind::Invalid);
        assert!(error.to_string().contains("keywords need `sistrings`"), "{error}");
    }
}
