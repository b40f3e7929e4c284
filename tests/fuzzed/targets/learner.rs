//! Opens, queries and teaches an edited learner.

use std::sync::LazyLock;

use patforest::Result;
use patforest::learn::{KeyKind, KeyQuery, Learner, LearnerOptions, LearnerWriter, Policy};

use super::image::Seed;
use super::index::{keywords, predictions};
use super::lexicon::weighted;
use super::prose::{PATTERNS, prose};
use super::trial::{self, Probe, Trial};

pub static SEEDS: LazyLock<[Seed; 7]> = LazyLock::new(|| {
    [
        (Policy::Remember, KeyKind::Sistrings, 24, 60, 1),
        (Policy::Frequency, KeyKind::Words(2), 16, 60, 1),
        (Policy::Association, KeyKind::Chars(3), 16, 30, 1),
        (Policy::Remember, KeyKind::Lines, 8, 20, 1),
        (Policy::Frequency, KeyKind::Sistrings, 200, 20, 1),
        (Policy::Remember, KeyKind::Sistrings, 2, 0, 1),
        // Counts whose sums and products overflow unless they are guarded.
        (Policy::Association, KeyKind::Sistrings, 100, 8, u64::MAX / 8),
    ]
    .map(|(policy, kind, capacity, words, weight)| {
        let options = LearnerOptions::new().policy(policy).key_kind(kind).capacity(capacity);
        Seed::of(|path| {
            let mut writer = LearnerWriter::create_with(path, &options.key_bytes(12))?;
            writer.add_text(&prose(0, words).repeat(3))?;
            for key in
                ["山水画", "水画", "画", "a band ", " band ", "band ", "山水 "].iter().take(words)
            {
                writer.add_weighted(key, weight)?;
            }
            writer.commit()
        })
    })
});

pub const PROBES: [Probe; 5] = [
    counts,
    |trial| predictions(trial, open(trial)?.into()),
    |trial| keywords(trial, open(trial)?.into()),
    teach,
    weighted,
];

pub fn run(input: &[u8]) {
    trial::run(&*SEEDS, &PROBES, input);
}

fn open(trial: &Trial) -> Result<Learner> {
    Learner::open_with(&trial.path, &trial.options)
}

fn counts(trial: &Trial) -> Result<()> {
    let learner = open(trial)?.refresh()?;
    trial.allow(learner.keys(&KeyQuery::new().prefix("a").suffix("t").limit(2)));
    let keys = trial.trusted(learner.keys(&KeyQuery::new()));
    for pattern in PATTERNS {
        if let (Some(count), Some(keys)) = (trial.trusted(learner.count(pattern)), &keys) {
            let below = keys.iter().filter(|key| key.text.starts_with(pattern));
            assert_eq!(count, below.map(|key| key.count).sum::<u64>(), "{pattern:?}");
        }
    }
    assert!(keys.is_none_or(|keys| keys.len() as u64 == learner.stats().held));
    Ok(())
}

fn teach(trial: &Trial) -> Result<()> {
    let held = open(trial)?.keys(&KeyQuery::new().limit(3)).unwrap_or_default();
    let mut writer = LearnerWriter::open(&trial.path)?;
    for key in held {
        trial.allow(writer.forget(&key.text));
    }
    trial.allow(writer.add_text(&prose(1, 12)));
    trial.allow(writer.add_weighted("band", 1 << 62));
    writer.commit()?;
    trial.verify()
}
