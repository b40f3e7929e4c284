//! Lays trees over one another as they are added, and at the end gives the steps their stored order.

use foldhash::HashMap;

use super::layout::StepRecord;
use super::paths::TOP;
use super::tree::Step;
use crate::trie::Symbol;
use crate::{Error, Result};

/// The most steps, and the most bytes of distinct labels.
const MAX_TOTAL: usize = 4_000_000_000;

/// A step under a provisional number. Its label is a start and a length in the text of all labels.
#[derive(Clone, Copy, Default, Eq, Hash, PartialEq)]
struct Key {
    parent: u32,
    label: (u32, u32),
    ordinal: u32,
}

#[derive(Default)]
pub struct Overlay {
    text: String,
    labels: HashMap<Box<str>, u32>,
    /// Provisional numbers start at 1, after [`TOP`].
    numbers: HashMap<Key, u32>,
}

/// The steps in their stored order, as yet without postings.
pub struct Arranged {
    pub records: Vec<StepRecord>,
    pub labels: String,
    /// For each provisional number, the stored one.
    pub renumbered: Vec<Symbol>,
}

impl Overlay {
    /// Adds the steps of one tree, and gives the provisional numbers of its leaves.
    pub fn add(&mut self, steps: &[Step]) -> Result<Vec<Symbol>> {
        let bytes: usize = steps.iter().map(|step| step.label.len()).sum();
        if (self.text.len() + bytes).max(self.numbers.len() + steps.len()) > MAX_TOTAL {
            return Err(Error::too_large("the treebank", "4,000,000,000 paths or bytes of labels"));
        }
        let (mut numbers, mut leaves) = (Vec::with_capacity(steps.len()), Vec::new());
        for step in steps {
            let parent = step.parent.map_or(TOP, |parent| numbers[parent]);
            let key = Key { parent, label: self.label(step.label), ordinal: step.ordinal };
            let next = self.numbers.len() as u32 + 1;
            let number = *self.numbers.entry(key).or_insert(next);
            numbers.push(number);
            leaves.extend((step.ordinal == 0).then_some(number));
        }
        Ok(leaves)
    }

    fn label(&mut self, label: &str) -> (u32, u32) {
        let start = self.labels.get(label).copied().unwrap_or_else(|| {
            let start = self.text.len() as u32;
            self.text += label;
            self.labels.insert(label.into(), start);
            start
        });
        (start, label.len() as u32)
    }

    pub fn arrange(self) -> Arranged {
        let Self { text, numbers, .. } = self;
        let label = |key: &Key| &text[key.label.0 as usize..][..key.label.1 as usize];
        let mut steps: Vec<(Key, u32)> = numbers.into_iter().collect();
        steps.sort_unstable_by_key(|(key, _)| {
            (key.parent, key.ordinal != 0, label(key), key.ordinal)
        });

        let mut renumbered = vec![TOP; steps.len() + 1];
        let (mut order, mut records) = (vec![(Key::default(), TOP)], Vec::new());
        while let Some(&(key, provisional)) = order.get(records.len()) {
            renumbered[provisional as usize] = records.len() as u32;
            let rest = &steps[steps.partition_point(|(key, _)| key.parent < provisional)..];
            let leaves = order.len();
            order.extend(rest.iter().take_while(|(key, _)| key.parent == provisional));
            let branches = leaves + order[leaves..].partition_point(|(key, _)| key.ordinal == 0);
            records.push(StepRecord {
                parent: renumbered[key.parent as usize].into(),
                label_start: key.label.0.into(),
                label_length: key.label.1.into(),
                ordinal: key.ordinal.into(),
                leaves: (leaves as u32).into(),
                branches: (branches as u32).into(),
                postings: 0.into(),
            });
        }
        let end = (records.len() as u32).into();
        records.push(StepRecord { leaves: end, branches: end, ..StepRecord::default() });
        Arranged { records, labels: text, renumbered }
    }
}
