//! Records with a text field, from JSON or from CSV, told apart by their first character.

mod csv;
mod json;

use super::notice::counted;
use super::{InputOptions, Lines, NoticeKind, Source};
use crate::Result;

#[derive(Debug)]
pub struct Record {
    pub text: String,
    pub id: Option<String>,
    /// The line that it starts in or, in a JSON array, its place there.
    pub number: u64,
}

/// What a parser found next. After a bad record it can go on; after an error it cannot.
enum Parsed {
    Record(Record),
    Bad { line: u64, cause: String },
    End,
}

#[derive(Debug)]
enum Parser {
    Json(json::Parser),
    Csv(csv::Parser),
}

#[derive(Debug)]
pub struct Records {
    lines: Lines,
    options: InputOptions,
    parser: Option<Parser>,
    skipped: u64,
    first_skipped: Option<String>,
}

impl Records {
    pub fn new(source: Source, options: &InputOptions) -> Self {
        let (lines, options) = (source.lines(), options.clone());
        Self { lines, options, parser: None, skipped: 0, first_skipped: None }
    }

    pub fn name(&self) -> &str {
        self.lines.name()
    }

    pub fn next_record(&mut self) -> Result<Option<Record>> {
        loop {
            match self.parse()? {
                Parsed::Record(record) => return Ok(Some(record)),
                Parsed::Bad { line, cause } if self.options.skip_bad => {
                    self.skipped += 1;
                    self.first_skipped.get_or_insert_with(|| format!("line {line}: {cause}"));
                }
                Parsed::Bad { line, cause } => {
                    let cause = format_args!("{cause}; to leave such records out, pass --skip-bad");
                    return Err(self.lines.invalid(line, cause));
                }
                Parsed::End => {
                    if let Some(first) = self.first_skipped.take() {
                        let count = counted(self.skipped, "bad record");
                        let message = format_args!("skipped {count}, the first in {first}");
                        self.lines.source().tell(NoticeKind::SkippedRecords(self.skipped), message);
                    }
                    return Ok(None);
                }
            }
        }
    }

    fn parse(&mut self) -> Result<Parsed> {
        let Self { lines, options, parser, .. } = self;
        loop {
            match parser {
                Some(Parser::Json(json)) => return json.next(lines, options),
                Some(Parser::Csv(csv)) => return csv.next(lines),
                None => match skip(lines, |c| matches!(c, '\n' | ' '))? {
                    None => return Ok(Parsed::End),
                    Some(first) if is_json(lines.source(), first) => {
                        *parser = Some(Parser::Json(json::Parser::default()));
                    }
                    Some(_) => *parser = Some(Parser::Csv(csv::Parser::new(lines, options)?)),
                },
            }
        }
    }
}

fn is_json(source: &Source, first: char) -> bool {
    source.has_extension(&["json", "jsonl", "ndjson"])
        || matches!(first, '{' | '[') && !source.has_extension(&["csv", "tsv"])
}

/// Passes over the characters that are `padding`, and gives the next one.
fn skip(lines: &mut Lines, padding: impl Fn(char) -> bool) -> Result<Option<char>> {
    loop {
        lines.advance(lines.rest().len() - lines.rest().trim_start_matches(&padding).len());
        if !lines.rest().is_empty() || !lines.grow()? {
            return Ok(lines.rest().chars().next());
        }
    }
}

/// `names` as a list that is short enough for a message.
fn listed<'a>(names: impl Iterator<Item = &'a str>) -> String {
    names.take(12).map(super::notice::quoted).collect::<Vec<_>>().join(", ")
}
