//! What rules a pattern out before the text is read: its length, and the units at its ends.

use super::patterns::{Id, Patterns};
use super::se;
use super::units::Glue;

/// A short word is taken for an article or a preposition if it is one in so many units.
const FUNCTION_WORD_RATE: u64 = 500;
/// With fewer occurrences than this, a rate says nothing.
const FUNCTION_WORD_COUNT: u64 = 10;
/// A phrase keeps such a word if it has this share of the word's occurrences, as `New York` may.
const OWNING_SHARE: f64 = 0.75;
/// The fitness of a piece that always has the same neighbour.
const BOUND_PIECE: f32 = 0.25;

/// How long a keyword may be.
#[derive(Clone, Copy)]
pub struct Length {
    pub pieces: u8,
    pub characters: Option<usize>,
    /// In a learner, what leaves room to see the character after.
    pub bytes: Option<usize>,
}

impl Length {
    pub fn allows(self, patterns: &Patterns, id: Id) -> bool {
        let texts = || {
            let parts =
                |id| [patterns.vocabulary.text(patterns[id].last), patterns[id].glue.as_str()];
            patterns.beginnings(id).flat_map(parts)
        };
        patterns[id].pieces <= self.pieces
            && self.characters.is_none_or(|most| texts().flat_map(str::chars).count() <= most)
            && self.bytes.is_none_or(|most| texts().map(str::len).sum::<usize>() <= most)
    }
}

/// For each pattern, how fit it is to be a word: 1, or 0 if the text may not be cut into it. A single
/// piece is never ruled out, since there may be no other way through the text.
pub fn fitness(patterns: &Patterns, length: Length) -> Vec<f32> {
    let never_alone = se::never_alone(patterns, |id| !has_function_word_at_end(patterns, id));
    let of = |id: Id| match (patterns[id].pieces, never_alone[id.index()]) {
        (..=1, true) => BOUND_PIECE,
        (..=1, false) => 1.0,
        (_, false) if length.allows(patterns, id) && !has_function_word_at_end(patterns, id) => 1.0,
        _ => 0.0,
    };
    patterns.ids().map(of).collect()
}

/// Whether `id` is one short, frequent word of a script with case.
pub fn is_function_word(patterns: &Patterns, id: Id) -> bool {
    let least = (patterns[Id::EMPTY].count / FUNCTION_WORD_RATE).max(FUNCTION_WORD_COUNT);
    patterns[id].units == 1 && patterns[id].count >= least && {
        let text = patterns.vocabulary.text(id);
        text.chars().count() <= 3 && text.ends_with(char::is_lowercase) || matches!(text, "A" | "I")
    }
}

/// Whether `id` is like `of the`, `the network` or `学習を`, but not like `x轴` or `on-line`.
fn has_function_word_at_end(patterns: &Patterns, id: Id) -> bool {
    let Some(opening) = patterns.beginnings(id).find(|&id| patterns[id].units == 2) else {
        return false;
    };
    let (whole, opening) = (&patterns[id], &patterns[opening]);
    let (first, second) = (opening.prefix, opening.last);
    let ends =
        [(first, opening.glue, second), (whole.last, whole.glue, patterns[whole.prefix].last)];
    ends.into_iter().any(|(end, glue, neighbour)| match glue {
        Glue::Space => {
            is_function_word(patterns, end)
                && (whole.count as f64) < OWNING_SHARE * patterns[end].count as f64
        }
        _ => is_particle(patterns.vocabulary.text(end), patterns.vocabulary.text(neighbour)),
    })
}

/// Whether `unit` is a Japanese particle, which only among other hiragana may be part of a word.
fn is_particle(unit: &str, neighbour: &str) -> bool {
    let may_be_one = matches!(unit, "の" | "は" | "が" | "に" | "で" | "と" | "も" | "へ" | "や");
    unit == "を" || may_be_one && !neighbour.starts_with(|c| matches!(c, 'ぁ'..='ゖ'))
}
