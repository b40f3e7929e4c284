//! The flags that say how input is read, and the telling of what was guessed or left out.

use std::collections::HashMap;
use std::mem::{Discriminant, discriminant};
use std::sync::{Mutex, PoisonError};

use clap::{Args, ValueEnum};
use patforest::input::{Encoding, InputOptions, Notice, NoticeKind, Split};

use super::progress::{self, Bar};
use super::{note, warn};

/// Of each kind of notice, this many are printed and the rest are counted.
const SHOWN: u64 = 20;

#[derive(Args)]
pub struct Decode {
    /// Read text in this encoding (utf-8, utf-16le, gbk, big5, shift_jis, euc-kr, windows-1252, …)
    /// [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
}

impl Decode {
    /// Options whose notices and progress go to standard error.
    pub fn options(&self) -> InputOptions {
        let teller = Teller::default();
        let mut options = InputOptions::new().on_notice(move |notice| teller.tell(&notice));
        if progress::is_shown() {
            options = options.on_progress(Bar::bytes().callback());
        }
        self.encoding.into_iter().fold(options, InputOptions::encoding)
    }
}

#[derive(Args)]
pub struct Records {
    /// Split CSV columns at this character [default: a tab, semicolon or comma, as found]
    #[arg(long, value_name = "CHAR")]
    delimiter: Option<char>,
    /// Read the quotes of CSV or TSV as text, so that each line is a row
    #[arg(long)]
    no_quotes: bool,
    /// Leave out and count the records that are malformed or lack a field
    #[arg(long)]
    skip_bad: bool,
}

impl Records {
    pub fn apply(&self, options: InputOptions) -> InputOptions {
        let options = options.quotes(!self.no_quotes).skip_bad(self.skip_bad);
        self.delimiter.into_iter().fold(options, InputOptions::delimiter)
    }
}

#[derive(Args)]
pub struct Input {
    /// What to make a document of [default: file, or record with --field]
    #[arg(long, value_name = "UNIT")]
    split: Option<Unit>,
    /// Take each record's text from this JSON field (as in post.body) or CSV column [default: text]
    #[arg(long, value_name = "NAME", visible_alias = "column")]
    field: Option<String>,
    /// Name each record by this field or column, rather than PATH:N
    #[arg(long, value_name = "NAME")]
    id_field: Option<String>,
    #[command(flatten)]
    records: Records,
    #[command(flatten)]
    decode: Decode,
}

#[derive(Clone, Copy, ValueEnum)]
enum Unit {
    File,
    Line,
    Record,
}

impl Input {
    /// Options whose notices and progress go to standard error.
    pub fn options(&self) -> InputOptions {
        let split = self.split.map(|unit| match unit {
            Unit::File => Split::File,
            Unit::Line => Split::Line,
            Unit::Record => Split::Record,
        });
        let names_fields = self.field.is_some() || self.id_field.is_some();
        if names_fields && split == Some(Split::File) {
            warn("--split file has no effect with --field or --id-field, which read records");
        }
        let options =
            split.into_iter().fold(self.records.apply(self.decode.options()), InputOptions::split);
        let options = self.field.iter().fold(options, InputOptions::field);
        self.id_field.iter().fold(options, InputOptions::id_field)
    }
}

/// Prints notices, but not by the thousand: when it is dropped it says how many more there were.
#[derive(Default)]
struct Teller(Mutex<HashMap<Discriminant<NoticeKind>, (u64, &'static str)>>);

impl Teller {
    fn tell(&self, notice: &Notice) {
        let (is_loss, others) = match notice.kind {
            NoticeKind::Encoding(_) => (false, "files were not UTF-8"),
            NoticeKind::BadBytes(_) => (true, "files had bad bytes"),
            NoticeKind::SkippedFile => (false, "files were skipped"),
            NoticeKind::SkippedRecords(_) => (true, "files had bad records"),
            _ => (false, "notices were not shown"),
        };
        let mut counts = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let (count, _) = counts.entry(discriminant(&notice.kind)).or_insert((0, others));
        *count += 1;
        match *count <= SHOWN {
            true if is_loss => warn(notice),
            true => note(notice),
            false => {}
        }
    }
}

impl Drop for Teller {
    fn drop(&mut self) {
        let counts = self.0.get_mut().unwrap_or_else(PoisonError::into_inner);
        let mut over: Vec<_> = counts.values().filter(|(count, _)| *count > SHOWN).collect();
        over.sort_unstable();
        for (count, others) in over {
            note(format_args!("{} more {others} ({count} in all)", count - SHOWN));
        }
    }
}
