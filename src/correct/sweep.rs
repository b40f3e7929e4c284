//! Compares a query with every word, filling one whole column of the table for each prefix.
//!
//! Far from all words, a budget drops few prefixes and keeps most cells, and a walk pays for every
//! arc of every cell. A sweep has no budget to keep, and looks up only the rules that a prefix ends
//! with, so its time is the prefixes times the query's length, whatever the distance.

use foldhash::HashMap;

use crate::Result;
use crate::trie::cost::UNBOUNDED;
use crate::trie::{Branches, Cost, Edit, Goal, Reads, Span, Symbol};

/// Gives `goal` every sequence of `trie` that is within budget of a query of `length` symbols.
/// Returns the operations that it took.
pub fn sweep<B: Branches>(
    trie: &B,
    length: usize,
    edits: &[Edit],
    goal: &mut impl Goal<B::Node>,
) -> Result<u64> {
    let mut table = Columns::new(length, edits);
    let (mut stack, mut children) = (vec![(0usize, 0, trie.root()?)], Vec::new());
    let (mut path, mut operations) = (Vec::new(), 0);
    while let Some((depth, symbol, node)) = stack.pop() {
        let outline = trie.outline(&node);
        let Some(budget) = goal.budget(outline.weight) else { continue };
        path.truncate(depth.saturating_sub(1));
        path.extend((depth > 0).then_some(symbol));
        let cost = table.fill(&path, &mut operations);
        if outline.shortest == 0 && cost <= budget {
            goal.found(&node, &path, cost)?;
        }
        if outline.longest > 0 {
            trie.children(&node, &[Span::ALL], &mut children)?;
            stack.extend(children.drain(..).map(|(symbol, child)| (depth + 1, symbol, child)));
        }
    }
    Ok(operations)
}

/// The columns of a prefix and of each shorter one.
struct Columns<'a> {
    height: usize,
    cells: Vec<Cost>,
    singles: Singles,
    /// The edits that read nothing, by rising start.
    skips: Vec<Edit<'a>>,
    /// The remaining edits, by what they read.
    rules: HashMap<&'a [Symbol], Vec<Edit<'a>>>,
    longest_rule: usize,
}

impl<'a> Columns<'a> {
    fn new(length: usize, edits: &[Edit<'a>]) -> Self {
        let (mut singles, mut skips) = (Vec::new(), Vec::new());
        let mut rules = HashMap::<_, Vec<_>>::default();
        for &edit in edits {
            match edit.reads {
                Reads::OneOf(span) => singles.push((span, edit.from, edit.to, edit.cost)),
                Reads::All(&[symbol]) if edit.to - edit.from <= 1 => {
                    singles.push((Span::only(symbol), edit.from, edit.to, edit.cost));
                }
                Reads::All([]) => skips.push(edit),
                Reads::All(symbols) => rules.entry(symbols).or_default().push(edit),
            }
        }
        skips.sort_by_key(|edit| edit.from);
        let longest_rule = rules.keys().map(|symbols| symbols.len()).max().unwrap_or(0);
        let singles = Singles::new(singles);
        Self { height: length + 1, cells: Vec::new(), singles, skips, rules, longest_rule }
    }

    /// Fills the column of `prefix`, whose own prefixes were the last of their lengths to be
    /// filled, and returns its distance from the whole query.
    fn fill(&mut self, prefix: &[Symbol], operations: &mut u64) -> Cost {
        let (height, depth) = (self.height, prefix.len());
        self.cells.resize(self.cells.len().max((depth + 1) * height), UNBOUNDED);
        let (earlier, column) = self.cells[..(depth + 1) * height].split_at_mut(depth * height);
        let before = |symbols: usize| &earlier[(depth - symbols) * height..][..height];
        if let Some(&symbol) = prefix.last() {
            let mut diagonal = UNBOUNDED;
            let costs = before(1).iter().zip(self.singles.reading(symbol, height));
            for (cell, (&beside, [stay, advance])) in column.iter_mut().zip(costs) {
                *cell = (beside + stay).min(diagonal + advance);
                diagonal = beside;
            }
        } else {
            column[0] = 0;
        }
        *operations += (3 * height + 2 * self.skips.len()) as u64;
        for symbols in 1..=self.longest_rule.min(depth) {
            let Some(edits) = self.rules.get(&prefix[depth - symbols..]) else { continue };
            let start = before(symbols);
            for edit in edits {
                column[edit.to] = column[edit.to].min(start[edit.from] + edit.cost);
            }
            *operations += 2 * edits.len() as u64;
        }
        for edit in &self.skips {
            column[edit.to] = column[edit.to].min(column[edit.from] + edit.cost);
        }
        column[height - 1]
    }
}

/// The edits that read one symbol and account for at most one of the query's.
struct Singles {
    /// What each reads, the positions that it leaves and enters, and its cost.
    edits: Vec<(Span, usize, usize, Cost)>,
    /// No edit tells apart the symbols between two of these, so they share their costs.
    borders: Vec<Symbol>,
    /// Empty until a symbol needs them.
    costs: Vec<Vec<[Cost; 2]>>,
}

impl Singles {
    fn new(edits: Vec<(Span, usize, usize, Cost)>) -> Self {
        let ends = edits.iter().flat_map(|(span, ..)| [span.first, span.last.wrapping_add(1)]);
        let mut borders: Vec<_> = ends.collect();
        borders.sort_unstable();
        borders.dedup();
        Self { costs: vec![Vec::new(); borders.len() + 1], edits, borders }
    }

    /// For each position, what it costs to read `symbol` staying there, and advancing to there.
    fn reading(&mut self, symbol: Symbol, height: usize) -> &[[Cost; 2]] {
        let costs = &mut self.costs[self.borders.partition_point(|&border| border <= symbol)];
        if costs.is_empty() {
            costs.resize(height, [UNBOUNDED; 2]);
            for &(_, from, to, cost) in self.edits.iter().filter(|edit| edit.0.contains(symbol)) {
                costs[to][to - from] = cost.min(costs[to][to - from]);
            }
        }
        costs
    }
}
