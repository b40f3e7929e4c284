//! A damaged learner gives an error or the right answer.

use std::fs::{self, File};
use std::os::unix::fs::FileExt;

use patforest::inspect::Inspector;
use patforest::learn::{KeyKind, KeyQuery, Learner, LearnerOptions};

use crate::support::{Scratch, random_text};

#[test]
fn ten_thousand_bit_flips_and_truncations_give_no_wrong_answer() {
    let (scratch, mut rng) = (Scratch::new(), fastrand::Rng::with_seed(5));
    let mut writer =
        scratch.writer(LearnerOptions::new().capacity(120).key_kind(KeyKind::Chars(3)));
    writer.learn(&random_text(&mut rng, "abc山水😀\0", 900)).unwrap();
    writer.commit().unwrap();
    let read = || {
        let learner = Learner::open(&scratch.path)?;
        Ok((learner.stats(), learner.count("山")?, learner.keys(&KeyQuery::new())?))
    };
    let right: patforest::Result<_> = read();
    let (right, sound) = (right.unwrap(), fs::read(&scratch.path).unwrap());
    let file = File::options().write(true).open(&scratch.path).unwrap();
    for round in 0..10_000 {
        let (at, truncates) = (rng.usize(..sound.len()), round % 10 == 0);
        match truncates {
            true => file.set_len(at as u64).unwrap(),
            false => file.write_all_at(&[sound[at] ^ 1 << rng.u8(..8)], at as u64).unwrap(),
        }
        if let Ok(found) = read() {
            assert!(found == right && !truncates, "damage at {at}");
        }
        let verified = Inspector::open(&scratch.path).and_then(|inspector| inspector.verify());
        assert!(verified.is_err(), "damage at {at} went unnoticed");
        let end = if truncates { sound.len() } else { at + 1 };
        file.write_all_at(&sound[at..end], at as u64).unwrap();
    }
}
