//! The corrector against comparing the query with every word, under random cost tables.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use fastrand::Rng;
use patforest::correct::{CorrectOptions, Corrector, Costs};
use patforest::learn::{KeyKind, Learner, LearnerOptions, LearnerWriter};

use crate::corrector_of;

/// Costs are eighths, so that sums of them are exact.
#[derive(Debug)]
struct Table {
    insert: f64,
    delete: f64,
    substitute: f64,
    swap: Option<f64>,
    frequency: f64,
    rules: HashMap<(Vec<char>, Vec<char>), f64>,
}

impl Table {
    fn random(rng: &mut Rng, letters: &[char]) -> Self {
        let (rules, frequency) =
            (rng.choice([0, 3, 25]).unwrap(), rng.choice([0.0, 0.0, 0.3]).unwrap());
        let is_unit = rng.u8(..4) == 0;
        let cost = |rng: &mut Rng| if is_unit { 1.0 } else { f64::from(rng.u8(..20)) / 8.0 };
        let rules = (0..rules).map(|_| {
            let longest = rng.usize(1..=3);
            let sides = [(); 2].map(|()| word(rng, letters, 0..=longest).chars().collect());
            (sides.into(), 2.0 * cost(rng))
        });
        let rules = rules.filter(|((typed, meant), _)| typed != meant).collect();
        let [insert, delete, substitute, swap] = [(); 4].map(|()| cost(rng));
        Self { insert, delete, substitute, swap: rng.bool().then_some(swap), frequency, rules }
    }

    fn costs(&self) -> Costs {
        let costs = Costs::unit().with_edits(self.insert, self.delete, self.substitute, self.swap);
        let costs = costs.unwrap().with_frequency(self.frequency).unwrap();
        self.rules.iter().fold(costs, |costs, ((typed, meant), &cost)| {
            costs.with_rule(&String::from_iter(typed), &String::from_iter(meant), cost).unwrap()
        })
    }

    fn edit(&self, typed: &[char], meant: &[char]) -> Option<f64> {
        let rule = self.rules.iter().find(|(sides, _)| sides.0 == typed && sides.1 == meant);
        rule.map(|(_, &cost)| cost).or(match (typed, meant) {
            ([a], [b]) => Some(if a == b { 0.0 } else { self.substitute }),
            ([_], []) => Some(self.insert),
            ([], [_]) => Some(self.delete),
            ([a, b], [c, d]) if (a, b) == (d, c) => self.swap,
            _ => None,
        })
    }

    fn distance(&self, typed: &str, meant: &str) -> f64 {
        let (typed, meant): (Vec<_>, Vec<_>) = (typed.chars().collect(), meant.chars().collect());
        let mut least = vec![vec![f64::INFINITY; meant.len() + 1]; typed.len() + 1];
        least[0][0] = 0.0;
        for (i, j) in (0..=typed.len()).flat_map(|i| (0..=meant.len()).map(move |j| (i, j))) {
            for (k, l) in (i.saturating_sub(3)..=i)
                .flat_map(|k| (j.saturating_sub(3)..=j).map(move |l| (k, l)))
            {
                if let Some(cost) = self.edit(&typed[k..i], &meant[l..j]) {
                    least[i][j] = least[i][j].min(least[k][l] + cost);
                }
            }
        }
        least[typed.len()][meant.len()]
    }

    /// Every word, best first.
    fn ranking(&self, words: &BTreeMap<String, u64>, query: &str) -> Vec<(String, f64, u64)> {
        let mut all: Vec<_> =
            words.iter().map(|(w, &n)| (w.clone(), self.distance(query, w), n)).collect();
        all.sort_by_cached_key(|(word, cost, count)| {
            let score = cost - self.frequency * (*count as f64 + 1.0).ln();
            (word != query, (score * 1e6).round() as i64, Reverse(*count), word.clone())
        });
        all
    }
}

fn word(rng: &mut Rng, letters: &[char], length: std::ops::RangeInclusive<usize>) -> String {
    (0..rng.usize(length)).map(|_| letters[rng.usize(..letters.len())]).collect()
}

/// Compares the corrector that `open` makes of random words with the oracle.
fn agrees(seeds: std::ops::Range<u64>, open: impl Fn(&[(String, u64)]) -> Corrector) {
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let letters: Vec<_> = match seed % 4 {
            0 => "ab".chars().collect(),
            1 => "a\0山😀\u{10FFFF}".chars().collect(),
            2 => ('一'..'仿').collect(),
            _ => "abcd".chars().collect(),
        };
        let entry =
            |rng: &mut Rng| (word(rng, &letters, 1..=7), rng.choice([1, 1, 2, 9, 5000]).unwrap());
        let words: BTreeMap<_, _> = (0..rng.usize(..90)).map(|_| entry(&mut rng)).collect();
        let corrector = open(&Vec::from_iter(words.clone()));
        for round in 0..6 {
            // A query far longer than every word is bounded in a way of its own.
            let length = if round == 0 && seed % 3 == 0 { 33..=40 } else { 0..=9 };
            let (table, query) =
                (Table::random(&mut rng, &letters), word(&mut rng, &letters, length));
            let ranking = table.ranking(&words, &query);
            for (limit, bounded) in [
                (1, false),
                (1, true),
                (4, false),
                (3, true),
                (0, false),
                (usize::MAX, true),
                (usize::MAX, false),
            ] {
                let max_cost = bounded.then(|| f64::from(rng.u8(..32)) / 8.0);
                let options = CorrectOptions::new().costs(table.costs()).limit(limit);
                let options = max_cost.into_iter().fold(options, CorrectOptions::max_cost);
                let found = corrector.suggest(&query, &options).unwrap();
                let found: Vec<_> = found.into_iter().map(|s| (s.text, s.cost, s.count)).collect();
                let within =
                    ranking.iter().filter(|word| max_cost.is_none_or(|most| word.1 <= most));
                let expected: Vec<_> = within.take(limit).cloned().collect();
                assert_eq!(
                    found, expected,
                    "seed {seed}: {query:?} {limit} {max_cost:?} {table:?}"
                );
            }
        }
    }
}

#[test]
fn a_lexicon_gives_what_comparing_with_every_word_gives() {
    agrees(0..120, corrector_of);
}

#[test]
fn a_learner_gives_what_comparing_with_every_key_gives() {
    agrees(1000..1024, |words| {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("keys");
        let options = LearnerOptions::new().capacity(100).key_kind(KeyKind::Lines);
        let mut writer = LearnerWriter::create_with(&path, &options).unwrap();
        words.iter().for_each(|(word, count)| writer.add_weighted(word, *count).unwrap());
        writer.commit().unwrap();
        Learner::open(&path).unwrap().into()
    });
}

#[test]
fn words_of_the_greatest_length_are_exact_too() {
    let words =
        [("a".repeat(256), 1), ("a".repeat(255), 1), ("ab".repeat(127), 1), ("b".into(), 1)];
    let (corrector, words) = (corrector_of(&words), BTreeMap::from(words));
    let rules = HashMap::new();
    let table =
        Table { insert: 1.0, delete: 0.5, substitute: 2.0, swap: None, frequency: 0.0, rules };
    for query in ["a".repeat(255) + "b", "ba".repeat(128), String::new()] {
        let found = corrector.suggest(&query, &CorrectOptions::new().costs(table.costs()).limit(3));
        let found: Vec<_> = found.unwrap().into_iter().map(|s| (s.text, s.cost, s.count)).collect();
        assert_eq!(found, table.ranking(&words, &query)[..3]);
    }
}
