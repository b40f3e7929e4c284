//! The cursor against a plain scan, and commits against failing storage.

use std::collections::BTreeMap;
use std::path::Path;

use super::{Index, IndexCursor, IndexOptions, IndexWriter, Points};
use crate::Result;
use crate::cursor::Cursor;
use crate::store::SharedStorage;
use crate::store::faults::{survives_faults, unsynced};

fn options(storage: &SharedStorage) -> IndexOptions {
    IndexOptions { storage: storage.clone(), ..IndexOptions::new() }
}

fn random_text(rng: &mut fastrand::Rng, pieces: usize) -> String {
    let run = "ab".repeat(40);
    let choices = ["a", "b", " ", "\0", "山", "屿", "😀", "é", &run];
    (0..pieces).map(|_| choices[rng.usize(..choices.len())]).collect()
}

/// Follows one random path down, and compares every node on it with `tails`: what follows each
/// occurrence of the prefix.
fn check_path(mut cursor: IndexCursor<'_>, mut tails: Vec<&str>, rng: &mut fastrand::Rng) {
    for _ in 0..200 {
        assert_eq!(cursor.count(), tails.len() as u64);
        let mut expected = BTreeMap::new();
        tails
            .iter()
            .filter_map(|tail| tail.chars().next())
            .for_each(|c| *expected.entry(c).or_insert(0) += 1);
        let (at_least, mut children) = ([0, 1, 2, 30][rng.usize(..4)], Vec::new());
        cursor.children(at_least, &mut children).unwrap();
        expected.retain(|_, count| *count >= at_least);
        assert_eq!(
            children.iter().map(|(c, child)| (*c, child.count())).collect::<Vec<_>>(),
            Vec::from_iter(expected)
        );
        assert!(cursor.step("ax").unwrap().is_none());

        let step: String = tails[rng.usize(..tails.len())].chars().take(rng.usize(1..4)).collect();
        tails = tails.iter().filter_map(|tail| tail.strip_prefix(&step)).collect();
        cursor = match children.into_iter().find(|(c, _)| step == c.to_string()) {
            Some((_, child)) if rng.bool() => child,
            _ => cursor.step(&step).unwrap().unwrap(),
        };
    }
}

#[test]
fn the_cursor_sees_the_live_documents_as_one_trie() {
    for seed in 0..24 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("i.pat");
        let points = if seed % 4 == 3 { Points::Word } else { Points::Char };
        let options = options(&unsynced())
            .points(points)
            .segment_bytes([700, 1 << 20, 9000][seed as usize % 3]);
        let mut writer = IndexWriter::create_with(&path, &options).unwrap();
        let mut documents = BTreeMap::new();
        for round in 0..1 + seed % 2 * 2 {
            for name in (0..12).step_by(1 + 5 * round as usize) {
                let text = random_text(&mut rng, 150);
                writer.add(&name.to_string(), &text).unwrap();
                documents.insert(name, text);
            }
            writer.commit().unwrap();
        }
        let index = Index::open(&path).unwrap();
        index.verify().unwrap();
        let tails: Vec<&str> = documents
            .values()
            .flat_map(|text| {
                (0..text.len())
                    .filter(|&at| points.include(text.as_bytes(), at))
                    .map(|at| &text[at..])
            })
            .collect();
        for _ in 0..8 {
            check_path(index.cursor().unwrap(), tails.clone(), &mut rng);
        }
    }
}

#[test]
fn lower_bounds_equal_counting_smaller_sistrings() {
    let mut rng = fastrand::Rng::with_seed(5);
    let folder = tempfile::tempdir().unwrap();
    let (path, text) = (folder.path().join("i.pat"), random_text(&mut rng, 1500));
    let mut writer = IndexWriter::create_with(&path, &options(&unsynced())).unwrap();
    writer.add("only", &text).unwrap();
    writer.commit().unwrap();
    let (index, ended) = (Index::open(&path).unwrap(), [text.as_bytes(), &[0xFF]].concat());
    for pieces in (1..6).cycle().take(300) {
        let pattern = random_text(&mut rng, pieces);
        let smaller =
            text.char_indices().filter(|&(at, _)| &ended[at..] < pattern.as_bytes()).count();
        assert_eq!(index.segments()[0].0.lower_bound(pattern.as_bytes()).unwrap().0, smaller);
    }
}

/// Every document, with a count that goes through the trees.
fn contents(path: &Path) -> Result<(Vec<(String, String)>, u64)> {
    let index = Index::open(path)?;
    let read = |document: Result<super::Document<'_>>| {
        document.and_then(|d| Ok((d.name().into(), d.text()?.into())))
    };
    index
        .volumes()
        .iter()
        .flat_map(|volume| &volume.forest.segments)
        .try_for_each(|segment| segment.leaves.verify())?;
    Ok((index.documents().map(read).collect::<Result<_>>()?, index.count("a")?))
}

#[test]
fn every_kind_of_commit_survives_failed_calls_and_power_cuts() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("i.pat");
    let small = |storage: &SharedStorage| options(storage).segment_bytes(3000).overwrite(true);
    let check = |create: bool, change: &dyn Fn(&mut IndexWriter) -> Result<super::Changes>| {
        let open = if create { IndexWriter::create_with } else { IndexWriter::open_with };
        survives_faults(
            &path,
            |storage| change(&mut open(&path, &small(storage))?).map(drop),
            || contents(&path),
            |storage| IndexWriter::open_with(&path, &small(storage)).map(drop),
        );
    };
    let fill = |writer: &mut IndexWriter, word: &str| {
        (0..8).try_for_each(|name| writer.add(&name.to_string(), &word.repeat(100)))?;
        writer.commit()
    };
    check(true, &|writer| fill(writer, "banana"));
    check(false, &|writer| writer.add("new", "papaya").and_then(|()| writer.commit()));
    check(false, &|writer| writer.add("3", "replaced and merged").and_then(|()| writer.commit()));
    check(false, &|writer| writer.remove("5").and_then(|()| writer.commit()));
    check(false, &|writer| writer.remove("6").and_then(|()| writer.compact()));
    check(true, &|writer| fill(writer, "guava"));
}

#[test]
fn a_writer_that_mends_a_torn_root_can_itself_be_cut_off() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("i.pat");
    IndexWriter::create(&path).unwrap().commit().unwrap();
    for copy in 0..2 {
        let mut bytes = std::fs::read(&path).unwrap();
        bytes[copy * 4096 + 40] ^= 1;
        bytes.extend([7; 5000]);
        std::fs::write(&path, bytes).unwrap();
        let open = |storage: &SharedStorage| IndexWriter::open_with(&path, &options(storage));
        let add = |storage: &SharedStorage| {
            let mut writer = open(storage)?;
            writer.add(&copy.to_string(), "banana")?;
            writer.commit().map(drop)
        };
        survives_faults(&path, add, || contents(&path), |storage| open(storage).map(drop));
    }
}
