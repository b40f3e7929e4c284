//! Bytes to UTF-8 with LF line ends, a chunk at a time.
//!
//! ASCII decides nothing. Other bytes are taken as UTF-8 while they are sound; at the first that is
//! not, the decoder looks ahead and guesses. A guess from too few bytes holds only for the stretch
//! that it was made from, so one stray byte cannot decide the rest of an endless stream.

use std::io::{self, BufRead};
use std::path::PathBuf;

use encoding_rs::{DecoderResult, Encoding, GBK, UTF_8};

use super::NoticeKind;
use super::guess::Evidence;
use super::notice::{Listener, counted};
use super::window::{CHUNK, Window};

/// How far ahead a guess looks for evidence.
const LOOK_AHEAD: usize = 4 << 20;

/// Some bytes that are all in one encoding.
struct Stretch {
    decoder: encoding_rs::Decoder,
    /// Its length, or `None` if it runs to the end.
    left: Option<usize>,
}

impl Stretch {
    fn new(encoding: &'static Encoding, left: Option<usize>) -> Self {
        Self { decoder: encoding.new_decoder_without_bom_handling(), left }
    }
}

pub struct Decoder {
    pub path: PathBuf,
    pub listener: Listener,
    pub keeps_line_ends: bool,
    window: Window,
    stretch: Option<Stretch>,
    evidence: Evidence,
    announced: &'static Encoding,
    after_cr: bool,
    /// The line that the next chunk starts in, kept up until there is a bad byte.
    line: u64,
    bad_bytes: u64,
    first_bad: Option<(u64, &'static Encoding)>,
    has_ended: bool,
}

impl Decoder {
    /// Decodes `window` in `encoding`, or else in what it turns out to be.
    pub fn new(
        path: PathBuf,
        listener: Listener,
        window: Window,
        encoding: Option<&'static Encoding>,
    ) -> Self {
        Self {
            path,
            listener,
            keeps_line_ends: false,
            window,
            stretch: encoding.map(|encoding| Stretch::new(encoding, None)),
            evidence: Evidence::default(),
            announced: UTF_8,
            after_cr: false,
            line: 1,
            bad_bytes: 0,
            first_bad: None,
            has_ended: false,
        }
    }

    /// Replaces `text` with the next chunk, which is empty only at the end.
    pub fn next_chunk(&mut self, text: &mut String) -> io::Result<()> {
        text.clear();
        while text.is_empty() && !self.has_ended {
            self.has_ended = self.window.fill_buf()?.is_empty();
            let mut stretch = self.stretch.take().map_or_else(|| self.next_stretch(), Ok)?;
            self.decode(&mut stretch, text);
            self.stretch = Some(stretch).filter(|stretch| stretch.left != Some(0));
            if !self.keeps_line_ends {
                self.mend_line_ends(text);
            }
            if self.first_bad.is_none() {
                self.line += line_feeds(text);
            }
        }
        if self.has_ended {
            self.report_bad_bytes();
        }
        Ok(())
    }

    /// Names a detected encoding, unless it is UTF-8 or was named before.
    pub fn announce(&mut self, encoding: &'static Encoding) {
        if encoding != UTF_8 && std::mem::replace(&mut self.announced, encoding) != encoding {
            let name = if encoding == GBK { "GBK/GB18030" } else { encoding.name() };
            let message = format_args!("read as {name}; if that is wrong, pass --encoding");
            self.listener.tell(
                NoticeKind::Encoding(super::Encoding(encoding)),
                &self.path,
                message,
            );
        }
    }

    fn next_stretch(&mut self) -> io::Result<Stretch> {
        let bytes = self.window.held();
        let ascii = Encoding::ascii_valid_up_to(bytes);
        let ascii = if ascii == bytes.len() { Some(ascii) } else { whole_lines(&bytes[..ascii]) };
        if ascii.is_some() {
            return Ok(Stretch::new(UTF_8, ascii));
        }
        self.window.gather(CHUNK, |bytes| bytes.ends_with(b"\n"))?;
        let bytes = self.window.held();
        let sound = Encoding::utf8_valid_up_to(bytes);
        // Only a character that the window cuts may be left over.
        let is_cut = || str::from_utf8(&bytes[sound..]).is_err_and(|e| e.error_len().is_none());
        if sound == bytes.len() || sound > 0 && !self.window.has_ended() && is_cut() {
            self.evidence.add(&bytes[..sound]);
            if !self.evidence.may_be_chance() {
                let is_settled = self.evidence.is_enough() && self.evidence.is_utf8();
                return Ok(Stretch::new(UTF_8, (!is_settled).then_some(sound)));
            }
        }
        self.guess_stretch()
    }

    fn guess_stretch(&mut self) -> io::Result<Stretch> {
        let mut seen = 0;
        let mut has_more = true;
        loop {
            self.evidence.add(&self.window.held()[seen..]);
            seen = self.window.held().len();
            if self.evidence.is_enough() || seen >= LOOK_AHEAD || !has_more {
                break;
            }
            has_more = self.window.gather(seen + CHUNK, |_| false)?;
        }
        let encoding = self.evidence.guess();
        self.announce(encoding);
        let is_settled = self.evidence.is_enough() || self.window.has_ended();
        Ok(Stretch::new(encoding, whole_lines(self.window.held()).filter(|_| !is_settled)))
    }

    /// Appends to `text` what the window holds of `stretch`, up to a chunk.
    fn decode(&mut self, stretch: &mut Stretch, text: &mut String) {
        let length = self.window.held().len().min(CHUNK).min(stretch.left.unwrap_or(CHUNK));
        let mut bytes = &self.window.held()[..length];
        // No byte decodes to more than three, and a few may be left from the chunk before.
        text.reserve(3 * length + 16);
        loop {
            let (result, read) =
                stretch.decoder.decode_to_string_without_replacement(bytes, text, self.has_ended);
            bytes = &bytes[read..];
            match result {
                DecoderResult::InputEmpty => break,
                DecoderResult::OutputFull => text.reserve(CHUNK),
                DecoderResult::Malformed(bad, _) => {
                    let place = || (self.line + line_feeds(text), stretch.decoder.encoding());
                    self.first_bad.get_or_insert_with(place);
                    self.bad_bytes += u64::from(bad);
                    text.push(char::REPLACEMENT_CHARACTER);
                }
            }
        }
        self.window.consume(length);
        stretch.left = stretch.left.map(|left| left - length);
    }

    /// A CR becomes LF at once, so that a live stream need not wait to see whether LF follows.
    fn mend_line_ends(&mut self, text: &mut String) {
        if !text.is_empty()
            && std::mem::replace(&mut self.after_cr, text.ends_with('\r'))
            && text.starts_with('\n')
        {
            text.remove(0);
        }
        if memchr::memchr(b'\r', text.as_bytes()).is_some() {
            let (mut mended, mut start) = (String::with_capacity(text.capacity()), 0);
            for cr in memchr::memchr_iter(b'\r', text.as_bytes()) {
                mended.push_str(&text[start..cr]);
                start = cr + 1;
                if !text[start..].starts_with('\n') {
                    mended.push('\n');
                }
            }
            *text = mended + &text[start..];
        }
    }

    fn report_bad_bytes(&mut self) {
        if let (count @ 1.., Some((line, encoding))) =
            (std::mem::take(&mut self.bad_bytes), self.first_bad)
        {
            let message = format_args!(
                "{} not valid in {} read as U+FFFD, the first in line {line}; if the file is in \
                 another encoding, pass --encoding",
                counted(count, "byte"),
                encoding.name(),
            );
            self.listener.tell(NoticeKind::BadBytes(count), &self.path, message);
        }
    }
}

impl Drop for Decoder {
    fn drop(&mut self) {
        self.report_bad_bytes();
    }
}

/// The length of the whole lines that `bytes` start with, if there is one.
fn whole_lines(bytes: &[u8]) -> Option<usize> {
    memchr::memrchr2(b'\n', b'\r', bytes).map(|last| last + 1)
}

pub fn line_feeds(text: &str) -> u64 {
    memchr::memchr_iter(b'\n', text.as_bytes()).count() as u64
}
