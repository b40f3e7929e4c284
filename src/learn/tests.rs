//! Commits under failed calls and power cuts, and damage that checksums do not show.

use std::path::Path;

use super::{KeyKind, KeyQuery, Learner, LearnerOptions, LearnerWriter};
use crate::inspect::Inspector;
use crate::model::{Model, NextOptions};
use crate::store::faults::{survives_faults, unsynced};
use crate::store::{Output, SharedStorage, Snapshot};
use crate::{Kind, Result};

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
            writer.add_text(&String::from_iter((0..200).map(|_| rng.char('a'..='f'))))?;
            writer.commit()
        };
        survives_faults(&path, commit, read, reopen);
        assert_eq!(read().unwrap().0.seen, if creates { 198 } else { 396 });
    }
}

/// Writes `sound` to `path` with a few bytes of one section, or of the metadata, changed.
fn write_mutant(sound: &Snapshot, path: &Path, rng: &mut fastrand::Rng) -> Result<()> {
    let mut parts = vec![sound.metadata::<()>()?.1.to_vec()];
    for section in sound.sections() {
        parts.push(section.bytes(0..section.len())?.to_vec());
    }
    let part = &mut parts[rng.choice([0, 1, 1, 1, 1, 1, 2]).unwrap()];
    for _ in 0..rng.usize(1..3) {
        let (at, length) = (rng.usize(..part.len() - 8), rng.choice([1, 1, 1, 4, 8]).unwrap());
        let byte = rng.choice([0, 0x80, 0xFF, part[at] ^ 1, part[at] % 12 + 1, b'a']).unwrap();
        part[at..at + length].fill(byte);
    }
    let mut output = Output::create(path, Kind::Learner, true, &unsynced())?;
    let entries = sound.sections().iter().zip(&parts[1..]);
    let entries = entries.map(|(section, bytes)| output.write_section(section.entry().tag, bytes));
    let entries = entries.collect::<Result<Vec<_>>>()?;
    output.commit(&entries, &parts[0])
}

fn read_in_every_way(path: &Path) -> Result<()> {
    let (learner, inspector) = (Learner::open(path)?, Inspector::open(path)?);
    let model = Model::new(learner.clone());
    let _ = (inspector.describe(), inspector.slots(0..99), inspector.graph("", usize::MAX));
    let _ = (inspector.page(2), learner.keys(&KeyQuery::new()), model.score("ab a山 ba"));
    for (left, words) in [(false, false), (false, true), (true, false), (true, true)] {
        let _ = model.next(
            "a",
            &NextOptions::new().left(left).words(words),
            &crate::search::Limits::new(),
        );
    }
    Ok(())
}

#[test]
fn with_sound_checksums_damage_is_refused_or_harmless() {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut options) = (folder.path().join("learner"), LearnerOptions::new());
    options.storage = unsynced();
    let new = options.clone().capacity(12).key_bytes(8);
    let mut writer = LearnerWriter::create_with(&path, &new).unwrap();
    writer.add_text("ab a山 ba a aa😀 b").and_then(|()| writer.commit()).unwrap();
    drop(writer);
    let (sound, mut rng) = (Snapshot::open_any(&path, None).unwrap(), fastrand::Rng::with_seed(3));
    let mut refused = 0;
    for _ in 0..1000 {
        write_mutant(&sound, &path, &mut rng).unwrap();
        let _ = read_in_every_way(&path);
        options.storage = unsynced();
        let Ok(mut writer) = LearnerWriter::open_with(&path, &options) else {
            refused += 1;
            continue;
        };
        // What a writer accepts, it keeps sound.
        let _ = (writer.forget("a aa😀"), writer.add_text("ba山 ab bb a😀a ab a"));
        writer.commit().unwrap();
        Learner::open(&path).unwrap().verify().unwrap();
    }
    assert!((500..950).contains(&refused), "{refused}");
}
