//! Damaged, foreign and newer files.

use std::fs;

use patforest::index::{Index, IndexOptions, IndexWriter};
use patforest::{ErrorKind, Result};

use crate::support::damage::gives_an_error_or_the_right_answer;
use crate::{Built, random_text};

/// Every document with the line of its end, and some counts.
fn answers(built: &Built) -> Result<(Vec<String>, Vec<u64>)> {
    let index = Index::open(&built.path)?;
    let documents = index.documents().map(|document| {
        let document = document?;
        Ok(format!(
            "{} {} {}",
            document.name(),
            document.line_at(document.bytes())?,
            document.text()?
        ))
    });
    let patterns = ["a", "b ", "\0", "山屿", "😀a", "é\n", "latest", "aaaaaaaaaaaaaaaaaaaaaaaa"];
    Ok((documents.collect::<Result<_>>()?, index.count_each(&patterns)?))
}

fn sample() -> Built {
    let mut rng = fastrand::Rng::with_seed(3);
    Built::with(
        &[0; 5].map(|_| random_text(&mut rng, 300)),
        &IndexOptions::new().segment_bytes(6000),
    )
}

/// Adds a volume and a shadow in a second commit, in place.
fn change(built: &Built) {
    let mut writer =
        IndexWriter::open_with(&built.path, &IndexOptions::new().segment_bytes(6000)).unwrap();
    writer.add("2", "the latest commit").unwrap();
    writer.commit().unwrap();
}

#[test]
fn ten_thousand_flips_and_cuts_give_an_error_or_the_right_answer() {
    let built = sample();
    gives_an_error_or_the_right_answer(&built.path, 5000, true, || answers(&built));
    change(&built);
    gives_an_error_or_the_right_answer(&built.path, 5000, false, || answers(&built));
}

#[test]
fn losing_a_root_record_never_steps_back_to_an_older_commit() {
    let built = sample();
    change(&built);
    let (sound, right) = (built.bytes(), answers(&built).unwrap());
    for lost in [0..4096, 4096..8192, 8..9, 33..34, 4096 + 33..4096 + 34] {
        let mut bytes = sound.clone();
        bytes[lost].fill(0x55);
        fs::write(&built.path, bytes).unwrap();
        assert_eq!(answers(&built).unwrap(), right);
        assert!(built.verify().unwrap_err().to_string().contains("root record"));
        drop(built.writer());
        assert!(built.bytes() == sound);
    }
}

/// Sets the byte at `offset` of both root records, and repairs their checksums.
fn patch_roots(built: &Built, offset: usize, value: u8) {
    let mut bytes = built.bytes();
    for page in bytes.chunks_mut(4096).take(2) {
        page[offset] = value;
        let sum = crc32fast::hash(&page[..4092]);
        page[4092..].copy_from_slice(&sum.to_le_bytes());
    }
    fs::write(&built.path, bytes).unwrap();
}

#[test]
fn a_newer_or_other_file_is_refused_by_name() {
    for (offset, value, kind, named) in [
        (8, 2, ErrorKind::Unsupported, "newer format version 2"),
        (12, 3, ErrorKind::WrongKind, "this is a lexicon, not a text index"),
        (12, 9, ErrorKind::Unsupported, "of kind 9"),
        (16, 4, ErrorKind::Unsupported, "needs features 0x4"),
        (1, b'X', ErrorKind::WrongKind, "not a patforest file"),
    ] {
        let built = Built::of(&["one"]);
        patch_roots(&built, offset, value);
        for error in
            [Index::open(&built.path).unwrap_err(), IndexWriter::open(&built.path).unwrap_err()]
        {
            assert!(error.kind() == kind && error.to_string().contains(named), "{error}");
        }
    }
}

#[test]
fn an_unknown_optional_feature_stops_writers_only() {
    let built = Built::of(&["one"]);
    patch_roots(&built, 24, 1);
    assert_eq!(built.index().count("one").unwrap(), 1);
    assert_eq!(IndexWriter::open(&built.path).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn a_merge_does_not_give_damaged_text_a_fresh_checksum() {
    let built = Built::of(&["one"]);
    let mut bytes = built.bytes();
    bytes[8192] = b'a';
    fs::write(&built.path, &bytes).unwrap();
    let mut writer = built.writer();
    assert_eq!(writer.compact().unwrap_err().kind(), ErrorKind::Damaged);
    assert!(writer.commit().is_err());
    drop(writer);
    assert_eq!(built.bytes(), bytes);
}

#[test]
fn verifying_finds_a_wrong_entry_under_a_sound_checksum() {
    let built = Built::of(&["banana"]);
    let mut bytes = built.bytes();
    let leaf = &mut bytes[4 * 4096..5 * 4096];
    leaf[18] ^= 1;
    let sum = crc32fast::hash(&leaf[..4092]);
    leaf[4092..].copy_from_slice(&sum.to_le_bytes());
    fs::write(&built.path, bytes).unwrap();
    assert!(built.verify().unwrap_err().to_string().contains("byte 18 of page 4"));
}
