//! What each policy keeps.

use std::collections::BTreeMap;
use std::fs;

use patforest::ErrorKind;
use patforest::learn::{Importance, KeyKind, LearnerOptions, LearnerWriter, Policy, Sighting};

use crate::fixtures::{Scratch, held, learner, zipf};

/// The rule of Chen, Tsuei and Chien, on a plain list.
struct Paper {
    slots: Vec<Option<(String, u64)>>,
    window: usize,
    cursor: usize,
    evictions: u64,
}

impl Paper {
    fn find(&self, key: &str) -> Option<usize> {
        self.slots.iter().position(|slot| slot.as_ref().is_some_and(|held| held.0 == key))
    }

    fn add(&mut self, key: &str, weight: u64) {
        let free = self.slots.iter().position(Option::is_none);
        let slot = self.find(key).or(free).unwrap_or_else(|| self.evict());
        self.slots[slot].get_or_insert((key.to_owned(), 0)).1 += weight;
    }

    fn evict(&mut self) -> usize {
        let window = (0..self.window).map(|step| (self.cursor + step) % self.slots.len());
        let victim = window.min_by_key(|&slot| self.slots[slot].as_ref().unwrap().1).unwrap();
        self.slots[victim] = None;
        self.cursor = (victim + 1) % self.slots.len();
        self.evictions += 1;
        victim
    }

    fn forget(&mut self, key: &str) -> Option<u64> {
        self.find(key).map(|slot| self.slots[slot].take().unwrap().1)
    }
}

#[test]
fn frequency_equals_the_papers_rule_key_for_key_across_reopenings() {
    for (capacity, window) in [(1, 1), (1, 200), (2, 1), (3, 2), (7, 7), (40, 9), (260, 200)] {
        let (scratch, mut rng) = (Scratch::new(), fastrand::Rng::with_seed(capacity as u64));
        let options = LearnerOptions::new().capacity(capacity as u64).window(window as u32);
        let mut writer = scratch.writer(options.policy(Policy::Frequency));
        let mut paper = Paper { slots: vec![None; capacity], window, cursor: 0, evictions: 0 };
        for _ in 0..4 {
            for _ in 0..1500 {
                let key =
                    format!("{:o}", zipf(&mut rng, 5000)).replace('0', "\0").replace('1', "山");
                if rng.u8(..20) == 0 {
                    assert_eq!(writer.forget(&key).unwrap(), paper.forget(&key));
                } else {
                    let weight = if rng.u8(..10) == 0 { rng.u64(1..9) } else { 1 };
                    writer.add_weighted(&key, weight).unwrap();
                    paper.add(&key, weight);
                }
            }
            let learner = scratch.publish(&mut writer);
            assert_eq!(held(&learner), BTreeMap::from_iter(paper.slots.iter().flatten().cloned()));
            assert_eq!(learner.stats().evictions, paper.evictions);
            drop(writer);
            writer = LearnerWriter::open(&scratch.path).unwrap();
        }
        assert!(paper.evictions > capacity as u64);
    }
}

#[test]
fn neither_reopening_nor_adding_many_keys_at_once_changes_the_file() {
    let policies = [Policy::Remember, Policy::Frequency, Policy::Association];
    for (policy, capacity) in policies.into_iter().flat_map(|p| [(p, 1), (p, 3), (p, 50)]) {
        let run = |is_plain: bool| {
            let (scratch, mut rng) = (Scratch::new(), fastrand::Rng::with_seed(1));
            let options = LearnerOptions::new().capacity(capacity).window(20).policy(policy);
            let mut writer = scratch.writer(options);
            for _ in 0..3 {
                let key = |_| format!("{} {}", zipf(&mut rng, 30), zipf(&mut rng, 30));
                let keys = Vec::from_iter((0..5000).map(key));
                match is_plain {
                    true => keys.iter().for_each(|key| writer.add(key).unwrap()),
                    false => writer.add_all(keys).unwrap(),
                }
                scratch.publish(&mut writer);
                if !is_plain {
                    drop(writer);
                    writer = LearnerWriter::open(&scratch.path).unwrap();
                }
            }
            fs::read(&scratch.path).unwrap()
        };
        assert!(run(true) == run(false), "{policy} with {capacity} slots");
    }
}

/// How many of each topic's 100 most frequent keys are held when that topic ends.
fn recall_by_topic(policy: Policy) -> [usize; 3] {
    let (scratch, mut rng) = (Scratch::new(), fastrand::Rng::with_seed(2));
    let mut writer = scratch.writer(LearnerOptions::new().capacity(200).policy(policy));
    [("a", 300_000), ("b", 30_000), ("c", 30_000)].map(|(topic, length)| {
        let mut seen = BTreeMap::<_, u64>::new();
        for _ in 0..length {
            let key = format!("{topic}{}", zipf(&mut rng, 100_000));
            writer.add(&key).unwrap();
            *seen.entry(key).or_default() += 1;
        }
        let held = held(&scratch.publish(&mut writer));
        assert!(seen.iter().all(|(key, seen)| held.get(key).is_none_or(|count| count <= seen)));
        (1..=100).filter(|rank| held.contains_key(&format!("{topic}{rank}"))).count()
    })
}

#[test]
fn remember_keeps_more_than_frequency_and_follows_a_change_of_topic() {
    let (remember, paper) = (recall_by_topic(Policy::Remember), recall_by_topic(Policy::Frequency));
    assert!(remember.iter().all(|&recall| recall >= 90), "{remember:?}");
    assert!(remember.iter().zip(paper).all(|(&ours, theirs)| ours > theirs), "{paper:?}");
}

#[test]
fn association_prefers_words_that_belong_together_to_frequent_ones() {
    // Every pair of four words is twice as frequent as `hong kong`, but tells nothing.
    let common = ["of", "the", "in", "a"];
    let pairs = common.iter().flat_map(|a| common.map(|b| format!("{a} {b}\n")));
    let round = pairs.collect::<String>().repeat(2) + "hong kong\n";
    let text = round.repeat(10) + "one more\n";
    let keeps_it = |policy| {
        let options = LearnerOptions::new().capacity(17).key_kind(KeyKind::Words(2));
        held(&learner(options.policy(policy), &text)).contains_key("hong kong")
    };
    assert!(keeps_it(Policy::Association) && !keeps_it(Policy::Frequency));
}

struct Longest;

impl Importance for Longest {
    fn rate(&self, sighting: &Sighting<'_>) -> f64 {
        assert!(sighting.total(sighting.key) >= sighting.count);
        if sighting.key == "unratable" { f64::NAN } else { sighting.key.len() as f64 }
    }
}

#[test]
fn a_callers_importance_decides_and_is_needed_again_to_add() {
    let (scratch, options) =
        (Scratch::new(), LearnerOptions::new().capacity(3).importance(Longest));
    let mut writer = scratch.writer(options.clone());
    for key in ["a", "a", "a", "unratable", "ccc", "bb", "dddd"] {
        writer.add(key).unwrap();
    }
    assert_eq!(Vec::from_iter(held(&scratch.publish(&mut writer)).keys()), ["bb", "ccc", "dddd"]);
    drop(writer);

    let mut writer = LearnerWriter::open(&scratch.path).unwrap();
    assert_eq!(writer.add("e").unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(writer.forget("bb").unwrap(), Some(1));
    drop(writer);
    LearnerWriter::open_with(&scratch.path, &options).unwrap().add("e").unwrap();
}
