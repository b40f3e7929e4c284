//! Sources cut into named documents.

use std::fmt::Write;
use std::io::{self, Read};
use std::path::Path;

use super::records::Records;
use super::source::rest_of;
use super::{InputOptions, Lines, NoticeKind, Source, Sources, Split};
use crate::index::MAX_NAME;
use crate::{Error, Result};

/// The documents in some files and folders: one for each file, line or record, as the
/// [options](InputOptions::split) say. The [module's page](super) has an example.
#[derive(Debug)]
pub struct Documents {
    /// Those that follow `current`.
    sources: Option<Sources>,
    current: Option<Current>,
    options: InputOptions,
    name: String,
    text: String,
}

#[derive(Debug)]
enum Current {
    File { source: Source, is_new: bool },
    Lines(Lines),
    Records(Box<Records>),
}

impl Current {
    fn new(source: Source, options: &InputOptions) -> Self {
        if options.split.is_none() && source.has_extension(&["jsonl", "ndjson"]) {
            let message = "read as one document; for one for each record, pass --field NAME";
            source.tell(NoticeKind::Layout, message);
        }
        match options.split.unwrap_or_default() {
            Split::File => Self::File { source, is_new: true },
            Split::Line => Self::Lines(source.lines()),
            Split::Record => Self::Records(Box::new(Records::new(source, options))),
        }
    }
}

impl Documents {
    /// The documents of the [`Sources`] that `paths` name.
    pub fn new(paths: impl IntoIterator<Item: AsRef<Path>>, options: &InputOptions) -> Self {
        Self::of(Some(Sources::new(paths, options)), None, options)
    }

    /// The documents of one source.
    pub fn from_source(source: Source, options: &InputOptions) -> Self {
        Self::of(None, Some(Current::new(source, options)), options)
    }

    fn of(sources: Option<Sources>, current: Option<Current>, options: &InputOptions) -> Self {
        Self {
            sources,
            current,
            options: options.clone(),
            name: String::new(),
            text: String::new(),
        }
    }

    /// The next document, or `None` at the end.
    pub fn next_document(&mut self) -> Result<Option<Document<'_>>> {
        while !self.advance()? {
            self.current = None;
            let Some(source) = self.sources.as_mut().and_then(Sources::next) else {
                return Ok(None);
            };
            self.current = Some(Current::new(source?, &self.options));
        }
        let body = match &mut self.current {
            Some(Current::File { source, .. }) => Body::Stream(source),
            _ => Body::Held { text: &self.text, taken: 0 },
        };
        Ok(Some(Document { name: &self.name, body }))
    }

    /// Moves to the current source's next document, if it has one.
    fn advance(&mut self) -> Result<bool> {
        let place = |name: &mut String, source: &str, number: u64| {
            name.clear();
            write!(name, "{source}:{number}").expect("a string takes any write");
        };
        match &mut self.current {
            None => Ok(false),
            Some(Current::File { source, is_new }) => {
                source.name().clone_into(&mut self.name);
                Ok(std::mem::take(is_new))
            }
            Some(Current::Lines(lines)) => loop {
                let Some(line) = lines.next_line()? else { return Ok(false) };
                if !line.text.is_empty() {
                    let number = line.number;
                    line.text.clone_into(&mut self.text);
                    place(&mut self.name, lines.name(), number);
                    return Ok(true);
                }
            },
            Some(Current::Records(records)) => {
                let Some(record) = records.next_record()? else { return Ok(false) };
                self.text = record.text;
                match record.id {
                    Some(id) if id.len() > MAX_NAME => {
                        let (file, number) = (records.name(), record.number);
                        let what = format_args!("the id of the record {file}:{number}");
                        return Err(Error::too_large(what, format_args!("{MAX_NAME} bytes")));
                    }
                    Some(id) => self.name = id,
                    None => place(&mut self.name, records.name(), record.number),
                }
                Ok(true)
            }
        }
    }
}

/// One document. A whole file is streamed, so it may be larger than memory.
///
/// Its [`Read`] gives UTF-8; an error from that wraps this crate's [`Error`].
#[derive(Debug)]
pub struct Document<'a> {
    name: &'a str,
    body: Body<'a>,
}

#[derive(Debug)]
enum Body<'a> {
    Stream(&'a mut Source),
    Held { text: &'a str, taken: usize },
}

impl<'a> Document<'a> {
    /// The file's path, `path:N`, or the record's id.
    pub fn name(&self) -> &'a str {
        self.name
    }

    /// The next piece of the text, which is never empty, or `None` at the end.
    pub fn next_chunk(&mut self) -> Result<Option<&str>> {
        match &mut self.body {
            Body::Stream(source) => source.next_chunk(),
            Body::Held { text, taken } => Ok(rest_of(text, std::mem::replace(taken, text.len()))),
        }
    }

    /// All the text that is left.
    pub fn read_all(&mut self) -> Result<String> {
        match &mut self.body {
            Body::Stream(source) => source.read_all(),
            Body::Held { .. } => Ok(self.next_chunk()?.unwrap_or_default().to_owned()),
        }
    }
}

impl Read for Document<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match &mut self.body {
            Body::Stream(source) => source.read(buffer),
            Body::Held { text, taken } => {
                (&text.as_bytes()[*taken..]).read(buffer).inspect(|length| *taken += length)
            }
        }
    }
}
