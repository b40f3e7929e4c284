//! Random adds, replacements, removals, compactions and reopenings against a plain list.

use patforest::ErrorKind;
use patforest::index::{Index, IndexOptions, IndexWriter};

use crate::{Built, random_slice, random_text, scan};

type List = Vec<(String, String)>;

fn check(index: &Index, list: &List, rng: &mut fastrand::Rng) {
    let found = index
        .documents()
        .map(Result::unwrap)
        .map(|d| (d.name().to_owned(), d.text().unwrap().to_owned()));
    assert_eq!(&found.collect::<List>(), list);
    assert_eq!(index.document_count(), list.len() as u64);
    assert_eq!(index.text_bytes(), list.iter().map(|(_, text)| text.len() as u64).sum::<u64>());
    for (name, text) in list {
        assert_eq!(index.document(name).unwrap().bytes(), text.len() as u64);
        let pattern =
            random_slice(rng, text, 8) + ["", "a"][usize::from(text.is_empty() || rng.bool())];
        if !pattern.is_empty() {
            assert_eq!(
                index.count(&pattern).unwrap(),
                scan(list.iter().map(|(_, text)| text), &pattern)
            );
        }
    }
}

#[test]
fn an_index_agrees_with_a_list_of_documents() {
    for seed in 0..8 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let options = IndexOptions::new().segment_bytes([u64::MAX, 1500, 6000][seed as usize % 3]);
        let built = Built::with(&[""; 0], &options);
        let mut writer = IndexWriter::open_with(&built.path, &options).unwrap();
        let (mut index, mut committed, mut staged) = (built.index(), List::new(), List::new());
        for _ in 0..250 {
            let name = format!("doc{}", rng.usize(..25));
            let place = staged.iter().position(|(other, _)| *other == name);
            match rng.usize(..40) {
                0..20 => {
                    let pieces = [0, 10, 200][rng.usize(..3)];
                    let text = random_text(&mut rng, pieces);
                    writer.add(&name, &text).unwrap();
                    staged.retain(|(other, _)| *other != name);
                    staged.push((name, text));
                }
                20..28 => match place {
                    Some(place) => writer.remove(&staged.remove(place).0).unwrap(),
                    None => {
                        assert_eq!(writer.remove(&name).unwrap_err().kind(), ErrorKind::NotFound)
                    }
                },
                28 => {
                    drop(writer);
                    writer = IndexWriter::open_with(&built.path, &options).unwrap();
                    (index, staged) = (built.index(), committed.clone());
                }
                choice => {
                    if choice == 29 { writer.compact() } else { writer.commit() }.unwrap();
                    check(&index, &committed, &mut rng);
                    (index, committed) = (index.refresh().unwrap(), staged.clone());
                    check(&index, &committed, &mut rng);
                }
            }
        }
        built.verify().unwrap();
    }
}

#[test]
fn names_are_replaced_across_the_volumes_of_one_build() {
    let built = Built::with(&[""; 0], &IndexOptions::new());
    let mut writer = IndexWriter::open_with(&built.path, &IndexOptions::new().memory(1)).unwrap();
    (0..70_000).for_each(|line| {
        writer.add(&format!("log:{}", line % 50_000), ["old", "new"][line / 50_000]).unwrap()
    });
    writer.remove("log:1").unwrap();
    let changes = writer.commit().unwrap();
    assert_eq!((changes.added, changes.duplicates, changes.removed), (70_000, 19_999, 1));
    assert_eq!(built.index().count_each(&["old", "new"]).unwrap(), [30_000, 19_999]);
    assert!(built.segments() > 1);
}
