//! What each way of garbling a word costs.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use crate::trie::cost::{self, ONE};
use crate::trie::{Cost, Symbol, composed, heaviest};
use crate::{Error, Result};

/// The most characters on either side of a rule.
pub(super) const MAX_RULE_CHARS: usize = 16;

/// The costs of edits, and how much a word's frequency counts beside them. Cheap to clone.
///
/// Edits are named for what happened to the word: an insertion put in a character that does not
/// belong. A rule gives the cost of one text typed for another. A rule for a single insertion,
/// deletion, substitution or swap replaces the general cost; a longer one is a further way to
/// explain the word. No character takes part in two edits.
///
/// ```
/// use patforest::correct::Costs;
///
/// let scanner = Costs::unit().with_rule("0", "o", 0.25)?.with_rule("rn", "m", 0.5)?;
/// let same: Costs = "0\to\t0.25\nrn\tm\t0.5".parse()?;
/// assert_eq!(scanner, same);
/// # Ok::<(), patforest::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Costs(pub(super) Arc<Table>);

/// For one typed text, the cost of each text that may have been meant.
pub(super) type Meanings = BTreeMap<Box<[Symbol]>, Cost>;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Table {
    pub insert: Cost,
    pub delete: Cost,
    pub substitute: Cost,
    pub swap: Option<Cost>,
    pub rules: foldhash::HashMap<Box<[Symbol]>, Meanings>,
    pub longest_typed: usize,
    /// No edit costs more.
    pub dearest: Cost,
    /// What it adds to a word's score to be rarer by a factor of e.
    pub frequency: Cost,
    /// For each weight, the least [`Table::rarity`] of a count that has it.
    pub rarities: [Cost; 256],
}

impl Costs {
    /// 1 for an insertion, a deletion, a substitution or a swap of neighbours.
    pub fn unit() -> Self {
        static UNIT: LazyLock<Costs> = LazyLock::new(|| {
            Costs(Arc::new(Table {
                insert: ONE,
                delete: ONE,
                substitute: ONE,
                swap: Some(ONE),
                rules: Default::default(),
                longest_typed: 0,
                dearest: ONE,
                frequency: 0,
                rarities: [0; 256],
            }))
        });
        UNIT.clone()
    }

    /// As [`unit`](Self::unit), but 0.5 for a key that touches the right one on a QWERTY keyboard.
    pub fn qwerty() -> Self {
        static QWERTY: LazyLock<Costs> = LazyLock::new(|| {
            let mut costs = Costs::unit();
            for (a, b) in touching_keys() {
                for (a, b) in [(a, b), (a.to_ascii_uppercase(), b.to_ascii_uppercase())] {
                    costs.table().add_rule(&[a.into()], &[b.into()], ONE / 2);
                }
            }
            costs
        });
        QWERTY.clone()
    }

    /// Sets the cost of `typed` standing for `meant`. Either may be empty, or up to 16 characters.
    pub fn with_rule(mut self, typed: &str, meant: &str, cost: f64) -> Result<Self> {
        let cost = cost::of_edit("the cost", cost)?;
        let (typed, meant) = (rule_side(typed)?, rule_side(meant)?);
        if typed != meant {
            self.table().add_rule(&typed, &meant, cost);
        } else if cost != 0 {
            return Err(Error::invalid(
                "both sides of the rule are the same, which always costs 0",
            ));
        }
        Ok(self)
    }

    /// Sets the costs of the edits that have no rule. Without `swap`, only rules swap neighbours.
    pub fn with_edits(
        mut self,
        insert: f64,
        delete: f64,
        substitute: f64,
        swap: Option<f64>,
    ) -> Result<Self> {
        let of = |cost| cost::of_edit("the cost", cost);
        let table = self.table();
        (table.insert, table.delete, table.substitute) =
            (of(insert)?, of(delete)?, of(substitute)?);
        table.swap = swap.map(of).transpose()?;
        table.find_dearest();
        Ok(self)
    }

    /// Ranks words by their cost less `weight` times the natural logarithm of their count plus
    /// one. At 0, counts only break ties.
    pub fn with_frequency(mut self, weight: f64) -> Result<Self> {
        self.table().set_frequency(cost::of_edit("the weight of frequency", weight)?);
        Ok(self)
    }

    /// Drops the swap of neighbours, and every rule that is one.
    #[must_use]
    pub fn without_swaps(mut self) -> Self {
        let table = self.table();
        table.swap = None;
        table.rules.retain(|typed, meanings| {
            if let [a, b] = **typed {
                meanings.remove(&[b, a][..]);
            }
            !meanings.is_empty()
        });
        self
    }

    pub(super) fn table(&mut self) -> &mut Table {
        Arc::make_mut(&mut self.0)
    }
}

impl Default for Costs {
    fn default() -> Self {
        Self::unit()
    }
}

impl Table {
    pub fn add_rule(&mut self, typed: &[Symbol], meant: &[Symbol], cost: Cost) {
        self.rules.entry(typed.into()).or_default().insert(meant.into(), cost);
        self.longest_typed = self.longest_typed.max(typed.len());
        self.dearest = self.dearest.max(cost);
    }

    pub fn find_dearest(&mut self) {
        let general = [self.insert, self.delete, self.substitute, self.swap.unwrap_or(0)];
        let rules = self.rules.values().flat_map(Meanings::values).copied();
        self.dearest = rules.chain(general).fold(0, Cost::max);
    }

    pub fn set_frequency(&mut self, weight: Cost) {
        self.frequency = weight;
        self.rarities = std::array::from_fn(|weight| self.rarity(heaviest(weight as u8)));
    }

    /// What is added to the cost of a word that has `count`, to make its score.
    pub fn rarity(&self, count: u64) -> Cost {
        match self.frequency {
            0 => 0,
            weight => (weight as f64 * (u64::MAX as f64 / (count as f64 + 1.0)).ln()) as Cost,
        }
    }

    /// The cost, apart from rules, of a single edit or of a character typed rightly.
    pub fn general(&self, typed: &[Symbol], meant: &[Symbol]) -> Option<Cost> {
        match (typed, meant) {
            ([_], []) => Some(self.insert),
            ([], [_]) => Some(self.delete),
            ([a], [b]) => Some(if a == b { 0 } else { self.substitute }),
            ([a, b], [c, d]) if (a, b) == (d, c) => self.swap,
            _ => None,
        }
    }

    /// The most that an insertion, a deletion or a substitution costs without a rule.
    pub fn one_edit(&self) -> Cost {
        self.insert.max(self.delete).max(self.substitute)
    }

    /// About what one common slip costs: the step by which a search widens.
    pub fn step(&self) -> Cost {
        let general = [self.insert, self.delete, self.substitute];
        let least = general.into_iter().filter(|&cost| cost > 0).min().unwrap_or(self.dearest);
        if self.frequency > 0 { least / 3 } else { least }
    }
}

fn rule_side(text: &str) -> Result<Vec<Symbol>> {
    let text = composed(text);
    match text.chars().nth(MAX_RULE_CHARS) {
        None => Ok(text.chars().map(Symbol::from).collect()),
        Some(_) => Err(Error::too_large("a side of a rule", "16 characters")),
    }
}

/// Each ordered pair of keys that touch. Every row lies about half a key right of the one above.
fn touching_keys() -> impl Iterator<Item = (char, char)> {
    let rows = ["1234567890-=", "qwertyuiop[]", "asdfghjkl;'", "zxcvbnm,./"];
    let key = move |row: usize, column: usize| rows.get(row)?.chars().nth(column);
    let places = (0..rows.len()).flat_map(move |row| (0..rows[row].len()).map(move |at| (row, at)));
    places
        .flat_map(move |(row, at)| {
            let onward = [key(row, at + 1), key(row + 1, at), key(row + 1, at.wrapping_sub(1))];
            onward.into_iter().filter_map(move |other| key(row, at).zip(other))
        })
        .flat_map(|(a, b)| [(a, b), (b, a)])
}
