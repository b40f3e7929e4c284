//! Scripts other than Han: no keyword parts a word, a run of katakana or a letter and its marks.

use patforest::extract::Method;

use crate::corpora::*;

const ENGLISH: &str = "\
A neural network learns from data. We train the neural network slowly, and each neural network errs.
The neural network of an owl is small; my neural network isn't. Two neural networks start to differ.
Is the art of the loss function hard? The loss function isn't. Pick a loss function for the task.
The end of the day is the time for the art of the state, and the owl isn't in the neural network.";

#[test]
fn terms_of_a_spaced_language_are_whole_words() {
    let index = index(ENGLISH);
    for method in METHODS {
        let found = index.keywords(&by(method)).unwrap();
        for term in [("neural network", 6), ("loss function", 3), ("isn't", 3)] {
            assert!(counts(&found).contains(&term), "{method:?}: {found:?}");
        }
        for fragment in ["neural", "eural", "isn", "loss"] {
            assert!(!texts(&found).contains(&fragment), "{method:?}: {fragment}");
        }
    }
}

#[test]
fn a_frequent_short_word_neither_begins_nor_ends_a_term() {
    let index = index(ENGLISH);
    for method in [Method::Words, Method::Terms] {
        for keyword in index.keywords(&by(method)).unwrap() {
            let words: Vec<_> = keyword.text.split(' ').collect();
            assert!(words[0] != "the" && words[words.len() - 1] != "the", "{keyword:?}");
        }
    }
}

#[test]
fn a_given_length_is_in_characters() {
    let index = index(ENGLISH);
    let found = index.keywords(&by(Method::Terms).max_length(13)).unwrap();
    assert!(texts(&found).contains(&"loss function"));
    assert!(found.iter().all(|keyword| keyword.text.len() <= 13));
}

#[test]
fn japanese_keeps_katakana_whole_and_leaves_particles_off() {
    let index = index(
        "機械学習を始める。ニューラルネットワークを作る。その機械学習を試す。\
         深いニューラルネットワークを使う。機械学習を学ぶ。ネットワーカーに聞く。",
    );
    for method in [Method::Words, Method::Terms] {
        let mut found = index.keywords(&by(method)).unwrap();
        found.sort_by_key(|keyword| keyword.count);
        assert_eq!(counts(&found), [("ニューラルネットワーク", 2), ("機械学習", 3)], "{method:?}");
    }
}

#[test]
fn marks_stay_with_their_letters() {
    let cases = [
        ("un cafe\u{301} noir, ce cafe\u{301} chaud, le cafe", "cafe\u{301}"),
        ("在葛\u{E0100}城住，去葛\u{E0100}城玩", "葛\u{E0100}城"),
        ("красная площадь там, вот красная площадь", "красная площадь"),
    ];
    for (text, right) in cases {
        assert_eq!(counts(&index(text).keywords(&by(Method::Words)).unwrap()), [(right, 2)]);
    }
}

#[test]
fn a_number_alone_is_no_keyword() {
    let index = index("1998, 1998; 有5G吗，用5G看");
    for method in METHODS {
        assert_eq!(counts(&index.keywords(&by(method)).unwrap()), [("5G", 2)]);
    }
}
