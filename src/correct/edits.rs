//! Lists the edits that a cost table allows at each place in a typed word.

use super::costs::{Meanings, Table};
use crate::trie::{Cost, Edit, Reads, Span, Symbol};

/// Every way to account for a part of `typed`. `reversed` is `typed` backwards, which is where the
/// two characters of a swap are found side by side.
pub fn of_word<'a>(table: &'a Table, typed: &'a [Symbol], reversed: &'a [Symbol]) -> Vec<Edit<'a>> {
    let mut edits = Vec::with_capacity(5 * typed.len() + 1);
    let rules_for = |from: usize, length: usize| {
        let text = typed.get(from..from + length).filter(|_| length <= table.longest_typed)?;
        table.rules.get(text)
    };
    for from in 0..=typed.len() {
        let mut add =
            |length, reads, cost| edits.push(Edit { from, to: from + length, reads, cost });
        for length in 0..=table.longest_typed {
            for (meant, &cost) in rules_for(from, length).into_iter().flatten() {
                add(length, Reads::All(meant), cost);
            }
        }
        let has_rule =
            |length, meant| rules_for(from, length).is_some_and(|r| r.contains_key(meant));
        without_dearer(rules_for(from, 0), table.delete, |span| {
            add(0, Reads::OneOf(span), table.delete);
        });
        if from == typed.len() {
            break;
        }
        add(1, Reads::All(&typed[from..=from]), 0);
        without_dearer(rules_for(from, 1), table.substitute, |span| {
            add(1, Reads::OneOf(span), table.substitute);
        });
        if !has_rule(1, &[][..]) {
            add(1, Reads::All(&[]), table.insert);
        }
        if let (Some(cost), Some(swapped)) =
            (table.swap, reversed[..typed.len() - from].last_chunk::<2>())
            && swapped[0] != swapped[1]
            && !has_rule(2, &swapped[..])
        {
            add(2, Reads::All(swapped), cost);
        }
    }
    edits
}

/// Gives `span` all characters but those for which a rule asks more than the `general` cost.
fn without_dearer(rules: Option<&Meanings>, general: Cost, mut span: impl FnMut(Span)) {
    let mut first = 0;
    for (meant, &cost) in rules.into_iter().flatten() {
        if let [symbol] = **meant
            && cost > general
        {
            if first < symbol {
                span(Span { first, last: symbol - 1 });
            }
            first = symbol + 1;
        }
    }
    span(Span { first, last: Symbol::MAX });
}
