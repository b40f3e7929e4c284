//! Commits under failed calls and power cuts.

use super::{KeyKind, KeyQuery, Learner, LearnerOptions, LearnerWriter};
use crate::store::SharedStorage;
use crate::store::faults::survives_faults;

#[test]
fn a_learner_is_its_last_commit_or_the_new_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("learner");
    let options = |storage: &SharedStorage| {
        let mut options = LearnerOptions::new().capacity(70).key_kind(KeyKind::Chars(3));
        options.storage = storage.clone();
        options
    };
    let read = || {
        let learner = Learner::open(&path)?;
        learner.verify()?;
        Ok((learner.stats(), learner.eviction_cursor(), learner.keys(&KeyQuery::new())?))
    };
    let reopen = |storage: &_| LearnerWriter::open_with(&path, &options(storage)).map(drop);

    // Creating, continuing and replacing.
    for (seed, creates) in [(1, true), (2, false), (3, true)] {
        let commit = |storage: &SharedStorage| {
            let mut writer = match creates {
                true => LearnerWriter::create_with(&path, &options(storage).overwrite(true))?,
                false => LearnerWriter::open_with(&path, &options(storage))?,
            };
            let mut rng = fastrand::Rng::with_seed(seed);
            writer.learn(&String::from_iter((0..200).map(|_| rng.char('a'..='f'))))?;
            writer.commit()
        };
        survives_faults(&path, commit, read, reopen);
        assert_eq!(read().unwrap().0.seen, if creates { 198 } else { 396 });
    }
}
