//! Ignoring case, width and the composition of accents.

use fastrand::Rng;
use patforest::search::{Query, QueryOptions, Syntax};

use crate::corpus::{Corpus, assert_same, starts};

fn any_case(pattern: &str, syntax: Syntax) -> Query {
    Query::new(pattern, &QueryOptions::new().syntax(syntax).ignore_case(true)).unwrap()
}

#[test]
fn offsets_are_those_of_the_text_as_it_stands() {
    let hits = Corpus::of(&["İ ДОМ"]).find(&any_case("дом", Syntax::Literal));
    assert_eq!(hits, [("0".into(), 3..9)]);
}

#[test]
fn each_spelling_finds_all_of_its_kind_and_no_other() {
    let kinds: [&[&str]; 10] = [
        &["café", "CAFE\u{301}", "ｃａｆé", "ＣＡＦＥ\u{301}", "CAFÉ"],
        &["cafe", "ＣａＦｅ"],
        &["cafè", "cafe\u{300}"],
        &["việt", "VIE\u{323}\u{302}T", "vie\u{302}\u{323}t", "Viẹ\u{302}t", "viê\u{323}t"],
        &["ガス", "ｶﾞｽ", "カ\u{3099}ス"],
        &["カス", "ｶｽ"],
        &["한글", "\u{1112}\u{1161}\u{11AB}\u{1100}\u{1173}\u{11AF}"],
        &["οδός", "ΟΔΌΣ", "οδο\u{301}σ", "οδ\u{1F79}ς"],
        &["5 åk", "５ \u{212B}\u{212A}", "5 A\u{30A}Ｋ"],
        &["\u{958}", "\u{915}\u{93C}"],
    ];
    let corpus = Corpus::of(&kinds.concat());
    for (kind, &pattern) in kinds.iter().flat_map(|kind| kind.iter().map(move |one| (kind, one))) {
        let whole = |query| {
            let hits = corpus.find(&query).into_iter();
            hits.map(|(name, hit)| &corpus.text(&name)[hit]).collect::<Vec<_>>()
        };
        assert_eq!(whole(any_case(pattern, Syntax::Literal)), *kind, "{pattern}");
        assert_eq!(whole(any_case(&format!("^{pattern}$"), Syntax::Regex)), *kind, "{pattern}");
        // The last kind is never composed, so its spellings differ in their number of letters.
        if kind != &kinds[9] {
            assert_eq!(whole(any_case(pattern, Syntax::Fuzzy(0))), *kind, "{pattern}");
        }
    }
}

#[test]
fn a_regex_can_turn_its_flags_off() {
    let corpus = Corpus::of(&["ab AB aB"]);
    for (pattern, hits) in [("a(?-i)B", 2), ("(?-u)ab", 3), ("(?-u:a)b", 3), ("(?-u)x|ab", 3)] {
        assert_eq!(corpus.find(&any_case(pattern, Syntax::Regex)).len(), hits, "{pattern}");
    }
}

#[test]
fn literals_in_any_case_overlap_as_plain_ones_do() {
    for seed in 0..12 {
        let (corpus, mut rng) = (Corpus::random(seed, 3000), Rng::with_seed(seed));
        for _ in 0..10 {
            let pattern = corpus.sample(&mut rng, 7).to_uppercase();
            let expected = corpus.naive(|text| {
                let upper = text.to_uppercase();
                let is_hit =
                    |&at: &usize| upper[at..].starts_with(&pattern) && corpus.is_point(text, at);
                starts(text).filter(is_hit).map(|at| at..at + pattern.len()).collect()
            });
            assert_same(
                &corpus.find(&any_case(&pattern, Syntax::Literal)),
                &expected,
                (seed, &pattern),
            );
        }
    }
}
