//! What the outline of a subtree says that its sequences must cost, before they are read.

use super::{Cost, Edit, Outline, Reads, class};

/// The least that the edits of a query charge for each difference that an outline can show.
#[derive(Clone, Copy, Debug)]
pub struct Rates {
    /// For each symbol by which a sequence is longer than the query.
    longer: Cost,
    shorter: Cost,
    /// For each class that the query has and the sequence lacks.
    lost: Cost,
}

impl Rates {
    /// `classes` are those of the query's symbols.
    pub fn of(classes: &[u32], edits: &[Edit]) -> Self {
        let mut rates = [None; 3];
        for &Edit { from, to, reads, cost } in edits {
            let kept = match reads {
                Reads::OneOf(span) if span.first == span.last => class(span.first),
                Reads::OneOf(_) => 0,
                Reads::All(symbols) => symbols.iter().fold(0, |all, &symbol| all | class(symbol)),
            };
            let lost = classes[from..to].iter().fold(0, |all, class| all | class) & !kept;
            let (read, typed) = (reads.len(), to - from);
            let changes = [
                read.saturating_sub(typed),
                typed.saturating_sub(read),
                lost.count_ones() as usize,
            ];
            for (rate, change) in rates.iter_mut().zip(changes.map(|change| change as Cost)) {
                if change > 0 && rate.is_none_or(|rate| cost < rate * change) {
                    *rate = Some(cost / change);
                }
            }
        }
        let [longer, shorter, lost] = rates.map(|rate| rate.unwrap_or(0));
        Self { longer, shorter, lost }
    }

    /// The least that it costs to turn `length` symbols of `classes` into a sequence of `outline`,
    /// where `reserve` is due for the symbols that have no class.
    #[inline]
    pub(super) fn least(self, length: u32, classes: u32, reserve: Cost, outline: Outline) -> Cost {
        let longer = u32::from(outline.shortest).saturating_sub(length);
        let shorter = match outline.longest {
            u8::MAX => 0,
            longest => length.saturating_sub(longest.into()),
        };
        let lost = (classes & !outline.classes.get()).count_ones();
        (Cost::from(longer) * self.longer + Cost::from(shorter) * self.shorter)
            .max(Cost::from(lost) * self.lost + reserve)
    }
}
