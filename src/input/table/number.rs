//! Numbers with thousands separators and decimal commas.
//!
//! `1,234` alone could be either. The other numbers of its column settle it; failing that, a count
//! is whole, and any other number is refused.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::input::notice::quoted;

/// Separators that can only mark thousands.
const GROUPERS: [char; 7] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’', '_'];

/// Whether `field` is meant as a number, sound or not.
pub fn is_numeric(field: &str) -> bool {
    let field = &*narrow(field);
    let is_part = |c: char| c.is_ascii_digit() || matches!(c, '.' | ',') || GROUPERS.contains(&c);
    let (digits, exponent) = field.split_once(['e', 'E']).unwrap_or((field, "0"));
    let digits = digits.strip_prefix(['+', '-']).unwrap_or(digits);
    digits.ends_with(|c: char| c.is_ascii_digit())
        && digits.chars().all(is_part)
        && exponent.parse::<i16>().is_ok()
}

/// How the numbers of one column are written.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notation {
    decimal_mark: Option<char>,
}

impl Notation {
    pub fn of(numbers: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let mut numbers = numbers.into_iter().filter(|field| is_numeric(field.as_ref()));
        Self { decimal_mark: numbers.find_map(|field| evident_mark(&narrow(field.as_ref()))) }
    }

    pub fn count(self, field: &str) -> Result<u64, String> {
        if let Ok(count) = field.parse() {
            return Ok(count);
        }
        let field = &*narrow(field);
        let refuse = |why| format!("the count {} is {why}", quoted(field));
        let mark = evident_mark(field).or(self.decimal_mark);
        let plain = plain(field, mark).ok_or_else(|| refuse("not a number"))?;
        let whole = plain.split_once('.').filter(|(_, rest)| rest.bytes().all(|b| b == b'0'));
        match (whole.map_or(&*plain, |parts| parts.0).parse(), plain.parse::<f64>()) {
            (Ok(count), _) => Ok(count),
            (_, Ok(real)) if real < 0.0 => Err(refuse("negative")),
            (_, Ok(real)) if real >= u64::MAX as f64 => Err(refuse("too large for 64 bits")),
            (_, Ok(real)) if real.fract() == 0.0 => Ok(real as u64),
            _ => Err(refuse("not a whole number; scale the counts and round them")),
        }
    }

    pub fn real(self, field: &str) -> Result<f64, String> {
        let field = &*narrow(field);
        let mark = evident_mark(field).or(self.decimal_mark);
        if mark.is_none() && field.contains(',') && is_numeric(field) {
            let (whole, decimal) = (field.replace(',', ""), field.replace(',', "."));
            return Err(format!("{} could be {whole} or {decimal}; write one", quoted(field)));
        }
        let number = plain(field, mark.or(Some('.'))).and_then(|plain| plain.parse().ok());
        let number = number.filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| format!("{} is not a number", quoted(field)))
    }
}

/// `field` in ASCII, if it starts with a full-width digit.
fn narrow(field: &str) -> Cow<'_, str> {
    match field.starts_with(|c| matches!(c, '０'..='９')) {
        true => field.nfkc().collect(),
        false => field.into(),
    }
}

/// The decimal mark that `number` shows to be in use, if it does.
fn evident_mark(number: &str) -> Option<char> {
    let (before, after) = number.split_at(number.rfind(['.', ','])?);
    let (last, other) = if after.starts_with('.') { ('.', ',') } else { (',', '.') };
    let before = before.trim_start_matches(['+', '-']);
    let may_group = after.len() == 4
        && after[1..].bytes().all(|byte| byte.is_ascii_digit())
        && (1..=3).contains(&before.len())
        && !before.starts_with('0');
    if before.contains(last) { Some(other) } else { (!may_group).then_some(last) }
}

/// `number` as Rust parses it, if its groups are of three digits, or of two as in India.
fn plain(number: &str, decimal_mark: Option<char>) -> Option<String> {
    let (digits, exponent) = number.split_at(number.find(['e', 'E']).unwrap_or(number.len()));
    let parts = decimal_mark.and_then(|mark| digits.split_once(mark));
    let (whole, fraction) = parts.unwrap_or((digits, "0"));
    let groups: Vec<_> = whole.split(|c| matches!(c, '.' | ',') || GROUPERS.contains(&c)).collect();
    let is_grouped = match groups.as_slice() {
        [first, middle @ .., last] => {
            !first.is_empty() && last.len() == 3 && middle.iter().all(|g| matches!(g.len(), 2 | 3))
        }
        _ => true,
    };
    (is_numeric(number) && is_grouped && fraction.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| format!("{}.{fraction}{exponent}", groups.concat()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_read_in_every_notation() {
        let spellings = "1234567|1,234,567|1.234.567|1 234 567|1'234'567|12,34,567|1234567.0|\
                         1.234.567,00|1.234567E+06|+1_234_567";
        for field in spellings.split('|') {
            assert_eq!(Notation::default().count(field), Ok(1_234_567), "{field}");
        }
        assert_eq!(Notation::default().count("18,446,744,073,709,551,615"), Ok(u64::MAX));
        for field in ["", "-1", "1.5", "0,250", "1,2,3", "18446744073709551616", "1e999", "五"] {
            assert!(Notation::default().count(field).is_err(), "{field}");
        }
    }

    #[test]
    fn the_column_settles_what_one_number_leaves_open() {
        assert_eq!(Notation::default().count("5.000"), Ok(5000));
        assert_eq!(Notation::of(["1200.000"]).count("5.000"), Ok(5));
        assert_eq!(Notation::default().real("1.250"), Ok(1.25));
        assert_eq!(Notation::of(["1,250", "0,5"]).real("1,250"), Ok(1.25));
        assert_eq!(Notation::of(["0.5"]).real("1,250"), Ok(1250.0));
        assert!(Notation::default().real("1,250").unwrap_err().contains("1250 or 1.250"));
    }
}
