//! Maximal repeats.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use patforest::ErrorKind;
use patforest::index::IndexOptions;
use patforest::search::{Limits, RepeatOptions};

use crate::corpus::{Corpus, assert_same, random_text, starts};

/// A text, and the documents and offsets of its hits.
type Found = (String, Vec<(String, usize)>);

fn repeats(corpus: &Corpus, options: &RepeatOptions) -> Vec<Found> {
    let found = corpus.index.repeats(options, &Limits::new()).unwrap().map(|repeat| {
        let repeat = repeat.unwrap();
        assert_eq!(repeat.length, repeat.text.chars().count() as u64);
        assert_eq!(repeat.count, repeat.hits.len() as u64);
        (repeat.text, repeat.hits.into_iter().map(|hit| (hit.doc, hit.offset as usize)).collect())
    });
    found.collect()
}

fn naive(corpus: &Corpus) -> Vec<Found> {
    let mut places = BTreeMap::<&str, Vec<(&String, &str, usize)>>::new();
    for (name, text) in &corpus.documents {
        for start in starts(text).filter(|&at| corpus.is_point(text, at)) {
            for end in (start + 1..=text.len()).filter(|&end| text.is_char_boundary(end)) {
                places.entry(&text[start..end]).or_default().push((name, text, start));
            }
        }
    }
    let varies = |sides: BTreeSet<Option<&str>>| sides.len() > 1 || sides.contains(&None);
    places.retain(|repeat, places| {
        let left = places.iter().map(|&(_, text, at)| {
            let point = text[..at].char_indices().rev().find(|&(at, _)| corpus.is_point(text, at));
            point.map(|(point, _)| &text[point..at])
        });
        let right =
            places.iter().map(|&(_, text, at)| text[at + repeat.len()..].matches(|_| true).next());
        places.len() > 1 && varies(left.collect()) && varies(right.collect())
    });
    let owned = |(repeat, places): (&str, Vec<(&String, _, _)>)| {
        (repeat.to_owned(), places.into_iter().map(|(name, _, at)| (name.clone(), at)).collect())
    };
    let mut found: Vec<Found> = places.into_iter().map(owned).collect();
    found.sort_by_key(|(text, _)| Reverse(text.chars().count()));
    found
}

#[test]
fn small_cases() {
    let texts = |documents: &[&str]| {
        let found = repeats(&Corpus::of(documents), &RepeatOptions::new());
        found.into_iter().map(|(text, _)| text).collect::<Vec<_>>()
    };
    assert_eq!(texts(&["xab", "cdy", "zabcd"]), ["ab", "cd"]);
    assert_eq!(texts(&["山水中", "山水丰"]), ["山水"]);
    for none in [&["abc"][..], &["", ""], &[]] {
        assert_eq!(texts(none), [""; 0]);
    }
}

#[test]
fn repeats_are_those_of_listing_every_substring() {
    for seed in 0..24 {
        let (corpus, mut rng) = (Corpus::random(seed, 240), Rng::with_seed(seed));
        let all = naive(&corpus);
        for limit in [1, 5, usize::MAX] {
            let (length, count) = (rng.usize(..5), rng.usize(..5));
            let options = RepeatOptions::new().min_length(length).min_count(count as u64);
            let wanted =
                |(text, hits): &&Found| text.chars().count() >= length && hits.len() >= count;
            let expected: Vec<_> = all.iter().filter(wanted).take(limit).cloned().collect();
            assert_same(&repeats(&corpus, &options.limit(limit)), &expected, (seed, limit));
        }
    }
}

#[test]
fn a_repeat_may_be_longer_than_any_pattern_and_cross_seams() {
    let (file, run) = (random_text(&mut Rng::with_seed(1), 240_000), "z".repeat(280_000));
    for segment in [u64::MAX, 500_000] {
        let options = IndexOptions::new().segment_bytes(segment);
        let corpus = Corpus::with(&[&file, &run, &format!("<{file}>")], &options);
        let found = repeats(&corpus, &RepeatOptions::new().limit(1));
        assert!(found == [(file.clone(), vec![("0".into(), 0), ("2".into(), 1)])]);
        let found = repeats(&corpus, &RepeatOptions::new().min_count(3).limit(1));
        assert!(found[0].0 == run[2..]);
    }
}

#[test]
fn what_cannot_fit_in_memory_is_refused() {
    let corpus = Corpus::random(1, 3000);
    let error =
        corpus.index.repeats(&RepeatOptions::new(), &Limits::new().memory(999)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
    assert!(error.to_string().contains("needs 1 MiB of memory"), "{error}");
}
