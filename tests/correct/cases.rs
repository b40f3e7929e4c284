//! Small cases with known answers.

use patforest::ErrorKind;
use patforest::correct::{CorrectOptions, Costs, Lexicon, LexiconWriter};
use patforest::index::{Index, IndexWriter};
use patforest::learn::KeyQuery;

use crate::{corrector_of, lexicon_of, suggested};

fn under(table: &str) -> CorrectOptions {
    CorrectOptions::new().costs(table.parse().unwrap())
}

#[test]
fn an_edit_is_of_a_character_not_a_byte() {
    assert_eq!(suggested(&corrector_of(&[("さくら", 1)]), "さくり", &under("")), "さくら 1");
}

#[test]
fn a_rare_word_is_still_itself() {
    let corrector = corrector_of(&[("lamp", 1), ("lamb", 900)]);
    for table in ["", "frequency\t5", "p\tb\t0"] {
        assert_eq!(suggested(&corrector, "lamp", &under(table)), "lamp 0");
        assert!(suggested(&corrector, "lamp", &under(table).limit(2)).starts_with("lamp 0, lamb"));
    }
}

#[test]
fn the_limit_is_on_cost_not_on_edits() {
    let options = under("0\to\t0.25").max_cost(1.0);
    assert_eq!(suggested(&corrector_of(&[("footbook", 1)]), "f00tb00k", &options), "footbook 1");
}

#[test]
fn tenths_add_up_exactly() {
    let options = under("0\to\t0.1").max_cost(0.3);
    assert_eq!(suggested(&corrector_of(&[("ooo", 1)]), "000", &options), "ooo 0.3");
}

#[test]
fn a_dear_substitution_is_gone_round() {
    assert_eq!(suggested(&corrector_of(&[("pin", 1)]), "tin", &under("t\tp\t7")), "pin 2");
}

#[test]
fn two_deletions_in_a_row_are_found() {
    let corrector = corrector_of(&[("property", 1), ("experts", 1)]);
    let options = under("delete\t0.5\nz\ty\t0.5").limit(2);
    assert_eq!(suggested(&corrector, "opertzg", &options), "property 2.5, experts 3.5");
}

#[test]
fn swaps_and_keyboards_can_be_chosen() {
    let corrector = corrector_of(&[("cat", 1), ("cut", 9)]);
    let with = |costs| CorrectOptions::new().costs(costs);
    assert_eq!(suggested(&corrector, "cst", &with(Costs::unit())), "cut 1");
    assert_eq!(suggested(&corrector, "cst", &with(Costs::qwerty())), "cat 0.5");
    assert_eq!(suggested(&corrector, "xqg", &with(Costs::qwerty())), "cat 1.5");
    assert_eq!(suggested(&corrector, "act", &with(Costs::unit())), "cat 1");
    let costs = Costs::unit().with_rule("ac", "ca", 0.5).unwrap().without_swaps();
    assert_eq!(suggested(&corrector, "act", &with(costs)), "cut 2");
}

#[test]
fn accents_compare_equal_however_they_are_written() {
    let corrector = corrector_of(&[("re\u{301}sum\u{e9}", 1)]);
    assert_eq!(suggested(&corrector, "r\u{e9}sume\u{301}", &under("")), "résumé 0");
    assert_eq!(suggested(&corrector, "resume", &under("e\te\u{301}\t0.25")), "résumé 0.5");
}

#[test]
fn bad_requests_are_refused() {
    let corrector = corrector_of(&[("owl", 1)]);
    let kind = |word: &str, options| corrector.suggest(word, &options).unwrap_err().kind();
    assert_eq!(kind(&"x".repeat(10_000), under("")), ErrorKind::TooLarge);
    assert_eq!(kind("owl", under("").max_cost(-1.0)), ErrorKind::Invalid);
    assert_eq!(kind("owl", under("").max_cost(f64::NAN)), ErrorKind::Invalid);
}

#[test]
fn a_refused_word_leaves_the_writer_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.lex");
    let mut writer = LexiconWriter::create(&path).unwrap();
    writer.add("owl", 1 << 63).unwrap();
    assert_eq!(writer.add("", 1).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(writer.add(&"é".repeat(257), 1).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(writer.add("hen", 1 << 63).unwrap_err().kind(), ErrorKind::TooLarge);
    writer.finish().unwrap();
    let lexicon = Lexicon::open(&path).unwrap();
    assert_eq!((lexicon.len(), lexicon.total()), (1, 1 << 63));
}

#[test]
fn keys_lists_the_words_with_their_own_counts() {
    let folder = lexicon_of(&[("owl", 0), ("owlet", 7), ("owls", 2), ("hen", 9), ("été", 1)]);
    let lexicon = Lexicon::open(folder.path().join("words.lex")).unwrap();
    let listed = |query| {
        let keys = lexicon.keys(&query).unwrap();
        keys.iter().map(|key| format!("{} {}", key.text, key.count)).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(listed(KeyQuery::new().prefix("ow")), "owlet 7, owls 2, owl 0");
    assert_eq!(listed(KeyQuery::new().suffix("te\u{301}")), "été 1");
    assert_eq!(listed(KeyQuery::new().limit(2)), "hen 9, owlet 7");
}

#[test]
fn the_words_of_an_index_are_counted_across_its_chunks() {
    let folder = tempfile::tempdir().unwrap();
    let (index, path) = (folder.path().join("text"), folder.path().join("words.lex"));
    let mut writer = IndexWriter::create(&index).unwrap();
    writer.add("long", &"owlets, ".repeat(150_000)[3..]).unwrap();
    writer.add("short", &format!("hen {} hen", "x".repeat(300))).unwrap();
    writer.commit().unwrap();
    let mut writer = LexiconWriter::create(&path).unwrap();
    assert_eq!(writer.add_index(&Index::open(&index).unwrap()).unwrap(), 1);
    writer.finish().unwrap();
    let lexicon = Lexicon::open(&path).unwrap();
    let counts = ["owlets", "ets", "hen"].map(|word| lexicon.get(word).unwrap());
    assert_eq!((lexicon.len(), counts), (3, [Some(149_999), Some(1), Some(2)]));
}

#[test]
fn damage_gives_an_error_or_the_right_answer() {
    let words: Vec<_> = (0..700).map(|n| (format!("{:x}", n * 7919), n)).collect();
    let folder = lexicon_of(&words);
    let path = folder.path().join("words.lex");
    crate::support::damage::gives_an_error_or_the_right_answer(&path, 300, true, || {
        patforest::correct::Corrector::open(&path)?.suggest("1ef0x", &under("").limit(20))
    });
}
