//! Sizes, limits, settings and snapshots.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use patforest::learn::{KeyKind, Learner, LearnerOptions, LearnerWriter, Policy};
use patforest::{ErrorKind, ReadOptions};

use crate::fixtures::{Scratch, held, learner};

#[test]
fn counts_go_past_32_bits_and_refuse_to_pass_64() {
    let scratch = Scratch::new();
    let mut writer = scratch.writer(LearnerOptions::new().capacity(4));
    writer.add_weighted("key", 4_294_967_295).unwrap();
    writer.add("key").and_then(|()| writer.add("key")).unwrap();
    writer.add_weighted("weightless", 0).unwrap();
    assert_eq!(writer.add_weighted("other", u64::MAX).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(writer.add("").unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(held(&scratch.publish(&mut writer)), [("key".into(), 4_294_967_297)].into());
}

#[test]
fn four_slots_hold_four_of_fifty_keys_after_a_reopen() {
    let scratch = Scratch::new();
    let mut writer = scratch.writer(LearnerOptions::new().capacity(4));
    (0..50).for_each(|key| writer.add(&key.to_string()).unwrap());
    assert_eq!(held(&scratch.publish(&mut writer)).len(), 4);
    drop(writer);
    let stats = LearnerWriter::open(&scratch.path).unwrap().stats();
    assert_eq!((stats.held, stats.seen, stats.evictions), (4, 50, 46));
}

#[test]
fn long_keys_are_cut_at_a_character_and_counted() {
    let scratch = Scratch::new();
    let options = LearnerOptions::new().capacity(9).key_bytes(8).key_kind(KeyKind::Lines);
    let mut writer = scratch.writer(options);
    writer.add_text("山水画\n山水诗\n12345678\n123456789\n😀😀😀").unwrap();
    assert_eq!(writer.forget("😀😀😀😀").unwrap(), Some(1));
    let learner = scratch.publish(&mut writer);
    assert_eq!(held(&learner), [("12345678".into(), 2), ("山水".into(), 2)].into());
    assert_eq!((learner.stats().cut, learner.count("123456789").unwrap()), (4, 0));
}

#[test]
fn the_file_fills_the_size_asked_for_and_never_changes_it() {
    for policy in [Policy::Remember, Policy::Frequency] {
        for size in [24 << 10, 30_000, 100 << 10, (4 << 20) + 20_000] {
            let scratch = Scratch::new();
            let mut writer = scratch.writer(LearnerOptions::new().size(size).policy(policy));
            let bytes = |writer: &mut LearnerWriter| {
                writer.commit().unwrap();
                scratch.path.metadata().unwrap().len()
            };
            let (empty, capacity) = (bytes(&mut writer), writer.settings().capacity);
            (0..2 * capacity).for_each(|key| writer.add(&key.to_string()).unwrap());
            assert!(empty <= size && empty == bytes(&mut writer), "{empty} of {size}");
            drop(writer);
            let one_more = LearnerOptions::new().capacity(capacity + 1).policy(policy);
            assert!(bytes(&mut scratch.writer(one_more)) > size);
        }
    }
}

#[test]
fn settings_out_of_range_are_refused_and_leave_nothing() {
    let (scratch, new) = (Scratch::new(), LearnerOptions::new);
    for (options, kind) in [
        (new().capacity(0), ErrorKind::Invalid),
        (new().capacity(u64::MAX), ErrorKind::TooLarge),
        (new().size(1000), ErrorKind::Invalid),
        (new().window(0), ErrorKind::Invalid),
        (new().key_bytes(3), ErrorKind::Invalid),
        (new().key_bytes(1025), ErrorKind::TooLarge),
        (new().key_kind(KeyKind::Words(0)), ErrorKind::Invalid),
        (new().key_kind(KeyKind::Chars(257)), ErrorKind::TooLarge),
    ] {
        let error = LearnerWriter::create_with(&scratch.path, &options).unwrap_err();
        assert_eq!(error.kind(), kind, "{error}");
        assert_eq!(scratch.folder.path().read_dir().unwrap().count(), 0);
    }
}

#[test]
fn a_learner_larger_than_the_disk_is_refused_before_it_fills_it() {
    let scratch = Scratch::new();
    let options = LearnerOptions::new().size(u64::MAX).key_bytes(1024);
    // The largest learner is 2 TB, which some disks can hold.
    if fs2::available_space(&scratch.folder).unwrap() < 2 << 40 {
        let error = LearnerWriter::create_with(&scratch.path, &options).unwrap_err();
        assert!(error.to_string().contains("KiB of disk to work in"), "{error}");
    }
}

#[test]
fn a_learner_continues_only_with_its_own_settings_and_one_writer() {
    let scratch = Scratch::new();
    let options = LearnerOptions::new().size(64 << 10).key_kind(KeyKind::Words(2));
    let mut writer = scratch.writer(options.clone());
    writer.commit().unwrap();
    assert_eq!(LearnerWriter::open(&scratch.path).unwrap_err().kind(), ErrorKind::Locked);
    writer.add("never committed").unwrap();
    drop(writer);

    assert_eq!(LearnerWriter::open_with(&scratch.path, &options).unwrap().stats().seen, 0);
    let error = LearnerWriter::open_with(&scratch.path, &options.window(7)).unwrap_err();
    assert!(error.to_string().contains("window is fixed at `200`, not `7`"), "{error}");
    assert_eq!(LearnerWriter::create(&scratch.path).unwrap_err().kind(), ErrorKind::Exists);
}

#[test]
fn sistrings_count_every_substring_of_a_sentence() {
    let text = "banana band。山水山水山\0😀😀";
    let learner = learner(LearnerOptions::new().capacity(100), text);
    let counts =
        ["an", "ana", "a b", "山水山", "\0😀", "d。", "。山", ""].map(|p| learner.count(p));
    assert_eq!(counts.map(Result::unwrap), [3, 2, 1, 2, 1, 1, 0, 20]);
}

#[test]
fn readers_see_whole_commits_while_it_learns() {
    let (scratch, done) = (Scratch::new(), AtomicBool::new(false));
    let mut writer = scratch.writer(LearnerOptions::new().capacity(8000));
    writer.commit().unwrap();
    let first = Learner::open_with(&scratch.path, &ReadOptions::new().cache(0)).unwrap();
    std::thread::scope(|scope| {
        let reader = scope.spawn(|| {
            let mut learner = first.clone();
            loop {
                let (is_last, seen) = (done.load(Relaxed), learner.stats().seen);
                learner = learner.refresh().unwrap();
                let now = learner.stats().seen;
                assert!(now >= seen && now.is_multiple_of(100));
                assert_eq!(held(&learner).values().sum::<u64>(), now);
                if is_last {
                    return now;
                }
            }
        });
        for key in 1..=2000 {
            writer.add(&(key % 777).to_string()).unwrap();
            if key % 100 == 0 {
                writer.commit().unwrap();
            }
        }
        done.store(true, Relaxed);
        assert_eq!(reader.join().unwrap(), 2000);
    });
    assert_eq!(first.count("").unwrap(), 0);
}
