//! Counts the hits of any query, from ranks alone where the query allows it.

use super::limits::{Meter, STEP};
use super::matches::Matches;
use super::matches::automaton::{Automaton, Effort, Stop};
use super::query::folding::{FIRST_MARK, composed};
use super::query::matcher::Method;
use super::{Limits, Query};
use crate::Result;
use crate::forest::{Ranks, Segment};
use crate::index::Index;
use crate::text::last_char;

impl Index {
    /// How many hits [`find`](Self::find) would give. For a literal, with case ignored or not, and
    /// for a range, the time does not depend on the answer.
    ///
    /// ```
    /// # use patforest::{index::{Index, IndexWriter}, search::{Limits, Query, QueryOptions}};
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("menu.pat");
    /// # let mut writer = IndexWriter::create(&path)?;
    /// writer.add("menu", "Café, CAFE\u{301}, ｃａｆé, cafe")?;
    /// # writer.commit()?;
    /// # let index = Index::open(&path)?;
    /// let query = Query::new("café", &QueryOptions::new().ignore_case(true))?;
    /// assert_eq!(index.count_matches(&query, &Limits::new())?, 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn count_matches(&self, query: &Query, limits: &Limits) -> Result<u64> {
        let meter = Meter::start(limits);
        let by_ranks = match &query.0.method {
            _ if query.0.word => None,
            Method::Literal(finder) => {
                self.sum(&meter, |segment| Ok(Some(segment.find(finder.needle())?.len())))?
            }
            Method::Range(bounds) => self.sum(&meter, |segment| bounds.count(segment).map(Some))?,
            Method::Spellings(expression) => match Automaton::new(&expression.hir) {
                Some(mut automaton) => {
                    self.sum(&meter, |segment| count_spellings(&mut automaton, segment, &meter))?
                }
                None => None,
            },
            Method::Regex(_) | Method::Fuzzy(_) => None,
        };
        by_ranks.map_or_else(|| Matches::new(self, query, &meter).count(), Ok)
    }

    /// The weighted sum of a count in every segment, if each has one.
    fn sum(
        &self,
        meter: &Meter,
        mut count: impl FnMut(&Segment) -> Result<Option<usize>>,
    ) -> Result<Option<u64>> {
        let mut sum = 0;
        for (segment, weight) in self.segments() {
            meter.charge(STEP)?;
            let Some(count) = count(segment)? else { return Ok(None) };
            sum += weight * count as i64;
        }
        self.settle(sum).map(Some)
    }
}

/// The count of all spellings in `segment`, unless the automaton gives up.
fn count_spellings(
    automaton: &mut Automaton,
    segment: &Segment,
    meter: &Meter,
) -> Result<Option<usize>> {
    let mut count = 0;
    for stop in automaton.walk(segment, &Effort { steps: usize::MAX, few: 0 }, meter)? {
        if !stop.is_match {
            return Ok(None);
        }
        count += stop.ranks.len().saturating_sub(accented(segment, &stop)?);
    }
    Ok(Some(count))
}

/// How many sistrings of a node go on with an accent that belongs to its last letter.
fn accented(segment: &Segment, &Stop { ranks, depth, .. }: &Stop) -> Result<usize> {
    let prefix = segment.text_at(segment.position(ranks.start)?, depth)?;
    let Some(letter) = last_char(prefix) else { return Ok(0) };
    let first = segment.lower_bound(&[prefix, FIRST_MARK.to_string().as_bytes()].concat())?;
    let mut count = 0;
    segment.children(
        Ranks { start: first.max(ranks.start), ..ranks },
        depth,
        1,
        |next, ranks| {
            count += composed(letter, next).map_or(0, |_| ranks.len());
        },
    )?;
    Ok(count)
}
