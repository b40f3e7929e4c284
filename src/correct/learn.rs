//! Learns costs from misspellings: a rule costs the negative logarithm of how often its meant text
//! was typed that way.
//!
//! Each pair is aligned with the fewest edits. An edit counts alone and together with the
//! characters around it, so `ant` for `ent` can become cheaper than `a` for `e` is elsewhere.

use foldhash::{HashMap, HashSet};

use super::costs::Table;
use super::{Costs, checked_length};
use crate::trie::{Cost, Symbol, composed, cost};
use crate::{Error, Result};

/// The most characters on either side of a learnt rule.
const WIDTH: usize = 3;

/// A rule's chance is `(uses - DISCOUNT) / (occurrences + PRIOR)`, which distrusts what is rare.
const DISCOUNT: f64 = 0.5;
const PRIOR: f64 = 10.0;

/// The chance of an edit that has no rule, as a share of the mean for its kind.
const UNSEEN: f64 = 0.3;

/// What a rule must save to be worth a row.
const MARGIN: Cost = 3 * cost::ONE / 10;

/// The weight of a word's frequency. It is below 1 because common words are misspelt less often.
const FREQUENCY: Cost = 7 * cost::ONE / 10;

type Text = Box<[Symbol]>;

/// Gathers pairs of a misspelling and its correction, and makes [`Costs`] of them.
///
/// ```
/// use patforest::correct::CostsLearner;
///
/// let mut learner = CostsLearner::new();
/// for (wrong, right) in [("rnouse", "mouse"), ("cornb", "comb"), ("tirne", "time")] {
///     learner.add(wrong, right, 1)?;
/// }
/// assert!(learner.finish()?.to_string().contains("\nrn\tm\t"));
/// # Ok::<(), patforest::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct CostsLearner {
    /// How often each short text occurs in the corrections; the empty one, between characters.
    occurrences: HashMap<Text, f64>,
    /// How often each rule, as typed and meant, explains a part of a pair.
    uses: HashMap<(Text, Text), f64>,
    alphabet: HashSet<Symbol>,
}

impl CostsLearner {
    /// A learner that has seen no pair.
    pub fn new() -> Self {
        Self::default()
    }

    /// Notes that `wrong` was typed for `right`, `count` times.
    pub fn add(&mut self, wrong: &str, right: &str, count: u64) -> Result<()> {
        let (wrong, right) = (symbols(wrong)?, symbols(right)?);
        let count = count as f64;
        self.alphabet.extend(wrong.iter().chain(&right));
        for start in 0..=right.len() {
            for end in start..=right.len().min(start + WIDTH) {
                *self.occurrences.entry(right[start..end].into()).or_default() += count;
            }
        }
        // Where a letter is doubled, say, the edit can be placed early or late. Both count.
        let mut rules: Vec<_> = [false, true]
            .into_iter()
            .flat_map(|late| rules_in(&wrong, &right, &align(&wrong, &right, late)))
            .collect();
        rules.sort_unstable();
        for same in rules.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let times = same.len().div_ceil(2) as f64;
            *self.uses.entry((same[0].0.into(), same[0].1.into())).or_default() += times * count;
        }
        Ok(())
    }

    /// Adds the pairs of a list. One without a count counts 1.
    #[cfg(feature = "input")]
    pub fn add_list(&mut self, list: crate::input::Source) -> Result<()> {
        let path = list.path().to_owned();
        list.pairs().try_for_each(|pair| {
            let pair = pair?;
            let added = self.add(&pair.wrong, &pair.right, pair.count.unwrap_or(1));
            added.map_err(|error| error.at_line(pair.line).in_file(&path))
        })
    }

    /// The costs, in nats. It is an error if no pair had a difference.
    pub fn finish(self) -> Result<Costs> {
        if !self.uses.values().any(|&uses| uses > 0.0) {
            return Err(Error::invalid("there is no pair of a misspelling and its correction"));
        }
        let mut costs = Costs::unit();
        let [insert, delete, substitute, swap] = self.base_rates();
        let table = costs.table();
        let unseen = |rate: f64| nats(rate * UNSEEN);
        (table.insert, table.delete) = (unseen(insert), unseen(delete));
        (table.substitute, table.swap) = (unseen(substitute), Some(unseen(swap)));
        table.set_frequency(FREQUENCY);
        // Short rules first, since a longer one is kept only if it does better than they do.
        let mut rules: Vec<_> = self.uses.iter().collect();
        rules.sort_unstable_by_key(|((typed, meant), _)| typed.len() + meant.len());
        for ((typed, meant), &uses) in rules {
            let is_single = table.general(typed, meant).is_some();
            if uses >= if is_single { 1.0 } else { 2.0 } {
                let cost = nats((uses - DISCOUNT) / (self.occurrences[meant] + PRIOR));
                if cost + MARGIN < distance(table, typed, meant) {
                    table.add_rule(typed, meant, cost);
                }
            }
        }
        table.find_dearest();
        Ok(costs)
    }

    /// The mean chance of one given insertion, deletion, substitution and swap at a place.
    fn base_rates(&self) -> [f64; 4] {
        let mut edits = [1.0; 4];
        for ((typed, meant), uses) in &self.uses {
            match (&**typed, &**meant) {
                ([_], []) => edits[0] += uses,
                ([], [_]) => edits[1] += uses,
                ([_], [_]) => edits[2] += uses,
                ([a, b], [c, d]) if (a, b) == (d, c) => edits[3] += uses,
                _ => {}
            }
        }
        let (places, letters) = (self.occurrences[&[][..]] + 1.0, self.alphabet.len() as f64);
        [edits[0] / letters, edits[1], edits[2] / letters, edits[3]].map(|edits| edits / places)
    }
}

fn symbols(word: &str) -> Result<Vec<Symbol>> {
    let word = composed(word);
    checked_length(&word)?;
    Ok(word.chars().map(Symbol::from).collect())
}

/// What `table` charges for the two sides of a rule.
fn distance(table: &Table, typed: &[Symbol], meant: &[Symbol]) -> Cost {
    let places = |i, j| (0..=i).flat_map(move |i| (0..=j).map(move |j| (i, j)));
    let mut least = vec![vec![0; meant.len() + 1]; typed.len() + 1];
    for (i, j) in places(typed.len(), meant.len()).skip(1) {
        let costs = places(i, j).filter_map(|(k, l)| {
            let (typed, meant) = (&typed[k..i], &meant[l..j]);
            let rule = table.rules.get(typed).and_then(|meanings| meanings.get(meant));
            Some(least[k][l] + rule.copied().or(table.general(typed, meant))?)
        });
        least[i][j] = costs.min().unwrap_or(0);
    }
    least[typed.len()][meant.len()]
}

/// The cost of a chance, to two decimals, which is all that a reader of the table wants.
fn nats(chance: f64) -> Cost {
    cost::nearest(((-100.0 * chance.ln()).round() / 100.0).max(0.01))
}

/// The places in `wrong` and `right` between the steps of an alignment with the fewest edits.
/// Where several are as good, edits come as early as they can, or as `late`.
fn align(wrong: &[Symbol], right: &[Symbol], late: bool) -> Vec<(usize, usize)> {
    let steps = |i: usize, j: usize| {
        let (typed, meant) = (&wrong[..i], &right[..j]);
        let swapped = matches!((typed, meant), ([.., a, b], [.., c, d]) if (a, b) == (d, c));
        let same = typed.last() == meant.last();
        let all = [(1, 1, u16::from(!same)), (2, 2, 1), (1, 0, 1), (0, 1, 1)];
        all.into_iter().filter(move |&(a, b, _)| a <= i && b <= j && (a < 2 || swapped))
    };
    let mut least = vec![vec![0; right.len() + 1]; wrong.len() + 1];
    for (i, j) in (0..=wrong.len()).flat_map(|i| (0..=right.len()).map(move |j| (i, j))) {
        least[i][j] = steps(i, j).map(|(a, b, cost)| least[i - a][j - b] + cost).min().unwrap_or(0);
    }
    let back = |&(i, j): &(usize, usize)| {
        let mut best =
            steps(i, j).filter(|&(a, b, cost)| least[i - a][j - b] + cost == least[i][j]);
        if late { best.next_back() } else { best.next() }.map(|(a, b, _)| (i - a, j - b))
    };
    let mut places: Vec<_> =
        std::iter::successors(Some((wrong.len(), right.len())), back).collect();
    places.reverse();
    places
}

/// The typed and meant sides of each run of steps that has an edit and is short enough.
fn rules_in<'a>(
    wrong: &'a [Symbol],
    right: &'a [Symbol],
    places: &[(usize, usize)],
) -> Vec<(&'a [Symbol], &'a [Symbol])> {
    let mut rules = Vec::new();
    for (step, &(i, j)) in places.iter().enumerate() {
        let runs = places[step + 1..].iter().map(|&(k, l)| (&wrong[i..k], &right[j..l]));
        let short = runs.take_while(|(typed, meant)| typed.len().max(meant.len()) <= WIDTH);
        rules.extend(short.filter(|(typed, meant)| typed != meant));
    }
    rules
}
