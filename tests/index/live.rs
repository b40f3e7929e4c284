//! One writer and its readers, merging, and the reclaiming of space.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::sync::atomic::{AtomicBool, Ordering};

use patforest::ErrorKind;
use patforest::index::{Index, IndexOptions, IndexWriter, Points};

use crate::Built;

fn letters(rng: &mut fastrand::Rng, count: usize) -> String {
    (0..count).map(|_| rng.lowercase()).collect()
}

#[test]
fn a_second_writer_is_refused_until_the_first_is_gone() {
    let built = Built::of(&["one"]);
    let is_locked = || {
        let replacing =
            IndexWriter::create_with(&built.path, &IndexOptions::new().overwrite(true)).err();
        [IndexWriter::open(&built.path).err(), replacing]
            .map(|error| error.map(|error| error.kind()))
    };
    let mut writer = built.writer();
    assert_eq!(is_locked(), [Some(ErrorKind::Locked); 2]);
    writer.compact().unwrap();
    assert_eq!(is_locked(), [Some(ErrorKind::Locked); 2]);
    drop(writer);
    assert_eq!(is_locked(), [None; 2]);

    let new = built.path.with_file_name("new.pat");
    let _first = IndexWriter::create(&new).unwrap();
    assert_eq!(IndexWriter::create(&new).unwrap_err().kind(), ErrorKind::Locked);
    assert!(!new.exists());
}

#[test]
fn readers_see_only_whole_commits_while_a_writer_works() {
    let (built, done) = (Built::of(&[""; 0]), AtomicBool::new(false));
    std::thread::scope(|scope| {
        scope.spawn(|| {
            let (mut index, mut seen) = (built.index(), 0);
            while !done.load(Ordering::Relaxed) {
                index = index.refresh().unwrap();
                let counts = index.count_each(&["left", "right"]).unwrap();
                assert!(counts == [index.document_count() / 2; 2] && counts[0] >= seen);
                seen = counts[0];
            }
        });
        let mut writer = built.writer();
        let wrote = (0..60).try_for_each(|round| {
            writer.add(&format!("l{round}"), "left")?;
            writer.add(&format!("r{round}"), "right")?;
            if round % 9 == 0 { writer.compact() } else { writer.commit() }.map(drop)
        });
        done.store(true, Ordering::Relaxed);
        wrote.unwrap();
    });
}

#[test]
fn segments_stay_few_and_dead_space_is_reclaimed_unasked() {
    let mut rng = fastrand::Rng::with_seed(1);
    let built = Built::of(&[""; 0]);
    let mut writer = built.writer();
    for round in 0..150 {
        writer.add(&(round % 100).to_string(), &letters(&mut rng, 4000)).unwrap();
        writer.commit().unwrap();
        assert!(built.segments() <= 6);
        assert!(
            built.path.metadata().unwrap().len() < 12 * built.index().text_bytes() + (600 << 10)
        );
    }
    (0..99).for_each(|name| writer.remove(&name.to_string()).unwrap());
    writer.commit().unwrap();
    assert!(built.bytes().len() < 100 << 10);
}

#[test]
fn a_small_change_leaves_the_rest_of_the_file_alone() {
    let mut rng = fastrand::Rng::with_seed(2);
    let built = Built::of(&[letters(&mut rng, 300_000), "old".into()]);
    let before = built.bytes();
    let mut writer = built.writer();
    writer.add("1", "new").unwrap();
    writer.commit().unwrap();
    let after = built.bytes();
    assert!(after.len() - before.len() <= 40 << 10 && after[8192..before.len()] == before[8192..]);
}

#[test]
fn compacting_gives_the_sections_of_a_fresh_build() {
    let built = Built::of(&["kept", "secret"]);
    let mut writer = built.writer();
    writer.remove("1").unwrap();
    writer.compact().unwrap();
    assert_eq!(built.bytes()[8192..], Built::of(&["kept"]).bytes()[8192..]);
}

#[test]
fn a_rewrite_keeps_the_mode_and_the_links_to_the_file() {
    let built = Built::of(&["one"]);
    let link = built.path.with_file_name("link.pat");
    symlink(&built.path, &link).unwrap();
    fs::set_permissions(&built.path, fs::Permissions::from_mode(0o640)).unwrap();
    let mut writer = IndexWriter::open(&link).unwrap();
    writer.add("1", "two").unwrap();
    writer.compact().unwrap();
    assert!(link.is_symlink());
    assert_eq!(built.index().count("two").unwrap(), 1);
    assert_eq!(built.path.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn shards_answer_as_one() {
    let (first, second) = (Built::of(&["banana"]), Built::of(&["bandana", "ananas"]));
    let both = first.index().also(&second.path).unwrap();
    assert_eq!((both.count("ana").unwrap(), both.documents().count()), (5, 3));
    let mut writer = second.writer();
    writer.remove("1").unwrap();
    writer.commit().unwrap();
    assert_eq!(both.refresh().unwrap().count("ana").unwrap(), 3);

    let words = Built::with(&["x"], &IndexOptions::new().points(Points::Word));
    for refused in [&first.path, &words.path] {
        assert_eq!(both.also(refused).unwrap_err().kind(), ErrorKind::Invalid);
    }
}

#[test]
fn readers_and_writers_may_cross_threads() {
    fn shared<T: Clone + Send + Sync>() {}
    fn sent<T: Send + Sync>() {}
    const _: [fn(); 2] = [shared::<Index>, sent::<IndexWriter>];
    let index = Built::of(&["one"]).index();
    assert_eq!(std::thread::spawn(move || index.count("n").unwrap()).join().unwrap(), 1);
}

#[test]
fn a_writer_whose_commit_panicked_does_no_more() {
    let built = Built::of(&["kept"]);
    let options = IndexOptions::new().on_progress(|_| std::panic::resume_unwind(Box::new(())));
    let (before, mut writer) =
        (built.bytes(), IndexWriter::open_with(&built.path, &options).unwrap());
    writer.add("1", "lost").unwrap();
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| writer.compact())).is_err());
    assert!(writer.commit().is_err() && writer.remove("0").is_err());
    drop(writer);
    assert!(built.bytes() == before);
}

#[test]
fn more_segments_than_a_reader_could_map_are_refused() {
    let built = Built::of(&["kept"]);
    let mut writer =
        IndexWriter::open_with(&built.path, &IndexOptions::new().segment_bytes(0)).unwrap();
    writer.add("1", &"a".repeat(70_000)).unwrap();
    assert_eq!(writer.commit().unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(built.index().document_count(), 1);
}
