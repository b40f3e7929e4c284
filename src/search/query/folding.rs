//! What ignoring case means: letters are equal in either case, in either width, and whether their
//! accents are composed or not.
//!
//! The text is never changed. A pattern is turned into all the ways in which it can be spelled.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{compose, decompose_compatible, is_combining_mark};

/// No letter is composed with a character below this one.
pub const FIRST_MARK: char = '\u{300}';
const WIDE_SPACE: char = '\u{3000}';
/// A letter with more marks than this is matched with them in their canonical order only.
const MAX_REORDERED: usize = 3;

/// Each character that stands for others, after those others, in their order. Hangul syllables
/// are left out, for they are composed by arithmetic.
static COMPOSITES: LazyLock<Vec<(Vec<char>, char)>> = LazyLock::new(|| {
    let blocks = [0xC0..0x3100, 0xF900..0xFB50, 0xFF00..0xFFF0, 0x2F800..0x2FA1E];
    let chars = blocks.into_iter().flatten().filter_map(char::from_u32);
    let mut composites: Vec<_> =
        chars.filter(|&c| !parts(c).eq([c])).map(|c| (parts(c).collect::<Vec<_>>(), c)).collect();
    composites.sort();
    composites
});

fn parts(c: char) -> impl Iterator<Item = char> {
    std::iter::once(usual_width(c)).nfd()
}

/// The usual form of a full-width or half-width character.
#[inline]
pub fn usual_width(c: char) -> char {
    let (mut usual, mut count) = (c, 0);
    if matches!(c, WIDE_SPACE | '\u{FF01}'..='\u{FF9F}' | '\u{FFE0}'..='\u{FFE6}') {
        decompose_compatible(c, |part| (usual, count) = (part, count + 1));
    }
    if count == 1 { usual } else { c }
}

/// The one character that `letter` and `next` make, if they make one.
#[inline]
pub fn composed(letter: char, next: char) -> Option<char> {
    if next < FIRST_MARK {
        return None;
    }
    let (letter, next) = (usual_width(letter), usual_width(next));
    compose(letter, next).or_else(|| {
        // The mark may belong before one that the letter has already.
        let mut whole = is_combining_mark(next).then(|| [letter, next].into_iter().nfc())?;
        whole.next().filter(|_| whole.next().is_none())
    })
}

/// `text` in its usual widths, with its accents composed.
pub fn normal(text: &str) -> Vec<char> {
    text.chars().map(usual_width).nfc().collect()
}

/// The letters of [normal] text, each with the marks that follow it.
pub fn letters(text: &[char]) -> impl Iterator<Item = &[char]> {
    text.chunk_by(|_, &next| is_combining_mark(next))
}

/// The single characters that equal `c`.
pub fn equals(c: char) -> Vec<char> {
    characters_for(&parts(c).collect::<Vec<_>>()).into_iter().flat_map(cases).collect()
}

/// `c` in each of its cases.
fn cases(c: char) -> Vec<char> {
    let mut class = class_of([c]);
    class.case_fold_simple();
    class.iter().flat_map(|range| range.start()..=range.end()).collect()
}

/// Every spelling of [normal] text.
pub fn spellings(text: &[char]) -> Hir {
    let place = |chars: &Vec<char>| {
        let mut class = class_of(chars.iter().copied());
        class.case_fold_simple();
        Hir::class(Class::Unicode(class))
    };
    let spelling = |places: &Spelling| Hir::concat(places.iter().map(place).collect());
    let letter = |letter| Hir::alternation(spellings_of(letter).iter().map(spelling).collect());
    Hir::concat(letters(text).map(letter).collect())
}

/// The characters that may stand in each place, in one case at least.
pub type Spelling = Vec<Vec<char>>;

/// The spellings of one of the [letters]: its marks in any order that means the same, and any
/// number of the first of them composed with it.
pub fn spellings_of(letter: &[char]) -> Vec<Spelling> {
    let parts: Vec<char> = letter.iter().copied().nfd().collect();
    let mut spellings = Vec::new();
    for order in orders(&parts) {
        for joined in 1..=order.len().min(1 + MAX_REORDERED) {
            let rest = order[joined..].chunks(1);
            let places = [&order[..joined]].into_iter().chain(rest).map(characters_for);
            spellings.push(places.collect::<Spelling>());
        }
    }
    spellings.retain(|places| !places[0].is_empty());
    spellings.sort();
    spellings.dedup();
    spellings
}

/// The orders of a letter's `parts` that are canonically equivalent.
fn orders(parts: &[char]) -> Vec<Vec<char>> {
    if !(3..=1 + MAX_REORDERED).contains(&parts.len()) {
        return vec![parts.to_vec()];
    }
    let mut orders = vec![vec![parts[0]]];
    for &mark in &parts[1..] {
        let with_mark = |order: Vec<char>| {
            (1..=order.len()).map(move |at| [&order[..at], &[mark], &order[at..]].concat())
        };
        orders = orders.into_iter().flat_map(with_mark).collect();
    }
    orders.retain(|order| order.iter().copied().nfd().eq(parts.iter().copied()));
    orders
}

/// The single characters that stand for `parts`.
fn characters_for(parts: &[char]) -> Vec<char> {
    if parts == [' '] {
        return vec![' ', WIDE_SPACE];
    }
    if let &[ascii @ '!'..='~'] = parts {
        // The usual case, which spares building the table.
        return [ascii].into_iter().chain(char::from_u32(u32::from(ascii) + 0xFEE0)).collect();
    }
    let mut found = Vec::new();
    for first in cases(parts[0]) {
        let key: Vec<char> = [first].iter().chain(&parts[1..]).copied().nfd().collect();
        if let [whole] = key.iter().copied().nfc().collect::<Vec<_>>()[..] {
            found.push(whole);
        }
        if !first.is_ascii() || key.len() > 1 {
            let from = &COMPOSITES[COMPOSITES.partition_point(|(other, _)| *other < key)..];
            found.extend(from.iter().take_while(|(other, _)| *other == key).map(|&(_, c)| c));
        }
    }
    found
}

fn class_of(chars: impl IntoIterator<Item = char>) -> ClassUnicode {
    ClassUnicode::new(chars.into_iter().map(|c| ClassUnicodeRange::new(c, c)))
}
