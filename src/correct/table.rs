//! A cost table as text: a row is what was typed, what was meant, and the cost.

use std::fmt::{self, Write as _};
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use super::Costs;
use crate::error::InFile;
use crate::trie::{Symbol, cost};
use crate::{Error, ErrorKind, Result};

/// The first line of a saved table, by which it is known to be one that may be replaced.
const SIGNATURE: &str = "# patforest cost table";

const SETTINGS: [&str; 5] = ["insert", "delete", "substitute", "swap", "frequency"];

impl Costs {
    /// Reads a table, in any form that [`input`](crate::input) reads tables in. What it does not
    /// set stays as in [`unit`](Self::unit).
    #[cfg(feature = "input")]
    pub fn read(source: crate::input::Source) -> Result<Self> {
        let name = source.path().to_owned();
        source.rows().try_fold(Self::unit(), |costs, row| {
            let row = row?;
            costs.with_row(&row.fields, row.number).map_err(|e| e.at_line(row.line).in_file(&name))
        })
    }

    /// Writes the table to a file, all at once. With `overwrite` it may replace a table that was
    /// saved so, but never any other file.
    pub fn save(&self, path: impl AsRef<Path>, overwrite: bool) -> Result<()> {
        let path = path.as_ref();
        let replaces = path.symlink_metadata().is_ok();
        let exists = |cause| Err(Error::new(ErrorKind::Exists, cause).in_file(path));
        if replaces && !is_saved_table(path).in_file(path)? {
            return exists(
                "it exists and is not a cost table that patforest wrote, so it is never replaced; choose another name",
            );
        } else if replaces && !overwrite {
            return exists(
                "it exists already; to replace it, pass --force, or `overwrite` in a program",
            );
        }
        crate::store::write_plain(path, self.to_string().as_bytes(), replaces)
    }

    fn with_row(mut self, fields: &[impl AsRef<str>], number: f64) -> Result<Self> {
        let fields: Vec<_> = fields.iter().map(AsRef::as_ref).collect();
        let (name, cost) = match fields[..] {
            [name] | [name, ""] if SETTINGS.contains(&name) => {
                (name, cost::of_edit("the cost", number)?)
            }
            [typed, meant] => return self.with_rule(&unescape(typed), &unescape(meant), number),
            _ => {
                return Err(Error::invalid(format_args!(
                    "expected what was typed, what was meant and a cost, or one of {} and a cost",
                    SETTINGS.join(", ")
                )));
            }
        };
        let table = self.table();
        match name {
            "insert" => table.insert = cost,
            "delete" => table.delete = cost,
            "substitute" => table.substitute = cost,
            "swap" => table.swap = Some(cost),
            _ => table.set_frequency(cost),
        }
        table.dearest = table.dearest.max(cost);
        Ok(self)
    }
}

/// Reads a table with tabs between its fields, as [`Display`](fmt::Display) writes it.
impl FromStr for Costs {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_row = |(line, _): &(&str, u64)| !line.trim().is_empty() && !line.starts_with('#');
        let mut rows = text.trim_start_matches('\u{FEFF}').lines().zip(1..).filter(is_row);
        rows.try_fold(Self::unit(), |costs, (row, line)| {
            let mut fields: Vec<_> = row.split('\t').collect();
            let last = fields.pop().unwrap_or_default().trim();
            let number =
                last.parse().map_err(|_| Error::invalid(format!("{last:?} is not a cost")));
            number.and_then(|number| costs.with_row(&fields, number)).map_err(|e| e.at_line(line))
        })
    }
}

/// Writes the table: its settings, then its rules, cheapest first.
impl fmt::Display for Costs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let table = &*self.0;
        writeln!(
            f,
            "{SIGNATURE}\n# Edits that have no rule, and the weight of a word's frequency:"
        )?;
        // A row cannot forbid swaps, but it can price them out.
        let swap = table.swap.unwrap_or(cost::nearest(cost::DEAREST));
        let values = [table.insert, table.delete, table.substitute, swap, table.frequency];
        for (name, value) in SETTINGS.into_iter().zip(values) {
            writeln!(f, "{name}\t\t{}", cost::to_f64(value))?;
        }
        writeln!(f, "# Rules: what was typed, what was meant, the cost.")?;
        let mut rules: Vec<_> = (table.rules.iter())
            .flat_map(|(typed, all)| all.iter().map(move |(meant, &cost)| (cost, typed, meant)))
            .collect();
        rules.sort_unstable();
        rules.into_iter().try_for_each(|(cost, typed, meant)| {
            writeln!(f, "{}\t{}\t{}", escape(typed), escape(meant), cost::to_f64(cost))
        })
    }
}

fn is_saved_table(path: &Path) -> std::io::Result<bool> {
    let mut start = Vec::new();
    if path.is_file() {
        File::open(path)?.take(SIGNATURE.len() as u64).read_to_end(&mut start)?;
    }
    Ok(start == SIGNATURE.as_bytes())
}

/// Writes what a table reader could take for syntax as `\u{..}`.
fn escape(symbols: &[Symbol]) -> String {
    let text: String = symbols.iter().filter_map(|&symbol| char::from_u32(symbol)).collect();
    let is_setting = SETTINGS.contains(&&*text);
    let mut escaped = String::new();
    for (at, c) in text.char_indices() {
        let is_syntax = c.is_whitespace() || c.is_control() || "\\\"#\u{FEFF}".contains(c);
        match is_syntax || (is_setting && at == 0) {
            true => write!(escaped, "{}", c.escape_unicode()).expect("a string takes any write"),
            false => escaped.push(c),
        }
    }
    escaped
}

/// Reads each `\u{..}` that names a character. Any other backslash stands for itself.
fn unescape(mut field: &str) -> String {
    let mut text = String::new();
    while let Some((before, after)) = field.split_once("\\u{") {
        text += before;
        let named = after.bytes().take(9).position(|byte| byte == b'}').and_then(|end| {
            Some((char::from_u32(u32::from_str_radix(&after[..end], 16).ok()?)?, &after[end + 1..]))
        });
        match named {
            Some((c, _)) => text.push(c),
            None => text += "\\u{",
        }
        field = named.map_or(after, |(_, rest)| rest);
    }
    text + field
}
