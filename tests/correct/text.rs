//! Running text.

use patforest::correct::CorrectOptions;
use patforest::index::{Index, IndexOptions, IndexWriter, Points};

use crate::corrector_of;

#[test]
fn only_misspelt_words_change() {
    let words = ["room", "the", "Paris", "don't", "café", "NASA", "дом", "sent", "a"];
    let corrector = corrector_of(&words.map(|word| (word, 1)));
    let changed = [
        ("Rooom 12/B!", "Room 12/B!"),
        ("  teh\tROOOM,\r\n(rom)", "  the\tROOM,\r\n(room)"),
        ("Parris PARRIS parris", "Paris PARIS Paris"),
        ("'rooom's' don’tt", "'room's' don’t"),
        ("Доом", "Дом"),
        ("山rooom水", "山room水"),
    ];
    for (text, expected) in changed {
        assert_eq!(corrector.correct_text(text, &CorrectOptions::new()).unwrap(), expected);
    }
    let long = "room".repeat(5000);
    let kept = "paris Nasa cafe\u{301} DON’T isn't x r00m rooom_1 roOom zebra 山水 😀 \0 \
                rooom@rom.org https://rooom.org/teh src/rooom.rs";
    for text in [kept, &long, ""] {
        assert_eq!(corrector.correct_text(text, &CorrectOptions::new()).unwrap(), text);
    }
}

#[test]
fn names_acronyms_markup_and_parts_of_words_stay() {
    let common = ["the", "or", "are", "sun", "understanding", "find", "us"].map(|word| (word, 900));
    let rare = ["cup", "orator", "NASA", "iPhone", "war", "necessary"].map(|word| (word, 1));
    let corrector = corrector_of(&[&common[..], &rare].concat());
    let correct = |text| corrector.correct_text(text, &CorrectOptions::new()).unwrap();
    let kept = "CPU Mr. Okafor pre-war misun-\r\n  derstanding un\u{AD}derstandin ﬁnd /usr/lib \
                C:\\teh &teh; <teh> </teh> #teh $teh";
    assert_eq!(correct(kept), kept);
    assert_eq!(
        correct("TEH cpu okafor Neccesary NASAA Iphone war-fnd oratr-war -\nteh teh/fnd"),
        "THE cup orator Necessary NASA iPhone war-find orator-war -\nthe the/find"
    );
    let asked = corrector.correct_text("CPU Mr. Okafor", &CorrectOptions::new().max_cost(2.0));
    assert_eq!(asked.unwrap(), "CUP Or. Orator");
}

#[test]
fn ignoring_case_gives_suggestions_the_capitals_of_the_query() {
    let corrector = corrector_of(&[("the", 9), ("The", 2), ("meh", 1), ("Paris", 1), ("ß", 1)]);
    let options = CorrectOptions::new().ignore_case(true).max_cost(1.0).limit(5);
    let suggest = |word: &str| {
        let found = corrector.suggest(word, &options).unwrap();
        Vec::from_iter(found.iter().map(|found| format!("{} {}", found.text, found.cost)))
    };
    assert_eq!(suggest("Teh"), ["The 1", "Meh 1"]);
    assert_eq!(suggest("TEH"), ["THE 1", "MEH 1"]);
    assert_eq!([suggest("paris"), suggest("pARIs")], [["Paris 0"]; 2]);
    assert!(suggest(&"ß".repeat(256)).is_empty());
    assert!(corrector.suggest(&"a".repeat(257), &options).is_err());
}

#[test]
fn a_maximum_cost_replaces_the_default_reach() {
    let corrector = corrector_of(&[("room", 1)]);
    let within =
        |cost| corrector.correct_text("rooooom rooom", &CorrectOptions::new().max_cost(cost));
    assert_eq!(within(3.0).unwrap(), "room room");
    assert_eq!(within(0.5).unwrap(), "rooooom rooom");
}

#[test]
fn neighbours_choose_among_candidates() {
    let corrector =
        corrector_of(&[("peace", 900), ("piece", 3), ("a", 50), ("of", 50), ("in", 50)]);
    let text = "a pece, in pece, Pece of, pece. a\npece";
    let alone = corrector.correct_text(text, &CorrectOptions::new()).unwrap();
    assert_eq!(alone, "a peace, in peace, Peace of, peace. a\npeace");
    for points in [Points::Char, Points::Word] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("text");
        let mut writer =
            IndexWriter::create_with(&path, &IndexOptions::new().points(points)).unwrap();
        writer.add("text", &"A piece of cake, in peace. In pieces.\n".repeat(3)).unwrap();
        writer.commit().unwrap();
        let options = CorrectOptions::new().context(Index::open(&path).unwrap());
        let chosen = corrector.correct_text(text, &options).unwrap();
        assert_eq!(chosen, "a piece, in peace, Piece of, peace. a\npeace");
    }
}
