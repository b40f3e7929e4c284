//! A damaged learner gives an error or the right answer.

use patforest::learn::{KeyKind, KeyQuery, Learner, LearnerOptions};

use crate::fixtures::{Scratch, random_text};
use crate::support::damage::gives_an_error_or_the_right_answer;

#[test]
fn ten_thousand_bit_flips_and_truncations_give_no_wrong_answer() {
    let (scratch, mut rng) = (Scratch::new(), fastrand::Rng::with_seed(5));
    let mut writer =
        scratch.writer(LearnerOptions::new().capacity(120).key_kind(KeyKind::Chars(3)));
    writer.add_text(&random_text(&mut rng, "abc山水😀\0", 900)).unwrap();
    writer.commit().unwrap();
    gives_an_error_or_the_right_answer(&scratch.path, 10_000, true, || {
        let learner = Learner::open(&scratch.path)?;
        Ok((learner.stats(), learner.count("山")?, learner.keys(&KeyQuery::new())?))
    });
}
