//! One stream of text, whatever it was saved as.

use std::fmt::{self, Write};
use std::fs::File;
use std::io::{self, BufRead, IsTerminal, Read};
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};

use super::decode::Decoder;
use super::encoding::is_utf16;
use super::meter::Meter;
use super::window::Window;
use super::{InputOptions, NoticeKind, sniff};
use crate::error::InFile;
use crate::{Error, Result};

/// The path that stands for standard input.
pub const STANDARD_INPUT: &str = "-";

/// A file, standard input or a reader, as UTF-8 text with LF line ends and no byte-order mark.
///
/// Its [`Read`] gives the same text; an error from that wraps this crate's [`Error`].
///
/// ```
/// use patforest::input::{InputOptions, Source};
///
/// let utf16 = &b"\xFF\xFEo\0w\0l\0\r\0\n\0"[..];
/// assert_eq!(Source::from_reader("owl", utf16, &InputOptions::new())?.read_all()?, "owl\n");
/// # Ok::<(), patforest::Error>(())
/// ```
pub struct Source {
    name: String,
    decoder: Decoder,
    chunk: String,
    /// How much of `chunk` has been handed out.
    taken: usize,
}

impl Source {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &InputOptions::new())
    }

    /// Opens a file, or standard input for `-`, with options.
    pub fn open_with(path: impl AsRef<Path>, options: &InputOptions) -> Result<Self> {
        let path = path.as_ref();
        let meter = Meter::new(options, || stored_size(path));
        Unread::open(path, &meter)?.decode(options)
    }

    /// Reads any stream of bytes. Documents and messages call it `name`.
    pub fn from_reader(
        name: impl AsRef<Path>,
        reader: impl Read + Send + 'static,
        options: &InputOptions,
    ) -> Result<Self> {
        let window = Window::new(Meter::new(options, || None).watch(reader, 0), None);
        Unread::new(name.as_ref(), window)?.decode(options)
    }

    /// Leaves CRLF and CR as they are, for text that is to be written back. The readers of lines
    /// and tables know only LF.
    #[must_use]
    pub fn keep_line_ends(mut self) -> Self {
        self.decoder.keeps_line_ends = true;
        self
    }

    /// The path as it was given. A byte of it that is not UTF-8 is written as in `\xE9`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The next piece of the text, which is never empty, or `None` at the end.
    pub fn next_chunk(&mut self) -> Result<Option<&str>> {
        self.fill()?;
        let start = std::mem::replace(&mut self.taken, self.chunk.len());
        Ok(rest_of(&self.chunk, start))
    }

    /// All the text that is left.
    pub fn read_all(&mut self) -> Result<String> {
        let mut text = String::new();
        while let Some(chunk) = self.next_chunk()? {
            text.push_str(chunk);
        }
        Ok(text)
    }

    /// The file as messages name it.
    pub(crate) fn path(&self) -> &Path {
        &self.decoder.path
    }

    /// Whether the name ends in one of `extensions`, before that of any compression.
    pub(super) fn has_extension(&self, extensions: &[&str]) -> bool {
        let mut parts = self.name.rsplit('.').skip_while(|part| matches!(*part, "gz" | "zst"));
        parts.next().is_some_and(|last| extensions.iter().any(|e| e.eq_ignore_ascii_case(last)))
    }

    pub(super) fn tell(&self, kind: NoticeKind, message: impl fmt::Display) {
        self.decoder.listener.tell(kind, self.path(), message);
    }

    fn fill(&mut self) -> Result<()> {
        if self.taken == self.chunk.len() {
            self.taken = 0;
            self.decoder.next_chunk(&mut self.chunk).in_file(&self.decoder.path)?;
        }
        Ok(())
    }
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill().map_err(io::Error::other)?;
        let length = (&self.chunk.as_bytes()[self.taken..]).read(buffer)?;
        self.taken += length;
        Ok(length)
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.name).finish_non_exhaustive()
    }
}

/// A stream of which only the first bytes have been looked at.
pub struct Unread {
    path: PathBuf,
    window: Window,
}

impl Unread {
    pub fn open(path: &Path, meter: &Meter) -> Result<Self> {
        let shown = shown(path);
        let file = open(path).in_file(shown)?;
        let metadata = file.metadata().in_file(shown)?;
        if metadata.is_dir() {
            return Err(Error::invalid("this is a folder; name a file in it").in_file(shown));
        }
        if !metadata.is_file() && file.is_terminal() {
            // Nobody wants to be shown the progress of their own typing.
            return Self::new(
                path,
                Window::new(file.try_clone().in_file(shown)?, Some(file.into())),
            );
        }
        let pipe = (!metadata.is_file()).then(|| file.try_clone()).transpose().in_file(shown)?;
        Self::new(path, Window::new(meter.watch(file, metadata.len()), pipe.map(Into::into)))
    }

    fn new(path: &Path, window: Window) -> Result<Self> {
        let mut window = window.decompressed().in_file(shown(path))?;
        window.gather(sniff::HEAD, sniff::is_plain).in_file(shown(path))?;
        Ok(Self { path: path.to_owned(), window })
    }

    /// Whether a walk should pass it by. Here one NUL is enough, as it is for `grep` and `git`.
    pub fn seems_binary(&self, options: &InputOptions) -> bool {
        let head = self.head();
        sniff::foreign_format(head).is_some()
            || !self.declared(options).is_some_and(is_utf16)
                && (memchr::memchr(0, head).is_some() || sniff::is_binary(head))
                && sniff::utf16(head).is_none()
    }

    pub fn decode(mut self, options: &InputOptions) -> Result<Source> {
        let (head, path) = (self.head(), shown(&self.path));
        let refuse = |what| Err(Error::invalid(format_args!("this is {what}")).in_file(path));
        let forced = options.encoding.map(|encoding| encoding.0);
        if let Some(format) = sniff::foreign_format(head).filter(|_| forced.is_none()) {
            return refuse(format);
        }
        let encoding = self.declared(options).or_else(|| sniff::utf16(head));
        if encoding.is_none() && sniff::is_binary(head) {
            return refuse("binary data, not text; to read it all the same, pass --encoding");
        }
        let mark = encoding_rs::Encoding::for_bom(head).map_or(0, |(_, length)| length);
        self.window.consume(mark);
        let mut decoder =
            Decoder::new(path.into(), options.listener.clone(), self.window, encoding);
        if let Some(detected) = encoding.filter(|_| encoding != forced) {
            decoder.announce(detected);
        }
        Ok(Source { name: name_of(&self.path), decoder, chunk: String::new(), taken: 0 })
    }

    /// The encoding that the byte-order mark or else the caller names.
    fn declared(&self, options: &InputOptions) -> Option<&'static encoding_rs::Encoding> {
        let marked = encoding_rs::Encoding::for_bom(self.head()).map(|(encoding, _)| encoding);
        marked.or(options.encoding.map(|encoding| encoding.0))
    }

    fn head(&self) -> &[u8] {
        let bytes = self.window.held();
        &bytes[..bytes.len().min(sniff::HEAD)]
    }
}

/// What is left of `text` after `taken` bytes, if anything. A character that `Read` has handed out
/// in part is left whole.
pub fn rest_of(text: &str, taken: usize) -> Option<&str> {
    Some(&text[text.floor_char_boundary(taken)..]).filter(|rest| !rest.is_empty())
}

/// The size of what `path` names, unless that is a pipe or the like.
pub fn stored_size(path: &Path) -> Option<u64> {
    // Opening a named pipe only to close it again would end its writer.
    let metadata =
        if path == STANDARD_INPUT { open(path).ok()?.metadata() } else { path.metadata() };
    metadata.ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len())
}

fn open(path: &Path) -> io::Result<File> {
    match path == STANDARD_INPUT {
        true => io::stdin().as_fd().try_clone_to_owned().map(File::from),
        false => File::open(path),
    }
}

fn shown(path: &Path) -> &Path {
    if path == STANDARD_INPUT { Path::new("standard input") } else { path }
}

/// Unlike a lossy conversion, this keeps apart two names that differ in a byte that is not UTF-8.
fn name_of(path: &Path) -> String {
    let mut name = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        name.push_str(chunk.valid());
        for byte in chunk.invalid() {
            write!(name, "\\x{byte:02X}").expect("a string takes any write");
        }
    }
    name
}
