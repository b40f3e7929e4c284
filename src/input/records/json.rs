//! JSON Lines, arrays of records, and records that are laid out over several lines.
//!
//! One record is held at a time. Values that are not asked for are passed over without being
//! built, and without recursion, so their depth does not matter.

use std::collections::BTreeMap;
use std::fmt;

use serde::Deserializer as _;
use serde::de::Visitor;
use serde_json::value::RawValue;

use super::{Parsed, Record, listed, skip};
use crate::Result;

use crate::input::notice::{counted, quoted};
use crate::input::{InputOptions, Lines, NoticeKind};

type Object<'a> = BTreeMap<String, &'a RawValue>;

#[derive(Debug, Default)]
pub struct Parser {
    in_array: bool,
    /// How many values of arrays have been seen.
    items: u64,
    /// The line that the last value outside an array started in.
    last_line: u64,
    lone_surrogates: u64,
}

impl Parser {
    pub fn next(&mut self, lines: &mut Lines, options: &InputOptions) -> Result<Parsed> {
        if !self.find_value(lines)? {
            if let count @ 1.. = std::mem::take(&mut self.lone_surrogates) {
                let message = format!("{} read as U+FFFD", counted(count, "lone surrogate"));
                lines.source().tell(NoticeKind::BadBytes(count), message);
            }
            return Ok(Parsed::End);
        }
        let line = lines.number();
        let shares_line = !self.in_array && std::mem::replace(&mut self.last_line, line) == line;
        let length = match measure(lines)? {
            Ok(_) if shares_line => Err((0, "a second record starts in this line".to_owned())),
            measured => measured,
        };
        let length = match length {
            Ok(length) => length,
            Err((below, cause)) if self.in_array => return Err(lines.invalid(line + below, cause)),
            Err((_, cause)) => return lines.next_line().map(|_| Parsed::Bad { line, cause }),
        };
        self.items += u64::from(self.in_array);
        let number = if self.in_array { self.items } else { line };
        let record = self.record(&lines.rest()[..length], number, options);
        lines.advance(length);
        Ok(record.map_or_else(|cause| Parsed::Bad { line, cause }, Parsed::Record))
    }

    /// Moves to the start of the next value, if there is one, entering and leaving arrays.
    fn find_value(&mut self, lines: &mut Lines) -> Result<bool> {
        loop {
            // Files that were joined have a byte-order mark at each seam.
            let is_padding = |c: char| c.is_whitespace() || c == '\u{FEFF}';
            match skip(lines, |c| is_padding(c) || c == ',' && self.in_array)? {
                Some('[') if !self.in_array && self.last_line == 0 => self.in_array = true,
                Some(']') if self.in_array => self.in_array = false,
                None if self.in_array => {
                    let cause = "the JSON array is not closed; is the file cut short?";
                    return Err(lines.invalid(lines.number(), cause));
                }
                next => return Ok(next.is_some()),
            }
            lines.advance(1);
        }
    }

    fn record(
        &mut self,
        json: &str,
        number: u64,
        options: &InputOptions,
    ) -> Result<Record, String> {
        let object: Object = serde_json::from_str(json)
            .map_err(|_| format!("{} is not a JSON object", quoted(json)))?;
        let text = self.text_of(&object, options.text_field(), "--field")?;
        let id = options.id_field.as_ref().map(|name| self.text_of(&object, name, "--id-field"));
        Ok(Record { text, id: id.transpose()?, number })
    }

    /// A number is taken as it is written, so that a long id keeps all its digits.
    fn text_of(&mut self, object: &Object, name: &str, flag: &str) -> Result<String, String> {
        let Some(json) = find(object, name).map(RawValue::get) else {
            let names = listed(object.keys().map(String::as_str));
            return Err(format!("the record has no field `{name}` ({flag}); it has [{names}]"));
        };
        match json.as_bytes().first() {
            Some(b'"') => serde_json::from_str(json).or_else(|_| {
                let mended = Mended(&mut self.lone_surrogates);
                let text = serde_json::Deserializer::from_str(json).deserialize_bytes(mended);
                text.map_err(|error| error.to_string())
            }),
            Some(b'-' | b'0'..=b'9') => Ok(json.to_owned()),
            Some(b'n') => Err(format!("the field `{name}` is null")),
            _ => Err(format!("the field `{name}` holds {}, which is not text", quoted(json))),
        }
    }
}

/// The length of the value that `lines` is at; or why it is none, and how many lines further on.
fn measure(lines: &mut Lines) -> Result<Result<usize, (u64, String)>> {
    loop {
        let rest = lines.rest();
        let mut values = serde_json::Deserializer::from_str(rest).into_iter::<&RawValue>();
        let (measured, may_go_on) = match values.next() {
            Some(Err(error)) => {
                let below = error.line().saturating_sub(1) as u64;
                let line = rest.split('\n').nth(below as usize).unwrap_or_default();
                if matches!(
                    line.as_bytes().get(error.column().saturating_sub(1)),
                    Some(b'N' | b'I')
                ) && let Some(mended) = without_nan(rest)
                {
                    lines.replace_rest(mended);
                    continue;
                }
                // A number or a name that the text at hand cuts short looks malformed.
                let is_at_end = line.len() < error.column() + "Infinity".len()
                    && rest.split('\n').nth(below as usize + 1).is_none();
                let cause = error.to_string();
                let cause = cause.split(" at line ").next().unwrap_or_default();
                (Err((below, format!("malformed JSON: {cause}"))), error.is_eof() || is_at_end)
            }
            _ => (Ok(values.byte_offset()), values.byte_offset() == rest.len()),
        };
        if !may_go_on || !lines.grow()? {
            return Ok(measured);
        }
    }
}

/// `json` with `null` for the numbers that Python writes and JSON lacks, if it has any.
fn without_nan(json: &str) -> Option<String> {
    let (mut mended, mut copied) = (String::new(), 0);
    let (mut in_string, mut is_escaped) = (false, false);
    for (at, byte) in json.bytes().enumerate() {
        match byte {
            b'\n' => in_string = false,
            b'"' if !is_escaped => in_string = !in_string,
            b'N' | b'I' | b'-' if !in_string && at >= copied => {
                let mut names = ["NaN", "Infinity", "-Infinity"].into_iter();
                if let Some(name) = names.find(|name| json[at..].starts_with(name)) {
                    mended.extend([&json[copied..at], "null"]);
                    copied = at + name.len();
                }
            }
            _ => {}
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    (copied > 0).then(|| mended + &json[copied..])
}

/// The value under the key `name`, or else at the path that its dots mark.
fn find<'a>(object: &Object<'a>, name: &str) -> Option<&'a RawValue> {
    object.get(name).copied().or_else(|| {
        let mut steps = name.split('.');
        let first = *object.get(steps.next()?)?;
        steps.try_fold(first, |value, step| match value.get().starts_with('[') {
            true => {
                let items: Vec<&RawValue> = serde_json::from_str(value.get()).ok()?;
                items.get(step.parse::<usize>().ok()?).copied()
            }
            false => serde_json::from_str::<Object>(value.get()).ok()?.remove(step),
        })
    })
}

/// Reads a string that has half of a surrogate pair, as one cut in the middle of an emoji does.
struct Mended<'a>(&'a mut u64);

impl Visitor<'_> for Mended<'_> {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<String, E> {
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            // A surrogate comes as three bad bytes, of which this is the first.
            if chunk.invalid() == [0xED] {
                text.push(char::REPLACEMENT_CHARACTER);
                *self.0 += 1;
            }
        }
        Ok(text)
    }
}
