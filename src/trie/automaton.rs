//! A query as a weighted automaton. The cheapest way for it to read a sequence is the edit
//! distance between the two.
//!
//! States `0..=length` are the positions in the query. An edit that reads several symbols has a
//! chain of further states, and is paid for on entering the chain.

use super::cost::UNBOUNDED;
use super::{Cost, Outline, Rates, Span, Symbol, class};

/// A query of more symbols than this may be far longer than every sequence.
const LONG: usize = 32;

/// What an edit takes from the stored sequence.
#[derive(Clone, Copy, Debug)]
pub enum Reads<'a> {
    /// Any one of these symbols.
    OneOf(Span),
    /// These symbols, which may be none.
    All(&'a [Symbol]),
}

impl Reads<'_> {
    pub(super) fn len(self) -> usize {
        if let Self::All(symbols) = self { symbols.len() } else { 1 }
    }
}

/// A way to account for the query's symbols `from..to`. A match is an edit that costs nothing.
#[derive(Clone, Copy, Debug)]
pub struct Edit<'a> {
    pub from: usize,
    pub to: usize,
    pub reads: Reads<'a>,
    pub cost: Cost,
}

/// Which part of the search an automaton does.
///
/// An alignment spends at most half its cost on the first half of the query, or less than half on
/// the second. So two searches, each frugal near its root where a trie is bushy, find all that
/// one does, far sooner.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Side {
    /// Every alignment.
    Whole,
    /// The alignments that are frugal at the start.
    Front,
    /// Those that are frugal at the end, for a trie of reversed sequences.
    Back,
}

#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub span: Span,
    pub target: u32,
    /// Whether all that is spent up to and on this arc must be within half the budget.
    pub frugal: bool,
    pub cost: Cost,
    /// Its cost and the reserve of its target.
    pub ahead: Cost,
}

impl Arc {
    fn free(span: Span, target: u32) -> Self {
        Self { span, target, frugal: false, cost: 0, ahead: 0 }
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct State {
    /// Its arcs that read nothing are `skips..reads`, and the others `reads..end`, cheapest first.
    skips: u32,
    reads: u32,
    end: u32,
    /// The symbols that would be read from here on if there were no further edit.
    length: u32,
    /// Their classes.
    classes: u32,
    /// The least that it costs to reach the end.
    reserve: Cost,
    /// What it costs to reach the end without reading, in a long query.
    unread: Cost,
}

#[derive(Debug)]
pub struct Automaton {
    states: Vec<State>,
    arcs: Vec<Arc>,
    last: u32,
    side: Side,
    rates: Rates,
    /// In a long query, the most that reading one symbol can save of a state's `unread`.
    saving: Option<Cost>,
}

impl Automaton {
    /// For a query whose symbols have `classes`, with 0 for one that no sequence has. No edit may go
    /// backwards, or stay and read nothing. A symbol with a class has a match, and no edit takes in
    /// both such a symbol and one without.
    pub fn new(classes: &[u32], edits: &[Edit], rates: Rates, side: Side) -> Self {
        let length = classes.len();
        let links = edits.iter().map(|edit| edit.reads.len().saturating_sub(1)).sum::<usize>();
        let mut states = Vec::with_capacity(length + 1 + links);
        states.resize(length + 1, State::default());
        for at in (0..length).rev() {
            let class = classes[if side == Side::Back { length - 1 - at } else { at }];
            let State { length, classes, .. } = states[at + 1];
            (states[at].length, states[at].classes) = (length + 1, classes | class);
        }
        let mut arcs = Vec::with_capacity(edits.len() + links);
        arcs.resize(edits.len(), Arc::free(Span::ALL, 0));
        let mut automaton = Self { states, arcs, last: length as u32, side, rates, saving: None };
        automaton.make_room(edits);
        edits.iter().for_each(|edit| automaton.add(edit));
        automaton.finish();
        if length > LONG {
            automaton.weigh_savings(edits);
        }
        automaton
    }

    /// The states that an edit leaves and enters.
    fn ends(&self, edit: &Edit) -> (usize, u32) {
        match self.side {
            Side::Back => (self.last as usize - edit.to, self.last - edit.from as u32),
            _ => (edit.from, edit.to as u32),
        }
    }

    /// No edit is in both halves.
    fn is_frugal(&self, edit: &Edit) -> bool {
        let middle = self.last as usize / 2;
        match self.side {
            Side::Whole => false,
            Side::Front => edit.to <= middle,
            Side::Back => edit.from >= middle && edit.to > middle,
        }
    }

    /// Sets each position's arcs aside, as two empty runs that grow apart as edits are added.
    fn make_room(&mut self, edits: &[Edit]) {
        for edit in edits {
            let from = self.ends(edit).0;
            self.states[from].skips += u32::from(edit.reads.len() == 0);
            self.states[from].end += 1;
        }
        let mut start = 0;
        for state in &mut self.states {
            let reads = start + state.skips;
            start += state.end;
            (state.skips, state.reads, state.end) = (reads, reads, reads);
        }
    }

    fn add(&mut self, edit: &Edit) {
        let (from, to) = self.ends(edit);
        let (span, target) = match edit.reads {
            Reads::OneOf(span) => (span, to),
            Reads::All([]) => (Span::ALL, to),
            Reads::All([rest @ .., last]) if self.side == Side::Back => {
                (Span::only(*last), rest.iter().fold(to, |next, &s| self.link(s, next)))
            }
            Reads::All([first, rest @ ..]) => {
                (Span::only(*first), rest.iter().rfold(to, |next, &s| self.link(s, next)))
            }
        };
        let arc = Arc { frugal: self.is_frugal(edit), cost: edit.cost, ..Arc::free(span, target) };
        let state = &mut self.states[from];
        if edit.reads.len() == 0 {
            state.skips -= 1;
            self.arcs[state.skips as usize] = arc;
        } else {
            self.arcs[state.end as usize] = arc;
            state.end += 1;
        }
    }

    /// A new state from which `symbol` leads to `next`.
    fn link(&mut self, symbol: Symbol, next: u32) -> u32 {
        let (at, after) = (self.arcs.len() as u32, self.states[next as usize]);
        self.arcs.push(Arc::free(Span::only(symbol), next));
        let (length, classes) = (after.length + 1, after.classes | class(symbol));
        self.states.push(State { skips: at, reads: at, end: at + 1, length, classes, ..after });
        self.states.len() as u32 - 1
    }

    /// Works out the reserves and sorts the arcs. A chain's reserve stays 0, which is never too much.
    fn finish(&mut self) {
        for at in (0..=self.last).rev() {
            let State { skips, reads, end, .. } = self.states[at as usize];
            let arcs = &mut self.arcs[skips as usize..end as usize];
            if at < self.last {
                let onward = arcs.iter().filter(|arc| arc.target != at);
                let costs = onward.map(|arc| arc.cost + self.states[arc.target as usize].reserve);
                self.states[at as usize].reserve = costs.fold(UNBOUNDED, Cost::min);
            }
            arcs.iter_mut()
                .for_each(|arc| arc.ahead = arc.cost + self.states[arc.target as usize].reserve);
            arcs[(reads - skips) as usize..].sort_unstable_by_key(|arc| arc.ahead);
        }
    }

    /// A rule can make one extra symbol cheap, but it has to read others to do so. A query that is
    /// far longer than any sequence is bounded better by that than by the cheapest rate.
    fn weigh_savings(&mut self, edits: &[Edit]) {
        let chains = self.last + 1..self.states.len() as u32;
        for at in (0..self.last).rev().chain(chains) {
            let arcs = if at < self.last { self.skips(at) } else { self.reads(at) };
            let costs = arcs.iter().map(|arc| arc.cost + self.states[arc.target as usize].unread);
            self.states[at as usize].unread = costs.fold(UNBOUNDED, Cost::min);
        }
        let savings = edits.iter().filter(|edit| edit.reads.len() > 0).map(|edit| {
            let (from, to) = self.ends(edit);
            let after = edit.cost + self.states[to as usize].unread;
            self.states[from].unread.saturating_sub(after).div_ceil(edit.reads.len() as Cost)
        });
        self.saving = savings.max();
    }

    pub fn states(&self) -> usize {
        self.states.len()
    }

    /// The state in which all of the query is accounted for.
    pub fn last(&self) -> u32 {
        self.last
    }

    /// The least that any sequence under a root with `outline` can cost.
    #[inline]
    pub fn floor(&self, outline: Outline) -> Cost {
        self.still_to_pay(0, outline)
    }

    #[inline]
    pub(super) fn skips(&self, state: u32) -> &[Arc] {
        let state = &self.states[state as usize];
        &self.arcs[state.skips as usize..state.reads as usize]
    }

    #[inline]
    pub(super) fn reads(&self, state: u32) -> &[Arc] {
        let state = &self.states[state as usize];
        &self.arcs[state.reads as usize..state.end as usize]
    }

    /// The part of `budget` that frugal arcs may spend.
    #[inline]
    pub(super) fn half(&self, budget: Cost) -> Cost {
        budget.saturating_sub((self.side == Side::Back).into()) / 2
    }

    /// The least that it costs to get from `state` to the end of a sequence within `outline`.
    #[inline]
    pub(super) fn still_to_pay(&self, state: u32, outline: Outline) -> Cost {
        let State { length, classes, reserve, unread, .. } = self.states[state as usize];
        let least = self.rates.least(length, classes, reserve, outline);
        match self.saving {
            Some(saving) if outline.longest < u8::MAX => {
                least.max(unread.saturating_sub(saving.saturating_mul(outline.longest.into())))
            }
            _ => least,
        }
    }
}
