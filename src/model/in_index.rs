//! Counts the neighbours of a context in a text index: in the tree where that is cheaper, and
//! otherwise in the text beside each hit.

use super::metered::Metered;
use super::neighbours::{Occurrence, Question, Side, Tally, Unit, children};
use crate::Result;
use crate::cursor::Cursor;
use crate::index::{Index, IndexCursor, Points};
use crate::learn::words;
use crate::search::{Meter, STEP};

/// The bytes on each side of a hit in which a word is looked for.
const REACH: usize = 256;
/// About how many hits can be read in the time that one string is looked up.
const HITS_PER_LOOKUP: u64 = 16;
/// So few hits are read sooner than the alphabet is listed.
const FEW_HITS: u64 = 4096;

pub fn tally(index: &Index, question: Question<'_>, out: &mut Tally) -> Result<()> {
    let Question { context, side, unit, meter } = question;
    let root = Metered { cursor: index.cursor()?, meter };
    let Some(hits) = root.step(context)? else { return Ok(()) };
    match unit {
        Unit::Word if context.is_empty() => return all_words(index, meter, out),
        Unit::Char if context.is_empty() || side == Side::Right => {
            return out.add_following(Some(hits));
        }
        Unit::Char if index.points() == Points::Char && hits.count() > FEW_HITS => {
            let alphabet = children(&root)?;
            if hits.count() > HITS_PER_LOOKUP * alphabet.len() as u64 {
                return out.add_preceding(&alphabet, context);
            }
        }
        _ => {}
    }
    for_each_hit(index, &hits, context, |occurrence, weight| {
        if let Some(neighbour) = occurrence.neighbour(side, unit) {
            out.add(neighbour, weight.into());
        }
    })
}

/// A hit in a removed document is visited twice, with weights that cancel.
fn for_each_hit(
    index: &Index,
    hits: &Metered<'_, IndexCursor<'_>>,
    context: &str,
    mut visit: impl FnMut(Occurrence<'_>, i64),
) -> Result<()> {
    hits.cursor.spans().iter().try_for_each(|&(number, ranks)| {
        let (segment, weight) = &index.segments()[number];
        segment.positions(ranks, |position| {
            hits.meter.charge(STEP)?;
            let start = position.saturating_sub(REACH);
            let before = segment.text_at(start, position - start)?;
            let after = segment.text_at(position + context.len(), REACH)?;
            visit(Occurrence { before, context, after }, *weight);
            Ok(())
        })
    })
}

fn all_words(index: &Index, meter: &Meter, out: &mut Tally) -> Result<()> {
    let mut add = |text: &str| words::spans(text).for_each(|word| out.add(&text[word], 1));
    let mut pending = String::new();
    for document in index.documents() {
        for chunk in document?.chunks() {
            let chunk = chunk?;
            meter.charge(chunk.len())?;
            // The last word of a chunk may go on in the next.
            let (whole, rest) = chunk.split_at(chunk.rfind(words::separates).unwrap_or(0));
            if !whole.is_empty() {
                pending.push_str(whole);
                add(&pending);
                pending.clear();
            }
            pending.push_str(rest);
        }
        add(&pending);
        pending.clear();
    }
    Ok(())
}
