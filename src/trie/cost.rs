//! Costs in whole millionths, so that sums are exact and equal costs tie.

use crate::{Error, Result};

/// A cost in millionths.
pub type Cost = u64;

/// A cost of 1.
pub const ONE: Cost = 1_000_000;

/// More than any sequence can cost, with room to add to it.
pub const UNBOUNDED: Cost = Cost::MAX / 4;

/// The most that one edit may cost.
pub const DEAREST: f64 = 1e6;

/// The cost of one edit; `what` names it in the error.
pub fn of_edit(what: &str, cost: f64) -> Result<Cost> {
    match (0.0..=DEAREST).contains(&cost) {
        true => Ok(nearest(cost)),
        false => Err(Error::invalid(format_args!(
            "{what} is {cost}, but must be a number from 0 to {DEAREST}"
        ))),
    }
}

/// The limit on a whole match, which may be absent.
pub fn of_limit(limit: Option<f64>) -> Result<Cost> {
    match limit {
        None => Ok(UNBOUNDED),
        Some(limit) if limit >= 0.0 => Ok(nearest(limit)),
        Some(limit) => {
            Err(Error::invalid(format_args!("the maximum cost is {limit}, but must be 0 or more")))
        }
    }
}

pub fn nearest(cost: f64) -> Cost {
    ((cost * ONE as f64).round() as Cost).min(UNBOUNDED)
}

pub fn to_f64(cost: Cost) -> f64 {
    cost as f64 / ONE as f64
}

/// The bounds to search within, in turn, until one yields enough: from `floor` up to `ceiling`, by
/// `step` at first and then by half as much again, so that all rounds cost little more than the
/// last.
pub fn widening(floor: Cost, step: Cost, ceiling: Cost) -> impl Iterator<Item = Cost> {
    std::iter::successors(Some(floor.min(ceiling)), move |&bound| {
        (bound < ceiling).then(|| ceiling.min(bound + step.max((bound - floor) / 2).max(1)))
    })
}
