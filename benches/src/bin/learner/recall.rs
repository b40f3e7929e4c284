//! The recall tables of Chen, Tsuei and Chien: of the bigrams above some frequency, the share that
//! is held at the end, with slots for 1/64 to 8/64 of the distinct bigrams.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use patforest::learn::{KeyQuery, Learner, LearnerOptions, Policy};
use patforest_benches::Result;

use crate::{bigrams, plot};

const ABOVE: [u64; 3] = [20, 10, 5];

/// In percent, for each of [`ABOVE`].
type Recall = [f64; 3];

#[derive(Clone, Copy)]
enum Method {
    Ideal,
    Learner(Policy, u32),
    SpaceSaving,
    /// With fewer slots, so that with its sketch the file is no larger than under `frequency`.
    RememberInEqualBytes,
}

/// Each with whether it is plotted.
const METHODS: [(&str, Method, bool); 9] = [
    ("ideal", Method::Ideal, true),
    ("remember", Method::Learner(Policy::Remember, 200), true),
    ("frequency, window 100", Method::Learner(Policy::Frequency, 100), false),
    ("frequency, window 150", Method::Learner(Policy::Frequency, 150), false),
    ("frequency, window 200", Method::Learner(Policy::Frequency, 200), true),
    ("frequency, window 250", Method::Learner(Policy::Frequency, 250), false),
    ("frequency, window 300", Method::Learner(Policy::Frequency, 300), false),
    ("Space-Saving", Method::SpaceSaving, true),
    ("remember, in the bytes of frequency", Method::RememberInEqualBytes, false),
];

pub fn run(svg: Option<&Path>) -> Result {
    let stream = bigrams::read()?;
    let truth = bigrams::count(&stream);
    let folder = tempfile::tempdir()?;
    let trial = Trial { stream: &stream, truth: &truth, path: &folder.path().join("learner") };
    println!("\n{} bigrams, {} distinct.", stream.len(), truth.len());
    println!("Recall in % at frequency above 20 / 10 / 5:\n");
    println!("| Slots |{}", String::from_iter((1..=8).map(|size| format!(" {size}/64 |"))));
    println!("|---|{}", "---|".repeat(8));
    let (mut all, mut curves) = (Vec::new(), Vec::new());
    for (name, method, is_plotted) in METHODS {
        let row = (1..=8).map(|size| trial.recall(method, (truth.len() * size).div_ceil(64)));
        let row = row.collect::<Result<Vec<_>>>()?;
        let cell = |recall: &Recall| recall.map(|percent| format!("{percent:.1}")).join(" / ");
        let cells = Vec::from_iter(row.iter().map(cell)).join(" | ").replace("100.0", "100");
        println!("| {name} | {cells} |");
        curves.extend(is_plotted.then(|| (name, Vec::from_iter(row.iter().map(|r| r[2])))));
        all.push(row);
    }
    let share = |size: usize, above: usize| 100.0 * all[1][size][above] / all[0][size][above];
    for size in 0..2 {
        let (ten, five, size) = (share(size, 1), share(size, 2), size + 1);
        println!(
            "\nAt {size}/64, remember has {ten:.1}% of the ideal above 10, {five:.1}% above 5."
        );
    }
    svg.map_or(Ok(()), |svg| Ok(std::fs::write(svg, plot::recall(&curves))?))
}

struct Trial<'a> {
    stream: &'a [String],
    truth: &'a HashMap<&'a str, u64>,
    path: &'a Path,
}

impl Trial<'_> {
    fn recall(&self, method: Method, slots: usize) -> Result<Recall> {
        let options = LearnerOptions::new().capacity(slots as u64);
        let held = match method {
            Method::Ideal => {
                let mut counts = Vec::from_iter(self.truth.values().copied());
                counts.sort_unstable();
                counts.split_off(counts.len() - slots)
            }
            Method::Learner(policy, window) => {
                self.learnt(options.policy(policy).window(window))?
            }
            Method::RememberInEqualBytes => {
                bigrams::learn(&[], self.path, options.clone().policy(Policy::Frequency))?;
                self.learnt(options.size(self.path.metadata()?.len()))?
            }
            Method::SpaceSaving => {
                space_saving(self.stream, slots).map(|key| self.truth[key]).collect()
            }
        };
        Ok(ABOVE.map(|floor| {
            let above = |count: &&u64| **count > floor;
            100.0 * held.iter().filter(above).count() as f64
                / self.truth.values().filter(above).count() as f64
        }))
    }

    /// The true frequencies of the keys that a learner ends with.
    fn learnt(&self, options: LearnerOptions) -> Result<Vec<u64>> {
        bigrams::learn(self.stream, self.path, options)?;
        let keys = Learner::open(self.path)?.keys(&KeyQuery::new())?;
        Ok(keys.iter().map(|key| self.truth[key.text.as_str()]).collect())
    }
}

/// The algorithm of Metwally, Agrawal and El Abbadi: a new key takes over the lowest counter, and
/// of equal counters the one that has stood longest.
fn space_saving(stream: &[String], counters: usize) -> impl Iterator<Item = &str> {
    let (mut held, mut order) = (HashMap::<&str, (u64, usize)>::new(), BTreeSet::new());
    for (time, key) in stream.iter().enumerate() {
        let old = match held.get(key.as_str()) {
            Some(counter) => order.take(counter),
            None if held.len() < counters => None,
            None => order.pop_first().inspect(|&(_, time)| {
                held.remove(stream[time].as_str());
            }),
        };
        let counter = (old.map_or(0, |(count, _)| count) + 1, time);
        held.insert(key, counter);
        order.insert(counter);
    }
    held.into_keys()
}
