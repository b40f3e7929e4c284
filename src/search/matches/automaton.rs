//! Walks a lazy DFA down a segment, to find the sistrings at which a regex can match.
//!
//! The walk takes the largest node first and may stop at any time: the nodes that it has come to
//! always hold every match.

use std::collections::BinaryHeap;

use foldhash::HashMap;
use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{Hir, HirKind};

use crate::Result;
use crate::forest::{END, MAX_PATTERN, Rank, Ranks, Segment};
use crate::search::limits::{Meter, STEP};
use crate::search::query::expression::rewrite;

/// A larger automaton takes longer to build than a walk is likely to save.
const MAX_BYTES: usize = 1 << 20;
/// Up to this many bytes are each looked up; with more, the node's own children are fewer.
const FEW_BYTES: usize = 8;

/// A node of a segment at which a walk has stopped.
pub struct Stop {
    pub ranks: Ranks,
    pub depth: usize,
    /// Whether its prefix is a match, look-around aside.
    pub is_match: bool,
}

/// How far a walk goes.
pub struct Effort {
    pub steps: usize,
    /// A node with no more sistrings than this is not worth a step.
    pub few: usize,
}

pub struct Automaton {
    dfa: DFA,
    cache: Cache,
    start: LazyStateID,
    /// The bytes with which a match can go on from a state, rising, and where they lead.
    moves: HashMap<LazyStateID, Vec<(u8, LazyStateID)>>,
}

impl Automaton {
    /// An automaton for `hir` without its look-around, unless that is too large.
    pub fn new(hir: &Hir) -> Option<Self> {
        let hir = rewrite(hir, &|part| matches!(part.kind(), HirKind::Look(_)).then(Hir::empty));
        let config = thompson::Config::new().which_captures(WhichCaptures::None);
        let mut compiler = thompson::Compiler::new();
        let nfa = compiler.configure(config.nfa_size_limit(Some(MAX_BYTES))).build_from_hir(&hir);
        // Clearing the cache would rename the states that the walk holds, so it gives up instead.
        let config = DFA::config().match_kind(MatchKind::All).minimum_cache_clear_count(Some(0));
        let dfa = DFA::builder().configure(config).build_from_nfa(nfa.ok()?).ok()?;
        let mut cache = dfa.create_cache();
        let start = dfa.start_state(&mut cache, &start::Config::new().anchored(Anchored::Yes));
        Some(Self { start: start.ok()?, dfa, cache, moves: HashMap::default() })
    }

    /// Nodes of `segment`, none within another, that hold every sistring at which a match starts.
    pub fn walk(&mut self, segment: &Segment, effort: &Effort, meter: &Meter) -> Result<Vec<Stop>> {
        let entry = |ranks: Ranks, depth, state| (ranks.len(), ranks.start, depth, state);
        let mut nodes = BinaryHeap::from([entry(segment.all(), 0, self.start)]);
        let (mut stops, mut steps) = (Vec::new(), 0);
        while let Some((count, start, depth, state)) = nodes.pop() {
            let ranks = Ranks { start, end: Rank(start.0 + count) };
            let at_end = self.dfa.next_eoi_state(&mut self.cache, state);
            let is_match = at_end.is_ok_and(|state| state.is_match());
            let goes_on = count > effort.few && steps < effort.steps && depth < MAX_PATTERN;
            match (goes_on && !is_match).then(|| self.moves(state)).flatten() {
                Some(moves) => {
                    let taken = follow(segment, ranks, depth, moves, |child, state| {
                        nodes.push(entry(child, depth + 1, state));
                    })?;
                    meter.charge(taken * STEP)?;
                    steps += taken;
                }
                None if count > 0 => stops.push(Stop { ranks, depth, is_match }),
                None => {}
            }
        }
        Ok(stops)
    }

    fn moves(&mut self, state: LazyStateID) -> Option<&[(u8, LazyStateID)]> {
        if !self.moves.contains_key(&state) {
            // Unknown whether it matches, a state must not be left.
            self.dfa.next_eoi_state(&mut self.cache, state).ok()?;
            let mut moves = Vec::new();
            for byte in 0..END {
                let next = self.dfa.next_state(&mut self.cache, state, byte).ok()?;
                moves.extend((!next.is_dead()).then_some((byte, next)));
            }
            self.moves.insert(state, moves);
        }
        self.moves.get(&state).map(Vec::as_slice)
    }
}

/// Passes to `visit` each child of a node to which one of `moves` leads; gives the steps taken.
fn follow(
    segment: &Segment,
    mut rest: Ranks,
    depth: usize,
    mut moves: &[(u8, LazyStateID)],
    mut visit: impl FnMut(Ranks, LazyStateID),
) -> Result<usize> {
    let (node, mut steps) = (rest, 0);
    while !rest.is_empty() {
        if moves.len() > FEW_BYTES {
            let next = segment.text_at(segment.position(rest.start)? + depth, 1)?;
            let least = next.first().copied().unwrap_or(END);
            moves = &moves[moves.partition_point(|&(byte, _)| byte < least)..];
        }
        let Some(&(byte, state)) = moves.split_off_first() else { break };
        let child = segment.narrow(node, depth, &[byte])?;
        steps += 1;
        // Children that never overlap keep a walk finite, whatever the file holds.
        if !child.is_empty() && child.start >= rest.start && child.end <= rest.end {
            visit(child, state);
            rest.start = child.end;
        }
    }
    Ok(steps)
}
