//! Says which leaves differ between a query and a tree that it matched.

use std::fmt;
use std::ops::RangeInclusive;

use super::nearest::{band, check_cells};
use super::paths::Paths;
use super::query::Query;
use crate::Result;
use crate::trie::cost::UNBOUNDED;
use crate::trie::{Cost, Symbol};

/// What is done to a leaf of the query to make it the stored tree.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Op {
    /// Only the stored tree has the leaf.
    Add,
    /// Only the query has it.
    Remove,
    /// Both have a leaf there, with different labels.
    Relabel,
}

/// One differing leaf. It prints as `+S/V/sang`, `-S/V/sang` or `S/N/owl→hen`.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Edit {
    /// How it differs.
    pub op: Op,
    /// The labels above the leaf, from the root. The second `NP` of a parent is shown as `NP#2`.
    pub path: Vec<String>,
    /// Its label in the query.
    pub from: Option<String>,
    /// Its label in the stored tree.
    pub to: Option<String>,
}

impl fmt::Display for Op {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["add", "remove", "relabel"][*self as usize])
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["+", "-", ""][self.op as usize])?;
        self.path.iter().try_for_each(|label| write!(f, "{label}/"))?;
        let labels: Vec<_> =
            [&self.from, &self.to].into_iter().flatten().map(String::as_str).collect();
        f.write_str(&labels.join("→"))
    }
}

/// The edits that turn `query` into the `stored` sequence, for `cost` beyond the fixed cost.
pub(super) fn between(
    query: &Query,
    stored: &[Symbol],
    cost: Cost,
    paths: &Paths,
) -> Result<Vec<Edit>> {
    let of_query = |op, step, to| Edit {
        op,
        path: query.above(step),
        from: Some(query.label(step).into()),
        to,
    };
    let mut edits: Vec<_> =
        query.strays.iter().map(|&step| of_query(Op::Remove, step, None)).collect();
    let table = Table::fill(query, stored, cost)?;
    let (mut i, mut j) = (query.placed.len(), stored.len());
    while i + j > 0 {
        let op = table.op(i, j);
        (i, j) = (i - usize::from(op != Some(Op::Add)), j - usize::from(op != Some(Op::Remove)));
        let to = || paths.label(stored[j]).map(|label| Some(label.into()));
        edits.push(match op {
            None => continue,
            Some(op @ Op::Add) => Edit { op, path: paths.above(stored[j])?, from: None, to: to()? },
            Some(op @ Op::Remove) => of_query(op, query.placed[i].step, None),
            Some(op @ Op::Relabel) => of_query(op, query.placed[i].step, to()?),
        });
    }
    edits.sort_by(|a, b| (&a.path, &a.from, &a.to).cmp(&(&b.path, &b.from, &b.to)));
    Ok(edits)
}

/// The cost, beyond the fixed cost, of turning `query` into `stored`, if it is within `budget`.
pub(super) fn distance(query: &Query, stored: &[Symbol], budget: Cost) -> Result<Option<Cost>> {
    if query.placed.len().abs_diff(stored.len()) as u64 > band(budget, query.prices.structure) {
        return Ok(None);
    }
    Ok(Some(Table::fill(query, stored, budget)?.cost).filter(|&cost| cost <= budget))
}

/// The last step of a cheapest alignment of each two prefixes near the diagonal: `None` where the
/// leaves are the same.
struct Table {
    ops: Vec<Option<Op>>,
    band: usize,
    width: usize,
    stored: usize,
    /// Of the cheapest whole alignment.
    cost: Cost,
}

impl Table {
    fn fill(query: &Query, stored: &[Symbol], cost: Cost) -> Result<Self> {
        let (rows, structure) = (query.placed.len(), query.prices.structure);
        let band = band(cost, structure).min(rows.max(stored.len()) as u64) as usize;
        // Whatever a damaged file claimed of the cost, the band must hold some alignment.
        let band = band.max(rows.abs_diff(stored.len())).max(1);
        let width = (2 * band).min(stored.len()) + 1;
        check_cells((rows * width / 2) as u64)?;
        let mut table = Self {
            ops: vec![None; (rows + 1) * width],
            band,
            width,
            stored: stored.len(),
            cost: 0,
        };
        let (mut above, mut row) =
            (vec![UNBOUNDED; stored.len() + 1], vec![UNBOUNDED; stored.len() + 1]);
        for i in 0..=rows {
            let columns = table.columns(i);
            for j in columns.clone() {
                let mut best = (if i + j == 0 { 0 } else { UNBOUNDED }, None);
                let mut consider = |cost, op| best = if cost < best.0 { (cost, op) } else { best };
                if i > 0 && j > 0 && query.placed[i - 1].path == Some(stored[j - 1]) {
                    consider(above[j - 1], None);
                } else if i > 0 && j > 0 && query.placed[i - 1].kin.contains(stored[j - 1]) {
                    consider(above[j - 1] + query.prices.label, Some(Op::Relabel));
                }
                consider(above[j] + structure, Some(Op::Remove));
                if j > *columns.start() {
                    consider(row[j - 1] + structure, Some(Op::Add));
                }
                (row[j], table.ops[i * width + j - columns.start()]) = best;
            }
            std::mem::swap(&mut above, &mut row);
        }
        table.cost = above[stored.len()];
        Ok(table)
    }

    fn columns(&self, row: usize) -> RangeInclusive<usize> {
        row.saturating_sub(self.band)..=self.stored.min(row + self.band)
    }

    fn op(&self, row: usize, column: usize) -> Option<Op> {
        self.ops[row * self.width + column - self.columns(row).start()]
    }
}
