//! Records as JSON, one object a line, with their fields in order.

use patforest::inspect::{Record, Value};

use crate::common::escape;

pub fn line(record: &Record) -> Vec<u8> {
    let mut out = Vec::new();
    write_record(&mut out, record);
    out.push(b'\n');
    out
}

/// The outcome of `--verify`.
pub fn verdict(error: Option<&patforest::Error>) -> Vec<u8> {
    let mut out = format!("{{\"ok\":{},\"error\":", error.is_none()).into_bytes();
    write_value(&mut out, &error.map(ToString::to_string).into());
    out.extend(b"}\n");
    out
}

fn write_record(out: &mut Vec<u8>, record: &Record) {
    write_list(out, b"{}", record.fields(), |out, (name, value)| {
        escape::json(out, name);
        out.push(b':');
        write_value(out, value);
    });
}

fn write_value(out: &mut Vec<u8>, value: &Value) {
    match value {
        Value::Bool(yes) => out.extend(yes.to_string().bytes()),
        Value::Number(number) => out.extend(number.to_string().bytes()),
        Value::Fraction(fraction) => out.extend(serde_json::json!(fraction).to_string().bytes()),
        Value::Text(text) => escape::json(out, text),
        Value::Table(rows) => write_list(out, b"[]", rows, write_record),
        _ => out.extend(b"null"),
    }
}

fn write_list<T>(
    out: &mut Vec<u8>,
    brackets: &[u8; 2],
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut Vec<u8>, T),
) {
    out.push(brackets[0]);
    for (index, item) in items.into_iter().enumerate() {
        out.extend((index > 0).then_some(b','));
        write(out, item);
    }
    out.push(brackets[1]);
}
