//! Key search beside a filter over a plain map.

use std::collections::BTreeMap;

use patforest::learn::{KeyQuery, LearnerOptions};

use crate::fixtures::{Scratch, random_text, ranked};

fn matches(pattern: &[char], key: &[char]) -> bool {
    match pattern {
        [] => key.is_empty(),
        ['*', rest @ ..] => (0..=key.len()).any(|skip| matches(rest, &key[skip..])),
        [c, rest @ ..] => {
            key.first().is_some_and(|k| k == c || *c == '?') && matches(rest, &key[1..])
        }
    }
}

#[test]
fn every_mix_of_conditions_equals_a_plain_filter() {
    const LETTERS: &str = "aab\0.山屲😀";
    let (scratch, mut rng) = (Scratch::new(), fastrand::Rng::with_seed(4));
    let mut writer = scratch.writer(LearnerOptions::new().capacity(1000).key_bytes(16));
    let mut plain = BTreeMap::<String, u64>::new();
    for length in (1..=4).cycle().take(900) {
        let key = random_text(&mut rng, LETTERS, length);
        writer.add(&key).unwrap();
        *plain.entry(key).or_default() += 1;
    }
    let learner = scratch.publish(&mut writer);
    let mut answered = 0;
    for _ in 0..600 {
        let mut maybe = |letters, most| {
            let length = rng.usize(..=most);
            (rng.u8(..3) == 0).then(|| random_text(&mut rng, letters, length))
        };
        let (prefix, suffix, from, to) =
            (maybe(LETTERS, 2), maybe(LETTERS, 1), maybe(LETTERS, 3), maybe(LETTERS, 3));
        let wildcard = maybe("a.山**?", 4);
        let limit = rng.choice([0, 1, 3, 20, usize::MAX]).unwrap();

        let query = prefix.iter().fold(KeyQuery::new().limit(limit), KeyQuery::prefix);
        let query = suffix.iter().fold(query, KeyQuery::suffix);
        let query = wildcard.iter().fold(query, KeyQuery::wildcard);
        let query = to.iter().fold(from.iter().fold(query, KeyQuery::from), KeyQuery::to);
        let chars = |text: &str| Vec::from_iter(text.chars());
        let mut expected = ranked(plain.clone().into_iter().filter(|(key, _)| {
            prefix.as_ref().is_none_or(|prefix| key.starts_with(prefix))
                && suffix.as_ref().is_none_or(|suffix| key.ends_with(suffix))
                && wildcard.as_ref().is_none_or(|pattern| matches(&chars(pattern), &chars(key)))
                && from.as_ref().is_none_or(|from| key >= from)
                && to.as_ref().is_none_or(|to| key < to)
        }));
        expected.truncate(limit);
        let found = learner.keys(&query).unwrap().into_iter().map(|key| (key.text, key.count));
        assert_eq!(Vec::from_iter(found), expected, "{query:?}");
        answered += usize::from(!expected.is_empty());
    }
    assert!(answered > 200);
}
