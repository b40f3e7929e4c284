//! `pat learn`

use std::path::{Path, PathBuf};

use patforest::input::{Documents, InputOptions, Sources, Split};
use patforest::learn::{KeyKind, LearnerOptions, LearnerWriter, Policy, Stats};

use super::schedule::{Every, Schedule};
use crate::cli::{Decode, Event, Feed, Force, Records, Result, note, signals, warn};
use crate::common::size;

/// Learn the keys of a stream, in a file of fixed size
///
/// Creates FILE, or continues it with the settings that it has. Ctrl-C commits what has been read.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat learn pairs.pat news/ --words 2 --size 64M
  tail -f queries.log | pat learn queries.pat - --lines --commit-every 30s")]
#[command(mut_group("Records", |flags| flags.requires("field")))]
pub struct Learn {
    /// The learner
    file: PathBuf,
    /// Files, folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// Commit after N keys, or after a time such as 30s, 5m or 1h [default: every few seconds for a
    /// pipe, and only at the end for files]
    #[arg(long, value_name = "N|TIME")]
    commit_every: Option<Every>,
    /// Read JSON or CSV records, and learn from this field or column of each
    #[arg(long, value_name = "NAME", visible_alias = "column")]
    field: Option<String>,
    #[command(flatten)]
    records: Records,
    #[command(flatten)]
    decode: Decode,
    #[command(flatten)]
    force: Force,
    #[command(flatten)]
    settings: Settings,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Settings, fixed when the learner is created")]
struct Settings {
    /// Hold at most N keys [default: 1000000]
    #[arg(long, value_name = "N", conflicts_with = "size")]
    capacity: Option<u64>,
    /// Hold as many keys as fit in a file of SIZE, as in 64M
    #[arg(long, value_parser = size::parse)]
    size: Option<u64>,
    /// A key runs from each character to the end of its sentence [default]
    #[arg(long, group = "kind")]
    sistrings: bool,
    /// A key is a line
    #[arg(long, group = "kind")]
    lines: bool,
    /// A key is N words with no punctuation between them
    #[arg(long, group = "kind", value_name = "N")]
    words: Option<u32>,
    /// A key is N characters of a line
    #[arg(long, group = "kind", value_name = "N")]
    chars: Option<u32>,
    /// Cut longer keys to N bytes [default: 36, or 100 for lines and long n-grams]
    #[arg(long, value_name = "N")]
    key_bytes: Option<u32>,
    /// What makes a key worth keeping [default: remember]
    #[arg(long)]
    policy: Option<PolicyName>,
    /// Evict the least important of the next N slots [default: 200]
    #[arg(long, value_name = "N")]
    window: Option<u32>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum PolicyName {
    /// Frequency that survives eviction, and ages
    Remember,
    /// The count since the key was admitted
    Frequency,
    /// The mutual information of the key's halves
    Association,
}

impl Settings {
    fn options(&self) -> LearnerOptions {
        let kind = (self.sistrings.then_some(KeyKind::Sistrings))
            .or(self.lines.then_some(KeyKind::Lines))
            .or(self.words.map(KeyKind::Words))
            .or(self.chars.map(KeyKind::Chars));
        let policy = self.policy.map(|name| match name {
            PolicyName::Remember => Policy::Remember,
            PolicyName::Frequency => Policy::Frequency,
            PolicyName::Association => Policy::Association,
        });
        let options = kind.into_iter().fold(LearnerOptions::new(), LearnerOptions::key_kind);
        let options = policy.into_iter().fold(options, LearnerOptions::policy);
        let options = self.capacity.into_iter().fold(options, LearnerOptions::capacity);
        let options = self.size.into_iter().fold(options, LearnerOptions::size);
        let options = self.key_bytes.into_iter().fold(options, LearnerOptions::key_bytes);
        self.window.into_iter().fold(options, LearnerOptions::window)
    }
}

impl Learn {
    pub fn run(self) -> Result<()> {
        let options = self.settings.options().overwrite(self.force.force);
        let is_new = self.force.force || !self.file.exists();
        let mut writer = signals::writing(&self.file, || match is_new {
            true => LearnerWriter::create_with(&self.file, &options),
            false => LearnerWriter::open_with(&self.file, &options),
        })?;
        let (before, is_stream) = (writer.stats(), self.inputs.iter().any(|path| is_pipe(path)));
        let mut schedule = Schedule::new(self.commit_every, is_stream, before.seen);
        let mut feed = self.feed(&schedule)?;
        let read = feed.try_for_each(|event| match event? {
            Event::Item(lines) => schedule.learn(&lines, &mut writer),
            Event::Tick => schedule.on_tick(&mut writer),
        });
        // Files can be read again after an error, and must not then count twice. A pipe cannot.
        let commits = match read {
            Ok(()) => schedule.is_behind(&writer) || (is_new && writer.stats().seen == 0),
            Err(_) => schedule.is_behind(&writer) && is_stream,
        };
        let committed = if commits { schedule.commit(&mut writer) } else { Ok(()) };
        if let Err(error) = read.and(committed) {
            if let kept @ 1.. = schedule.committed() - before.seen {
                note(format_args!("keys committed before the error: {kept}"));
            }
            return Err(error);
        }
        report(&writer, before);
        drop(writer);
        feed.finish();
        Ok(())
    }

    fn feed(&self, schedule: &Schedule) -> Result<Feed<String>> {
        let (inputs, field) = (self.inputs.clone(), self.field.clone());
        let options = self.records.apply(self.decode.options().exclude(&self.file));
        Feed::spawn(schedule.tick(), move |send| match field {
            Some(field) => read_records(&inputs, &options.split(Split::Record).field(field), send),
            None => read_lines(&inputs, &options, send),
        })
    }
}

fn is_pipe(path: &Path) -> bool {
    path == "-" || path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
}

fn read_lines(
    inputs: &[PathBuf],
    options: &InputOptions,
    send: &mut dyn FnMut(String) -> bool,
) -> Result<()> {
    for source in Sources::new(inputs, options) {
        let mut lines = source?.lines();
        while let Some(block) = lines.next_block()? {
            if !send(block.text.to_owned()) {
                return Ok(());
            }
        }
    }
    Ok(())
}

fn read_records(
    inputs: &[PathBuf],
    options: &InputOptions,
    send: &mut dyn FnMut(String) -> bool,
) -> Result<()> {
    let mut records = Documents::new(inputs, options);
    while let Some(mut record) = records.next_document()? {
        if !send(record.read_all()?) {
            break;
        }
    }
    Ok(())
}

/// Says what this run has done.
fn report(writer: &LearnerWriter, before: Stats) {
    let (settings, now) = (writer.settings(), writer.stats());
    let (seen, evicted) = (now.seen - before.seen, now.evictions - before.evictions);
    let (held, capacity, width) = (now.held, settings.capacity, settings.key_bytes);
    note(format_args!("keys: {seen} read, {evicted} evicted, {held} held of {capacity}"));
    match (now.cut - before.cut, settings.key_kind) {
        (0, _) => {}
        // Most sistrings are longer than any slot.
        (cut, KeyKind::Sistrings) => note(format_args!("keys cut to {width} bytes: {cut}")),
        (cut, _) => warn(format_args!(
            "keys cut to {width} bytes: {cut}; a new learner can hold longer ones with --key-bytes"
        )),
    }
}
