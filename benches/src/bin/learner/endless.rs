//! 100 million keys of one topic, then another topic that shares no key with it. Both follow Zipf's
//! law over a billion keys, so the truly most frequent keys are known by their ranks.

use std::path::Path;

use patforest::learn::{Learner, LearnerOptions, LearnerWriter, Policy};
use patforest_benches::{Result, process_figure};

const SLOTS: u32 = 10_000;
const VOCABULARY: f64 = 1e9;
const TOPS: [u32; 3] = [SLOTS / 10, SLOTS / 2, SLOTS];

/// A topic, and how many keys of it have been seen when recall is measured.
const STAGES: [(u32, u64); 6] = [
    (1, 1_000_000),
    (1, 10_000_000),
    (1, 100_000_000),
    (2, 100_000),
    (2, 1_000_000),
    (2, 5_000_000),
];

struct Stage {
    recall: String,
    file_bytes: u64,
    resident_kib: u64,
}

pub fn run() -> Result {
    let folder = tempfile::tempdir()?;
    let [remember, frequency] = std::thread::scope(|scope| {
        let threads = [Policy::Remember, Policy::Frequency].map(|policy| {
            let path = folder.path().join(policy.to_string());
            scope.spawn(move || stages(policy, &path).map_err(|error| error.to_string()))
        });
        threads.map(|thread| thread.join().expect("no thread panics"))
    });
    println!("\n{SLOTS} slots. Recall in % of the current topic's top {TOPS:?} keys:\n");
    println!("| Topic | Its keys so far | `remember` | `frequency` | File | Process RSS |");
    println!("|---|---|---|---|---|---|");
    for (((topic, keys), ours), paper) in STAGES.into_iter().zip(remember?).zip(frequency?) {
        let Stage { recall, file_bytes, resident_kib } = ours;
        let (millions, paper) = (keys as f64 / 1e6, paper.recall);
        println!(
            "| {topic} | {millions} million | {recall} | {paper} | {file_bytes} B | {resident_kib} KiB |"
        );
    }
    Ok(())
}

fn stages(policy: Policy, path: &Path) -> Result<Vec<Stage>> {
    let options = LearnerOptions::new().capacity(SLOTS.into()).policy(policy);
    let mut writer = LearnerWriter::create_with(path, &options)?;
    let (mut rng, mut seen) = (fastrand::Rng::with_seed(1), [0; 3]);
    let stage = |(topic, keys): (u32, u64)| {
        let draws = std::mem::replace(&mut seen[topic as usize], keys)..keys;
        writer.add_all(draws.map(|_| key(topic, (rng.f64() * VOCABULARY.ln()).exp() as u32)))?;
        writer.commit()?;
        let (file_bytes, resident_kib) =
            (path.metadata()?.len(), process_figure("status", "VmRSS")?);
        Ok(Stage { recall: recall(&Learner::open(path)?, topic)?, file_bytes, resident_kib })
    };
    STAGES.into_iter().map(stage).collect()
}

/// Eight letters, distinct for each topic and rank, in an order that says nothing of either.
fn key(topic: u32, rank: u32) -> String {
    let scrambled = (topic << 30 | rank).wrapping_mul(0x9E37_79B1);
    (0..8).map(|place| char::from(b'a' + (scrambled >> (28 - 4 * place) & 15) as u8)).collect()
}

fn recall(learner: &Learner, topic: u32) -> Result<String> {
    let (mut held, mut shares) = (0, Vec::new());
    for rank in 1..=SLOTS {
        held += u32::from(learner.count(&key(topic, rank))? > 0);
        if TOPS.contains(&rank) {
            shares.push(format!("{:.1}", 100.0 * f64::from(held) / f64::from(rank)));
        }
    }
    Ok(shares.join(" / "))
}
