//! Small cases with known answers, each standing for a kind of fault.

use std::io::{self, Read};

use patforest::ErrorKind;
use patforest::index::{IndexOptions, IndexWriter, MAX_NAME, MAX_PATTERN, Points};

use crate::Built;

#[test]
fn no_match_crosses_documents() {
    assert_eq!(Built::of(&["xab", "cdy", "zabcd"]).index().count("abcd").unwrap(), 1);
}

#[test]
fn a_blind_search_is_checked_against_the_text() {
    assert_eq!(Built::of(&["CUHK"]).index().count_each(&["CU", "HK", "CK"]).unwrap(), [1, 1, 0]);
}

#[test]
fn nul_is_an_ordinary_character() {
    let index = Built::of(&["ab\0ab"]).index();
    assert_eq!(index.count_each(&["ab", "b\0a", "\0", "\0\0", "ab\0"]).unwrap(), [2, 1, 1, 0, 1]);
}

#[test]
fn the_file_is_the_same_for_any_number_of_threads() {
    for length in [10_000, 600_000] {
        let [one, seven] =
            [1, 7].map(|n| Built::with(&["a".repeat(length)], &IndexOptions::new().threads(n)));
        assert_eq!(one.index().count("aa").unwrap(), length as u64 - 1);
        assert!(one.bytes() == seven.bytes());
    }
}

#[test]
fn runs_at_the_edges_of_a_position_s_width() {
    for n in [255, 256, 65_536] {
        let text = "a".repeat(n) + "Z";
        let patterns = ["Z", "aZ", &text, &text[..n], &text[..n / 2], &format!("a{text}")];
        let expected = [1, 1, 1, 1, (n - n / 2 + 1) as u64, 0];
        assert_eq!(Built::of(&[&text]).index().count_each(&patterns).unwrap(), expected);
    }
}

#[test]
fn nothing_to_index_makes_a_valid_index() {
    for (texts, documents) in [(&[""][..], 1), (&[], 0)] {
        let built = Built::of(texts);
        let index = built.index();
        built.verify().unwrap();
        assert_eq!(
            (index.count("a").unwrap(), index.document_count(), index.text_bytes()),
            (0, documents, 0)
        );
        assert_eq!(index.count("").unwrap_err().kind(), ErrorKind::Invalid);
    }
}

#[test]
fn the_longest_pattern_is_found_across_a_seam_and_a_longer_is_refused() {
    let length = MAX_PATTERN + 70_000;
    let index =
        Built::with(&["a".repeat(length)], &IndexOptions::new().segment_bytes(60_000)).index();
    assert_eq!(index.count(&"a".repeat(MAX_PATTERN)).unwrap(), 70_001);
    assert_eq!(index.count(&"a".repeat(MAX_PATTERN + 1)).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn word_points_hold_at_every_seam() {
    for segment in 4..20 {
        let options = IndexOptions::new().points(Points::Word).segment_bytes(segment);
        let index = Built::with(&["cat concat, écat cat2 山水cat", "..."], &options).index();
        assert_eq!(index.count_each(&["cat", "at", "水", " cat", "."]).unwrap(), [3, 0, 1, 0, 0]);
    }
}

#[test]
fn names_come_back_as_they_were_given() {
    let (built, longest) = (Built::of(&[""; 0]), "n".repeat(MAX_NAME));
    // The last two have the same CRC-32.
    let names = [
        "",
        "0",
        "007",
        "7",
        "a:10",
        "a:1",
        "12345678901234",
        "山\n\0",
        &longest,
        "plumless",
        "buckeroo",
    ];
    let mut writer = built.writer();
    names.iter().for_each(|name| writer.add(name, name).unwrap());
    assert_eq!(writer.add(&(longest.clone() + "n"), "").unwrap_err().kind(), ErrorKind::TooLarge);
    writer.commit().unwrap();
    let index = built.index();
    assert_eq!(index.documents().map(|d| d.unwrap().name().to_owned()).collect::<Vec<_>>(), names);
    names.iter().for_each(|&name| assert_eq!(index.document(name).unwrap().text().unwrap(), name));
    assert_eq!(index.document("07").unwrap_err().kind(), ErrorKind::NotFound);
}

#[test]
fn lines_slices_and_chunks_of_a_long_document() {
    let text = "山水\n".repeat(100_000);
    let index = Built::of(&["one\ntwo\n", &text]).index();
    let document = index.document("1").unwrap();
    for line in [0, 1, 585, 586, 99_999] {
        assert_eq!(document.line_at(7 * line + 3).unwrap(), line + 1);
        assert_eq!(document.slice(7 * line + 3..7 * line + 7).unwrap(), "水\n");
    }
    assert_eq!(document.chunks().collect::<Result<String, _>>().unwrap(), text);
    assert!(document.slice(0..1).is_err() && document.slice(0..700_001).is_err());
}

struct OneByteAtATime<'a>(&'a [u8]);

impl Read for OneByteAtATime<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

#[test]
fn a_stream_that_is_not_utf8_adds_and_replaces_nothing() {
    let built = Built::of(&["kept"]);
    let mut writer = IndexWriter::open(&built.path).unwrap();
    for broken in [&b"lost \xFF"[..], b"lost \xE5\xB1", b"lost \x80 on"] {
        let error = writer.add_reader("0", OneByteAtATime(broken)).unwrap_err();
        assert_eq!(error.to_string(), "0: the text is not UTF-8 at byte 5");
    }
    writer.add_reader("1", OneByteAtATime("é山😀".as_bytes())).unwrap();
    assert_eq!(writer.commit().unwrap().added, 1);
    assert_eq!(built.index().count_each(&["kept", "lost", "é山😀"]).unwrap(), [1, 0, 1]);
}
