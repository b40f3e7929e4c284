//! Worked values, small cases, and what each option does.

use fastrand::Rng;
use patforest::ErrorKind;
use patforest::extract::{KeywordOptions, Method};
use patforest::index::{Index, IndexOptions, IndexWriter};

use crate::corpora::*;
use crate::support::damage::gives_an_error_or_the_right_answer;

#[test]
fn the_worked_example_has_its_estimates_and_loses_its_fragments() {
    let index = index(&scattered(&[("關鍵字抽取", 10), ("關鍵字", 5), ("關鍵", 25)]));
    let found = index.keywords(&by(Method::Se)).unwrap();
    assert_eq!(counts(&found), [("關鍵", 40), ("關鍵字", 15), ("關鍵字抽取", 10)]);
    assert_eq!((found[1].se, found[2].se), (0.375, 1.0));

    let found = index.keywords(&by(Method::Se).se(0.375)).unwrap();
    assert_eq!(texts(&found), ["關鍵字", "關鍵字抽取"]);
}

#[test]
fn small_texts_give_whole_words_by_every_method() {
    let cases = [
        ("青柠好\n青柠酸\n青柠贵", ("青柠", 3)),
        ("买U盘吧\n借U盘用\n插U盘时", ("U盘", 3)),
        ("吃螺蛳粉吧\n买螺蛳粉去\n煮螺蛳粉时", ("螺蛳粉", 3)),
        (&"奥林匹克，".repeat(6), ("奥林匹克", 6)),
        ("去𠮷野家吃\0在𠮷野家等😀从𠮷野家来", ("𠮷野家", 3)),
        (&scattered(&[("布宜诺斯艾利斯", 3)]), ("布宜诺斯艾利斯", 3)),
    ];
    for (text, right) in cases {
        let index = index(text);
        for method in METHODS {
            assert_eq!(counts(&index.keywords(&by(method)).unwrap()), [right], "{method:?}");
        }
    }
}

#[test]
fn runs_give_finite_scores() {
    for text in ["哈哈哈哈", &"哈".repeat(70_000), &"ア".repeat(3000), &"ha ".repeat(3000)] {
        let index = index(text);
        for keyword in METHODS.into_iter().flat_map(|method| index.keywords(&by(method)).unwrap()) {
            assert!(keyword.score.is_finite() && keyword.score > 0.0, "{keyword:?}");
            assert_eq!(keyword.count, index.count(&keyword.text).unwrap());
        }
    }
}

#[test]
fn nothing_crosses_punctuation_lines_or_documents() {
    let texts: [&[&str]; 5] =
        [&[], &[""], &["山，水\n山，水"], &["山\n水。山\n水"], &["山", "水，山", "水"]];
    for documents in texts {
        let index = index_with(documents, &IndexOptions::new());
        METHODS.iter().for_each(|&method| assert_eq!(index.keywords(&by(method)).unwrap(), []));
    }
}

#[test]
fn the_words_of_a_made_up_language_are_recovered() {
    let mut rng = Rng::with_seed(1);
    let words = language(&mut rng, 300);
    let index = index(&prose(&mut rng, &words, 1500));
    let found = index.keywords(&by(Method::Words)).unwrap();
    let right = found[..300].iter().filter(|keyword| words.contains(&keyword.text)).count();
    assert!(right >= 294, "{right}");
    assert!(found.is_sorted_by(|a, b| a.score > b.score || a.score == b.score && a.text < b.text));
    assert_eq!(index.keywords(&by(Method::Words).threads(3)).unwrap(), found);
    assert_eq!(index.keywords(&by(Method::Words).limit(7)).unwrap(), found[..7]);
}

#[test]
fn options_remove_keywords_without_exposing_their_fragments() {
    let own = index(&scattered(&[("卷积网络", 12), ("我们", 9), ("锚框", 3)]));
    let general = index(&scattered(&[("我们", 30), ("天气", 30)]));
    for method in METHODS {
        let found = |options| own.keywords(&options).unwrap();
        assert_eq!(texts(&found(by(method).min_count(10))), ["卷积网络"]);
        assert_eq!(texts(&found(by(method).max_length(3))), ["我们", "锚框"]);
        assert_eq!(texts(&found(by(method).exclude(["卷积网络"]).exclude(["锚框"]))), ["我们"]);
        assert_eq!(texts(&found(by(method).background(general.clone()))), ["卷积网络", "锚框"]);
    }
    let contrasted = KeywordOptions::new().background(general);
    let terms = contrasted.clone().method(Method::Terms);
    assert_eq!(own.keywords(&contrasted).unwrap(), own.keywords(&terms).unwrap());
}

#[test]
fn a_term_that_is_rare_in_the_background_stays_except_under_chiens_rule() {
    let own = index(&scattered(&[("梯度", 40)]));
    let general = index(&scattered(&[("梯度", 1), ("天气", 200)]));
    let found =
        METHODS.map(|method| own.keywords(&by(method).background(general.clone())).unwrap().len());
    assert_eq!(found, [1, 1, 0]);
}

#[test]
fn options_out_of_range_are_refused() {
    let (index, new) = (index("山水"), KeywordOptions::new);
    for options in [new().se(1.5), new().se(f64::NAN), new().max_length(1), new().max_length(101)] {
        assert_eq!(index.keywords(&options).unwrap_err().kind(), ErrorKind::Invalid);
    }
}

#[test]
fn damage_gives_an_error_or_the_right_keywords() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("index.pat");
    let mut writer = IndexWriter::create(&path).unwrap();
    writer
        .add("one", &jumble(&mut Rng::with_seed(2), &["山水", "U盘", "oak ", "。"], 300))
        .unwrap();
    writer.commit().unwrap();
    let answer = || Index::open(&path)?.keywords(&by(Method::Words));
    gives_an_error_or_the_right_answer(&path, 100, false, answer);
}
