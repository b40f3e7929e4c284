//! What every match of a regex must hold: literals to look up, and parts to walk down the tree.

use std::cmp::Reverse;

use regex_syntax::hir::literal::Extractor;
use regex_syntax::hir::{Hir, HirKind, Repetition};

/// The most alternatives that are looked up for one place in a regex.
const MAX_LITERALS: usize = 64;
/// The most places that are tried, and the most items of a regex that one place's literals span.
const MAX_PLACES: usize = 16;
const MAX_PARTS: usize = 3;

/// Literals of which every match holds one.
pub type Literals = Vec<Vec<u8>>;

/// The literals of each place in `hir` that has some, or only of its start.
pub fn literals(hir: &Hir, only_start: bool) -> Vec<Literals> {
    let mut extractor = Extractor::new();
    extractor.limit_total(MAX_LITERALS);
    let items = items(hir);
    let starts_literal = |&at: &usize| at == 0 || !extractor.extract(&items[at - 1]).is_exact();
    let literals_at = |at: usize| {
        let rest = Hir::concat(items[at..].iter().take(MAX_PLACES).cloned().collect());
        let mut found = extractor.extract(&rest);
        found.sort();
        found.minimize_by_preference();
        let found = found.literals().filter(|all| all.iter().all(|one| !one.is_empty()))?;
        Some(found.iter().map(|literal| literal.as_bytes().to_vec()).collect())
    };
    let places = 0..if only_start { 1 } else { items.len() };
    places.filter(starts_literal).filter_map(literals_at).take(MAX_PLACES).collect()
}

/// The longest parts of `hir` between its open-ended repetitions, down which a walk would never
/// narrow.
pub fn parts(hir: &Hir) -> Vec<Hir> {
    let (mut parts, mut part) = (Vec::new(), Vec::new());
    for item in items(hir) {
        match item.kind() {
            HirKind::Repetition(repeat) if repeat.max.is_none() => {
                // Its least number of turns both ends one part and starts the next.
                let least = Hir::repetition(Repetition { max: Some(repeat.min), ..repeat.clone() });
                part.push(least.clone());
                parts.push(Hir::concat(std::mem::replace(&mut part, vec![least])));
            }
            _ => part.push(item.clone()),
        }
    }
    parts.push(Hir::concat(part));
    parts.sort_by_key(|part| Reverse(part.properties().minimum_len()));
    parts.dedup();
    parts.truncate(MAX_PARTS);
    parts
}

fn items(hir: &Hir) -> &[Hir] {
    match hir.kind() {
        HirKind::Concat(items) => items,
        _ => std::slice::from_ref(hir),
    }
}
