//! Runs an automaton down a trie, depth first, with one column of costs for each prefix.
//!
//! A prefix is dropped only when nothing below it can be within budget, so the search is exact.
//! It asks only for the children that an affordable arc can read: once the budget is spent, the
//! rest of a sequence costs a look-up a symbol, however many children there are.

use std::ops::Range;

use super::column::{Cell, Column};
use super::{Automaton, Cost, Outline, Span, Symbol, class};
use crate::Result;

/// Anything that can be walked as a trie.
pub trait Branches {
    type Node;

    fn root(&self) -> Result<Self::Node>;

    /// Bounds on what is below `node`; they may be loose.
    fn outline(&self, node: &Self::Node) -> Outline;

    /// Fills `out`, which is empty, with the children whose symbols are in `wanted`, in order. The
    /// spans are sorted and do not overlap.
    fn children(
        &self,
        node: &Self::Node,
        wanted: &[Span],
        out: &mut Vec<(Symbol, Self::Node)>,
    ) -> Result<()>;
}

/// What a search is after.
pub trait Goal<Node> {
    /// The most that a sequence of at most `weight` may cost. It may fall as sequences are found.
    fn budget(&self, weight: u8) -> Option<Cost>;

    /// Takes a prefix that is within budget and that, by its outline, may be a whole sequence.
    fn found(&mut self, node: &Node, symbols: &[Symbol], cost: Cost) -> Result<()>;
}

/// A prefix that is waiting for its turn.
struct Pending<Node> {
    node: Node,
    symbol: Symbol,
    depth: usize,
    cells: Range<usize>,
    /// The cells from here on belong to no prefix that waits below this one on the stack.
    release: usize,
    least: Cost,
}

/// An arc that the current prefix can afford, and the cost after it.
struct Step {
    span: Span,
    target: u32,
    cost: Cost,
}

/// The memory of a search, which can be used for one walk after another.
pub struct Walker<Node> {
    stack: Vec<Pending<Node>>,
    cells: Vec<Cell>,
    column: Column,
    path: Vec<Symbol>,
    /// The steps that read one symbol, sorted by it, and the others.
    narrow: Vec<Step>,
    wide: Vec<Step>,
    wanted: Vec<Span>,
    children: Vec<(Symbol, Node)>,
    most_operations: u64,
}

impl<Node> Walker<Node> {
    /// A walker that gives up after `most_operations` in all its walks.
    pub fn new(most_operations: u64) -> Self {
        Self {
            most_operations,
            stack: Vec::with_capacity(32),
            cells: Vec::with_capacity(128),
            column: Column::default(),
            path: Vec::with_capacity(32),
            narrow: Vec::with_capacity(16),
            wide: Vec::with_capacity(16),
            wanted: Vec::with_capacity(16),
            children: Vec::with_capacity(32),
        }
    }

    /// The additions and comparisons of costs in all walks so far.
    pub fn operations(&self) -> u64 {
        self.column.operations
    }

    /// Whether it is out of operations, so that a walk may have missed sequences.
    pub fn is_spent(&self) -> bool {
        self.operations() > self.most_operations
    }

    /// Gives `goal` every sequence of `trie` that `automaton` reads within budget, unless the walker
    /// [is spent](Self::is_spent) first. After an error it is of no more use.
    pub fn walk(
        &mut self,
        trie: &impl Branches<Node = Node>,
        automaton: &Automaton,
        goal: &mut impl Goal<Node>,
    ) -> Result<()> {
        let root = trie.root()?;
        let outline = trie.outline(&root);
        let Some(budget) = goal.budget(outline.weight) else { return Ok(()) };
        self.column.prepare(automaton);
        self.column.reach(0, 0);
        self.cells.clear();
        if let Some(least) = self.column.settle(automaton, budget, outline, &mut self.cells) {
            let cells = 0..self.cells.len();
            self.stack.push(Pending { node: root, symbol: 0, depth: 0, cells, release: 0, least });
        }
        while let Some(prefix) = self.stack.pop() {
            if self.is_spent() {
                self.stack.clear();
                break;
            }
            let outline = trie.outline(&prefix.node);
            let Some(budget) = goal.budget(outline.weight).filter(|&most| prefix.least <= most)
            else {
                continue;
            };
            self.path.truncate(prefix.depth.saturating_sub(1));
            self.path.extend((prefix.depth > 0).then_some(prefix.symbol));
            if outline.shortest == 0 {
                let cells = &self.cells[prefix.cells.clone()];
                let last = cells.iter().find(|cell| cell.state == automaton.last());
                if let Some(cell) = last.filter(|cell| cell.cost <= budget) {
                    goal.found(&prefix.node, &self.path, cell.cost)?;
                }
            }
            if outline.longest > 0 {
                self.gather_arcs(automaton, prefix.cells, budget, outline.classes.get());
                self.cells.truncate(prefix.release);
                if self.narrow.is_empty() && self.wide.is_empty() {
                    continue;
                }
                self.merge_spans();
                trie.children(&prefix.node, &self.wanted, &mut self.children)?;
                self.push_children(trie, automaton, goal, prefix.depth + 1);
            }
        }
        Ok(())
    }

    #[inline]
    fn gather_arcs(
        &mut self,
        automaton: &Automaton,
        cells: Range<usize>,
        budget: Cost,
        classes: u32,
    ) {
        let half = automaton.half(budget);
        self.narrow.clear();
        self.wide.clear();
        for cell in &self.cells[cells] {
            let left = budget.saturating_sub(cell.cost);
            self.column.operations += 2;
            for arc in automaton.reads(cell.state).iter().take_while(|arc| arc.ahead <= left) {
                let is_narrow = arc.span.first == arc.span.last;
                self.column.operations += 1;
                if is_narrow && class(arc.span.first) & classes == 0 {
                    continue;
                }
                let cost = cell.cost + arc.cost;
                self.column.operations += 1 + u64::from(arc.frugal);
                if !arc.frugal || cost <= half {
                    let steps = if is_narrow { &mut self.narrow } else { &mut self.wide };
                    steps.push(Step { span: arc.span, target: arc.target, cost });
                }
            }
        }
        if self.narrow.len() > 1 {
            self.narrow.sort_unstable_by_key(|arc| arc.span.first);
        }
    }

    /// Works out which symbols the gathered arcs read.
    #[inline]
    fn merge_spans(&mut self) {
        self.wanted.clear();
        if let ([only], []) = (&self.narrow[..], &self.wide[..]) {
            return self.wanted.push(only.span);
        }
        if self.wide.iter().any(|arc| arc.span == Span::ALL) {
            return self.wanted.push(Span::ALL);
        }
        self.wanted.extend(self.narrow.iter().chain(&self.wide).map(|arc| arc.span));
        if !self.wide.is_empty() {
            self.wanted.sort_unstable();
        }
        self.wanted.dedup_by(|next, kept| {
            let overlaps = next.first <= kept.last;
            if overlaps {
                kept.last = kept.last.max(next.last);
            }
            overlaps
        });
    }

    /// Works out the children's columns, and stacks the most promising child on top, since what
    /// is found under it lowers the budget for the others.
    #[inline]
    fn push_children(
        &mut self,
        trie: &impl Branches<Node = Node>,
        automaton: &Automaton,
        goal: &impl Goal<Node>,
        depth: usize,
    ) {
        let (eldest, first_cell) = (self.stack.len(), self.cells.len());
        let mut narrow = &self.narrow[..];
        for (symbol, node) in self.children.drain(..) {
            let outline = trie.outline(&node);
            let Some(budget) = goal.budget(outline.weight) else { continue };
            while let Some((arc, rest)) = narrow.split_first()
                && arc.span.first <= symbol
            {
                if arc.span.first == symbol {
                    self.column.reach(arc.target, arc.cost);
                }
                narrow = rest;
            }
            for arc in self.wide.iter().filter(|arc| arc.span.contains(symbol)) {
                self.column.reach(arc.target, arc.cost);
            }
            let start = self.cells.len();
            if let Some(least) = self.column.settle(automaton, budget, outline, &mut self.cells) {
                let cells = start..self.cells.len();
                self.stack.push(Pending { node, symbol, depth, cells, release: first_cell, least });
            }
        }
        let siblings = &mut self.stack[eldest..];
        if siblings.len() > 1 {
            let best = (0..siblings.len()).min_by_key(|&sibling| siblings[sibling].least);
            siblings.swap(best.unwrap_or(0), siblings.len() - 1);
            siblings[1..].iter_mut().for_each(|sibling| sibling.release = self.cells.len());
        }
    }
}
