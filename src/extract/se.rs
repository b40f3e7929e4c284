//! Chien's significance estimate, and the filter that removes fragments by it.

use std::cmp::Reverse;

use super::patterns::{Id, Patterns};

/// f(C) / (f(A) + f(B) − f(C)), where A and B are C without its last and without its first unit.
pub fn estimate(patterns: &Patterns, id: Id) -> f64 {
    let pattern = &patterns[id];
    if pattern.units == 1 {
        return 1.0;
    }
    // In a learner, a part can have lost more keys than the whole.
    let elsewhere = |part| patterns[part].count.saturating_sub(pattern.count) as f64;
    pattern.count as f64
        / (pattern.count as f64 + patterns.parts(pattern).map(elsewhere).sum::<f64>())
}

/// For each pattern, whether it is as frequent as one of its extensions that `binds`.
pub fn never_alone(patterns: &Patterns, binds: impl Fn(Id) -> bool) -> Vec<bool> {
    let mut marks = vec![false; patterns.len()];
    for (id, pattern) in patterns.iter() {
        for part in patterns.parts(pattern) {
            marks[part.index()] |= patterns[part].count <= pattern.count && binds(id);
        }
    }
    marks
}

/// For each pattern, whether it is a fragment. Longest first, each pattern that `takes_part`, is
/// not marked and reaches `threshold` marks its two longest parts.
pub fn fragments(
    patterns: &Patterns,
    threshold: f64,
    takes_part: impl Fn(Id) -> bool,
) -> Vec<bool> {
    let is_significant = |&id: &Id| takes_part(id) && estimate(patterns, id) >= threshold;
    let mut significant: Vec<_> =
        patterns.iter().map(|(id, _)| id).filter(is_significant).collect();
    significant.sort_unstable_by_key(|&id| Reverse(patterns[id].units));
    let mut marks = vec![false; patterns.len()];
    for id in significant {
        if !marks[id.index()] {
            patterns.parts(&patterns[id]).for_each(|part| marks[part.index()] = true);
        }
    }
    // A marked pattern marks no other, so fragments of fragments would be left.
    marks
        .iter()
        .zip(never_alone(patterns, |_| true))
        .map(|(&marked, bound)| marked || bound)
        .collect()
}
