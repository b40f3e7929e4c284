//! Bounds on searches, and on patterns.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use fastrand::Rng;
use patforest::ErrorKind;
use patforest::index::Index;
use patforest::search::{Filter, Limits, Query, QueryOptions, RepeatOptions, Syntax, TopOptions};

use crate::corpus::{Corpus, query, random_text};

/// The results of every kind of search, each as text.
pub fn every_search(index: &Index, limits: &Limits) -> Vec<patforest::Result<String>> {
    fn all<T: std::fmt::Debug>(
        results: impl Iterator<Item = patforest::Result<T>> + Send + 'static,
    ) -> patforest::Result<String> {
        results.map(|result| Ok(format!("{:?}", result?))).collect()
    }
    let [a, b] = ["ab", "山"].map(|text| query(text, Syntax::Literal));
    let queries = [
        Query::new("Ab", &QueryOptions::new().ignore_case(true)).unwrap(),
        query("[bc]+山.", Syntax::Regex),
        query("abc山a", Syntax::Fuzzy(1)),
        Query::range("ab", "ac").unwrap(),
    ];
    let mut results = vec![
        all(index.near(&a, &b, 3, limits)),
        all(index.find_documents(&Filter::new().all(a).none(queries[2].clone()), limits)),
        all(index.overlap("ab ab山水 cab", 2, limits)),
        index.repeats(&RepeatOptions::new(), limits).and_then(all),
        index.top(&TopOptions::words(2).limit(2), limits).map(|top| format!("{top:?}")),
    ];
    for query in &queries {
        results.push(all(index.find(query, limits).context(3)));
        results.push(index.count_matches(query, limits).map(|count| count.to_string()));
    }
    results
}

#[test]
fn every_search_stops_when_told_to() {
    let corpus = Corpus::random(1, 3000);
    let cancelled = Limits::new().cancel(Arc::new(AtomicBool::new(true)));
    for limits in [Limits::new().work(100), Limits::new().time(Duration::ZERO), cancelled] {
        for result in every_search(&corpus.index, &limits) {
            assert_eq!(result.unwrap_err().kind(), ErrorKind::Stopped, "{limits:?}");
        }
    }
    let ample = Limits::new().work(u64::MAX).time(Duration::MAX).cancel(Arc::default());
    assert!(every_search(&corpus.index, &ample).iter().all(Result::is_ok));
}

#[test]
fn a_search_reads_only_what_its_results_need() {
    let text = random_text(&mut Rng::with_seed(1), 400_000) + "needle ab";
    let corpus = Corpus::of(&[&text]);
    let little = Limits::new().work(text.len() as u64 / 10);
    let [common, rare] = ["a", "needle"].map(|text| query(text, Syntax::Literal));
    assert_eq!(corpus.index.find(&common, &little).take(10).flatten().count(), 10);
    assert_eq!(corpus.index.near(&common, &rare, 0, &little).map(Result::unwrap).count(), 0);
    assert_eq!(corpus.index.near(&rare, &common, 1, &little).ordered(true).flatten().count(), 1);
    for selective in [query(r".*e+dle\b", Syntax::Regex), query("needlo", Syntax::Fuzzy(1)), rare] {
        assert_eq!(corpus.index.count_matches(&selective, &little).unwrap(), 1);
    }

    // What comes before a stop is right, and nothing comes after it.
    let (all, flag) = (corpus.find(&common), Arc::new(AtomicBool::new(false)));
    let mut hits = corpus.index.find(&common, &Limits::new().cancel(flag.clone()));
    for (_, expected) in all {
        match hits.next().unwrap() {
            Ok(hit) => assert_eq!(hit.offset as usize, expected.start),
            Err(_) => return assert!(hits.next().is_none()),
        }
        flag.store(expected.start > 9000, Ordering::Relaxed);
    }
    panic!("the search was not cancelled");
}

#[test]
fn patterns_past_a_limit_are_refused() {
    let refusal = |pattern: &str, syntax| {
        Query::new(pattern, &QueryOptions::new().syntax(syntax)).unwrap_err().kind()
    };
    for regex in ["a".repeat(40_000), r"\pL".repeat(300), "((a{999}){999}){999}".into()] {
        assert_eq!(refusal(&regex, Syntax::Regex), ErrorKind::TooLarge);
    }
    assert_eq!(refusal(&"a".repeat(300_000), Syntax::Literal), ErrorKind::TooLarge);
    assert_eq!(refusal(&"a".repeat(1025), Syntax::Fuzzy(1)), ErrorKind::TooLarge);
    assert_eq!(refusal(&"a".repeat(99), Syntax::Fuzzy(33)), ErrorKind::TooLarge);
    assert_eq!(refusal("ab", Syntax::Fuzzy(2)), ErrorKind::Invalid);
    for regex in ["a(", r"(?-u)\xFF", &("(".repeat(300) + &")".repeat(300))] {
        assert_eq!(refusal(regex, Syntax::Regex), ErrorKind::Invalid);
    }
}
