//! A query as a weighted automaton. The cheapest way for it to read a sequence is the edit
//! distance between the two.
//!
//! States `0..=length` are the positions in the query. An edit that reads several symbols has a
//! chain of further states, and is paid for on entering the chain.

use super::cost::UNBOUNDED;
use super::{Cost, Outline, Span, Symbol};

/// What an edit takes from the stored sequence.
#[derive(Clone, Copy, Debug)]
pub enum Reads<'a> {
    /// Any one of these symbols.
    OneOf(Span),
    /// These symbols, which may be none.
    All(&'a [Symbol]),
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
    pub cost: Cost,
}

#[derive(Clone, Copy, Debug)]
struct State {
    /// Its arcs that read nothing are `skips..reads`, and the others `reads..end`, cheapest first.
    skips: u32,
    reads: u32,
    end: u32,
    /// The symbols that would be read from here on if nothing more changed the length.
    length: u32,
    /// The least that it costs to reach the end.
    reserve: Cost,
    frugal: bool,
}

/// What the states of an automaton may have spent.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    whole: Cost,
    half: Cost,
}

#[derive(Debug)]
pub struct Automaton {
    states: Vec<State>,
    arcs: Vec<Arc>,
    last: u32,
    side: Side,
    /// The least cost of each symbol by which a sequence is longer than the query, and shorter.
    per_longer: Cost,
    per_shorter: Cost,
}

impl Automaton {
    /// For a query of `length` symbols. No edit may go backwards, or stay and read nothing.
    pub fn new(length: usize, edits: &[Edit], side: Side) -> Self {
        let frugal = match side {
            Side::Whole => 0,
            Side::Front => length / 2 + 1,
            Side::Back => length - length / 2,
        };
        let blank = State { skips: 0, reads: 0, end: 0, length: 0, reserve: 0, frugal: false };
        let mut states = Vec::with_capacity(2 * length + 1);
        states.extend((0..=length).map(|at| State {
            length: (length - at) as u32,
            frugal: at < frugal,
            ..blank
        }));
        let unset = Arc { span: Span::ALL, target: 0, cost: 0 };
        let mut arcs = Vec::with_capacity(edits.len() + length);
        arcs.resize(edits.len(), unset);
        let (per_longer, per_shorter) = length_rates(edits);
        let mut automaton =
            Self { states, arcs, last: length as u32, side, per_longer, per_shorter };
        automaton.make_room(edits);
        edits.iter().for_each(|edit| automaton.add(edit));
        automaton.finish();
        automaton
    }

    /// The states that an edit leaves and enters.
    fn ends(&self, edit: &Edit) -> (usize, usize) {
        match self.side {
            Side::Back => (self.last as usize - edit.to, self.last as usize - edit.from),
            _ => (edit.from, edit.to),
        }
    }

    /// Sets each position's arcs aside, as two empty runs that grow apart as edits are added.
    fn make_room(&mut self, edits: &[Edit]) {
        for edit in edits {
            let from = self.ends(edit).0;
            self.states[from].skips += u32::from(matches!(edit.reads, Reads::All([])));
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
            Reads::All([]) => {
                self.states[from].skips -= 1;
                let arc = Arc { span: Span::ALL, target: to as u32, cost: edit.cost };
                self.arcs[self.states[from].skips as usize] = arc;
                return;
            }
            Reads::OneOf(span) => (span, to as u32),
            Reads::All([rest @ .., last]) if self.side == Side::Back => {
                (Span::only(*last), rest.iter().fold(to as u32, |next, &s| self.link(s, next)))
            }
            Reads::All([first, rest @ ..]) => {
                (Span::only(*first), rest.iter().rfold(to as u32, |next, &s| self.link(s, next)))
            }
        };
        self.arcs[self.states[from].end as usize] = Arc { span, target, cost: edit.cost };
        self.states[from].end += 1;
    }

    /// A new state from which `symbol` leads to `next`.
    fn link(&mut self, symbol: Symbol, next: u32) -> u32 {
        let (at, after) = (self.arcs.len() as u32, self.states[next as usize]);
        self.arcs.push(Arc { span: Span::only(symbol), target: next, cost: 0 });
        let length = after.length + 1;
        self.states.push(State { skips: at, reads: at, end: at + 1, length, ..after });
        self.states.len() as u32 - 1
    }

    /// Sorts the arcs and works out the reserves. A chain's is left at 0, which is never too much.
    fn finish(&mut self) {
        for at in (0..=self.last).rev() {
            let State { skips, reads, end, .. } = self.states[at as usize];
            self.arcs[reads as usize..end as usize].sort_unstable_by_key(|arc| arc.cost);
            let onward = self.arcs[skips as usize..end as usize].iter().filter(|a| a.target != at);
            let costs = onward.map(|arc| arc.cost + self.states[arc.target as usize].reserve);
            if at < self.last {
                self.states[at as usize].reserve = costs.fold(UNBOUNDED, Cost::min);
            }
        }
    }

    pub fn states(&self) -> usize {
        self.states.len()
    }

    /// The state in which all of the query is accounted for.
    pub fn last(&self) -> u32 {
        self.last
    }

    /// The least that any sequence under a root with `outline` can cost.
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

    #[inline]
    pub(super) fn allowance(&self, budget: Cost) -> Allowance {
        Allowance {
            whole: budget,
            half: budget.saturating_sub((self.side == Side::Back).into()) / 2,
        }
    }

    /// Whether being in `state` at `cost` is within `allowance`, whatever is read next.
    #[inline]
    pub(super) fn allows(&self, state: u32, cost: Cost, allowance: Allowance) -> bool {
        let state = &self.states[state as usize];
        cost + state.reserve <= allowance.whole && (!state.frugal || cost <= allowance.half)
    }

    /// The least that it costs to get from `state` to the end of a sequence within `outline`.
    #[inline]
    pub(super) fn still_to_pay(&self, state: u32, outline: Outline) -> Cost {
        let State { length, reserve, .. } = self.states[state as usize];
        let longer = u32::from(outline.shortest).saturating_sub(length);
        let shorter = match outline.longest {
            u8::MAX => 0,
            longest => length.saturating_sub(longest.into()),
        };
        reserve.max(Cost::from(longer) * self.per_longer + Cost::from(shorter) * self.per_shorter)
    }
}

/// The least cost for each symbol by which an edit makes the sequence longer, and shorter.
fn length_rates(edits: &[Edit]) -> (Cost, Cost) {
    let (mut longer, mut shorter) = (None, None);
    for edit in edits {
        let read = match edit.reads {
            Reads::OneOf(_) => 1,
            Reads::All(symbols) => symbols.len(),
        };
        let change = read.abs_diff(edit.to - edit.from) as Cost;
        let least = if read > edit.to - edit.from { &mut longer } else { &mut shorter };
        if change > 0 && least.is_none_or(|least| edit.cost < least * change) {
            *least = Some(edit.cost / change);
        }
    }
    (longer.unwrap_or(0), shorter.unwrap_or(0))
}
