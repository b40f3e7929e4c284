//! Literals, regexes, wildcards and ranges.

use fastrand::Rng;
use patforest::ErrorKind;
use patforest::index::IndexOptions;
use patforest::search::{Limits, Query, QueryOptions, Syntax};
use regex::{Regex, RegexBuilder};

use crate::corpus::{Corpus, Span, assert_same, query, random_text, splits_word, starts};

fn offsets(texts: &[&str], query: &Query) -> Vec<usize> {
    Corpus::of(texts).find(query).into_iter().map(|(_, hit)| hit.start).collect()
}

fn literal(text: &str) -> Query {
    Query::literal(text).unwrap()
}

#[test]
fn small_cases() {
    assert_eq!(offsets(&["xab", "cdy", "zabcd"], &literal("abcd")), [1]);
    assert_eq!(offsets(&["ab\0ab"], &literal("ab")), [0, 3]);
    assert_eq!(offsets(&[&"a".repeat(10_000)], &literal("aa")).len(), 9_999);
    for n in [255, 256, 65_536] {
        assert_eq!(offsets(&[&("a".repeat(n) + "Z")], &literal("Z")), [n]);
    }
    assert_eq!(["CU", "HK", "CK"].map(|text| offsets(&["CUHK"], &literal(text)).len()), [1, 1, 0]);
    assert_eq!([offsets(&[""], &literal("a")), offsets(&[], &literal("a"))], [[0; 0]; 2]);
    assert_eq!(Query::literal("").unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(offsets(&["red old barn"], &query("r*d barn", Syntax::Wildcard)), [0]);
    assert_eq!(offsets(&["r\nd r山d r?d"], &query("r?d", Syntax::Wildcard)), [4, 10]);
    assert_eq!(offsets(&["r\nd r山d r?d"], &query(r"r\?d", Syntax::Wildcard)), [10]);
}

#[test]
fn literals_have_their_places_lines_and_context() {
    for seed in 0..24 {
        let (corpus, mut rng) = (Corpus::random(seed, 3000), Rng::with_seed(seed));
        for _ in 0..12 {
            let (pattern, context) = (corpus.sample(&mut rng, 6), rng.usize(..5));
            let mut expected = corpus.occurrences(&pattern);
            assert_same(&corpus.find(&literal(&pattern)), &expected, (seed, &pattern));
            for hit in corpus.index.find(&literal(&pattern), &Limits::new()).context(context) {
                let hit = hit.unwrap();
                let (before, rest) = corpus.text(&hit.doc).split_at(hit.offset as usize);
                assert_eq!(hit.line, 1 + before.matches('\n').count() as u64);
                assert_eq!(hit.text, pattern);
                assert!(hit.before.chars().rev().eq(before.chars().rev().take(context)));
                assert!(hit.after.chars().eq(rest[pattern.len()..].chars().take(context)));
            }
            expected.retain(|(name, hit)| {
                [hit.start, hit.end].iter().all(|&at| !splits_word(corpus.text(name), at))
            });
            let word = Query::new(&pattern, &QueryOptions::new().word(true)).unwrap();
            assert_same(&corpus.find(&word), &expected, (seed, &pattern));
        }
    }
}

fn random_regex(rng: &mut Rng, depth: usize) -> String {
    const ATOMS: [&str; 22] = [
        "a",
        "b",
        "c",
        "ab",
        "cab",
        "山水",
        "😀",
        "д",
        " ",
        r"\n",
        r"\x00",
        ".",
        "(?s:.)",
        "[abc]",
        "[^a]",
        r"\s",
        "[a-cд山]",
        "^",
        "$",
        r"\b",
        r"\A",
        r"\z",
    ];
    let mut part = || random_regex(rng, depth.saturating_sub(1));
    let (a, b) = if depth > 0 { (part(), part()) } else { Default::default() };
    match rng.usize(..if depth > 0 { 9 } else { 1 }) {
        0 => ATOMS[rng.usize(..ATOMS.len())].into(),
        1 => format!("({a}|{b})"),
        2 | 3 => {
            format!("(?:{a}){}{b}", ["*", "+", "?", "*?", "+?", "{2}", "{1,3}"][rng.usize(..7)])
        }
        _ => a + &b,
    }
}

/// `find_iter`, less the matches that start at no point.
fn regex_hits(corpus: &Corpus, regex: &Regex) -> Vec<Span> {
    corpus.naive(|text| {
        if corpus.is_point("  ", 0) {
            return regex.find_iter(text).map(|hit| hit.range()).collect();
        }
        let (mut hits, mut from) = (Vec::<std::ops::Range<usize>>::new(), 0);
        while let Some(hit) = (from < text.len()).then(|| regex.find_at(text, from)).flatten() {
            let is_hit = corpus.is_point(text, hit.start())
                && hits.last().is_none_or(|last| last.end != hit.end());
            from = if is_hit { hit.end() } else { 0 }.max(text.ceil_char_boundary(hit.start() + 1));
            from += usize::from(hit.start() == text.len());
            hits.extend(is_hit.then_some(hit.range()));
        }
        hits
    })
}

fn check_regex(corpus: &Corpus, pattern: &str, ignore_case: bool) {
    let mut oracle = RegexBuilder::new(pattern);
    let oracle = oracle.multi_line(true).case_insensitive(ignore_case).build().unwrap();
    let options = QueryOptions::new().syntax(Syntax::Regex).ignore_case(ignore_case);
    let found = corpus.find(&Query::new(pattern, &options).unwrap());
    assert_same(&found, &regex_hits(corpus, &oracle), (pattern, ignore_case, &corpus.path));
}

#[test]
fn regexes_give_what_find_iter_gives() {
    for seed in 0..24 {
        let corpus = Corpus::random(seed, if seed % 6 < 2 { 12_000 } else { 600 });
        let mut rng = Rng::with_seed(seed);
        for round in 0..24 {
            check_regex(&corpus, &random_regex(&mut rng, 1 + round % 3), round % 5 == 0);
        }
    }
}

/// Enough text for threads, blocks of spots, prefilters, and pieces with too many hits.
#[test]
fn long_searches_give_the_same() {
    let mut rng = Rng::with_seed(1);
    let texts =
        [random_text(&mut rng, 500_000), "a".repeat(300_000), random_text(&mut rng, 90_000)];
    let texts = texts.each_ref().map(String::as_str);
    let corpus = Corpus::with(&texts, &IndexOptions::new().segment_bytes(700_000));
    for pattern in [
        r".*山水.*",
        r"[^д]*😀д\.",
        r"(?s)c.{0,9}😀山",
        r"(?s)a.??",
        r"[bc]{5}\s+[д山]",
        r"\bcab?\b",
        r"(?s:.)*?дд",
        "^$",
    ] {
        check_regex(&corpus, pattern, false);
    }
    for pattern in ["aa", "山水", "cд水"] {
        assert_same(&corpus.find(&literal(pattern)), &corpus.occurrences(pattern), pattern);
    }
}

#[test]
fn a_regex_for_whole_words_backs_off_to_a_word_s_end() {
    let corpus = Corpus::of(&["nation national 山nation, nations"]);
    let words = |pattern| {
        let query = Query::new(pattern, &QueryOptions::new().syntax(Syntax::Regex).word(true));
        let hits = corpus.find(&query.unwrap());
        hits.into_iter().map(|(_, hit)| &corpus.text("0")[hit]).collect::<Vec<_>>()
    };
    assert_eq!(words("nation|nations"), ["nation", "nation", "nations"]);
    assert_eq!(words("[a-z]*tion"), ["nation", "nation"]);
    assert_eq!(words("n[a-z]+?"), ["nation", "national", "nation", "nations"]);
    assert_eq!(words("ation|山"), ["山"]);
}

#[test]
fn ranges_sort_a_string_before_its_extensions() {
    assert_eq!(offsets(&["ab"], &Query::range("ab", "abc").unwrap()), [0]);
    assert_eq!(offsets(&["ab"], &Query::range("abc", "b").unwrap()), [0; 0]);
    for seed in 0..24 {
        let (corpus, mut rng) = (Corpus::random(seed, 40 << (seed % 7)), Rng::with_seed(seed));
        for round in 0..12 {
            let (mut from, to) = (corpus.sample(&mut rng, 4), corpus.sample(&mut rng, 4));
            match round % 4 {
                0 => from.clear(),
                1 => from = to.chars().take(2).collect(),
                _ => {}
            }
            let chars = from.chars().count().max(to.chars().count());
            let expected = corpus.naive(|text| {
                let is_hit = |&at: &usize| {
                    (&*from..&*to).contains(&&text[at..]) && corpus.is_point(text, at)
                };
                let end = |at| starts(&text[at..]).nth(chars).map_or(text.len(), |end| at + end);
                starts(text).filter(is_hit).map(|at| at..end(at)).collect()
            });
            let found = corpus.find(&Query::range(&from, &to).unwrap());
            assert_same(&found, &expected, (seed, from, to));
        }
    }
}

#[test]
fn shards_are_searched_as_one() {
    let (mut first, second) = (Corpus::of(&["oak ash", ""]), Corpus::of(&["", "red oak"]));
    first.index = first.index.also(&second.path).unwrap();
    assert_eq!(first.find(&query("o.k", Syntax::Regex)), [("0".into(), 0..3), ("1".into(), 4..7)]);
    // Both files have a document of this one's name.
    let hit = first.index.find(&literal("red"), &Limits::new()).next().unwrap().unwrap();
    let third = Corpus::of(&["elm", "ash"]).index;
    assert_eq!(first.index.document_by_id(hit.doc_id).unwrap().text().unwrap(), "red oak");
    assert_eq!(third.document_by_id(hit.doc_id).unwrap_err().kind(), ErrorKind::NotFound);
}
