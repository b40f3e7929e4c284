//! A window onto a stream of bytes, which can look ahead without stalling a live pipe.

use std::io::{self, BufRead, Read};
use std::os::fd::OwnedFd;
use std::thread;
use std::time::Duration;

use flate2::bufread::GzDecoder;

/// How much is read at a time.
pub const CHUNK: usize = 64 << 10;
/// A pipe that has nothing for this many milliseconds is waiting for something else.
const SILENCE: u32 = 200;

pub struct Window {
    reader: Box<dyn Read + Send>,
    /// The pipe or terminal behind `reader`, if it is one.
    pipe: Option<OwnedFd>,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    has_ended: bool,
}

impl Window {
    pub fn new(reader: impl Read + Send + 'static, pipe: Option<OwnedFd>) -> Self {
        let (reader, buffer) = (Box::new(reader), vec![0; CHUNK]);
        Self { reader, pipe, buffer, start: 0, end: 0, has_ended: false }
    }

    /// The bytes that have been read and not consumed.
    pub fn held(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Whether nothing follows [`Self::held`].
    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Reads once, and tells whether that gave anything.
    pub fn read_more(&mut self) -> io::Result<bool> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        if self.end == self.buffer.len() {
            self.buffer.resize(self.end + CHUNK, 0);
        }
        let room = self.end..self.buffer.len().min(self.end + CHUNK);
        while !self.has_ended {
            match self.reader.read(&mut self.buffer[room.clone()]) {
                Ok(0) => self.has_ended = true,
                Ok(length) => {
                    self.end += length;
                    return Ok(true);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(false)
    }

    /// Reads until `length` bytes are at hand or `is_enough` holds, and tells whether it got there.
    /// It gives up at the end, and rather than keep a whole line waiting on a pipe that is slow.
    pub fn gather(&mut self, length: usize, is_enough: fn(&[u8]) -> bool) -> io::Result<bool> {
        let mut patience = SILENCE;
        while self.held().len() < length && !is_enough(self.held()) {
            let has_line = memchr::memchr2(b'\n', b'\r', self.held()).is_some();
            if self.has_ended || has_line && !self.wait(&mut patience) || !self.read_more()? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Waits until a read would not block, for as long as `patience` lasts.
    fn wait(&self, patience: &mut u32) -> bool {
        while self.pipe.as_ref().is_some_and(|pipe| rustix::io::ioctl_fionread(pipe) == Ok(0)) {
            if *patience == 0 {
                return false;
            }
            *patience -= 1;
            thread::sleep(Duration::from_millis(1));
        }
        true
    }

    /// The window onto what this one holds compressed, or else this one.
    pub fn decompressed(mut self) -> io::Result<Self> {
        self.gather(4, |bytes| bytes.contains(&b'\n'))?;
        Ok(match self.held() {
            [0x1F, 0x8B, 8, ..] => {
                Self::new(Unpacked("gzip", Gzip(Some(GzDecoder::new(self)))), None)
            }
            // The second is a skippable frame, which parallel compressors start with.
            [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => {
                Self::new(Unpacked("zstd", zstd::Decoder::with_buffer(self)?), None)
            }
            _ => self,
        })
    }
}

impl Read for Window {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}

impl BufRead for Window {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.start == self.end {
            self.read_more()?;
        }
        Ok(self.held())
    }

    fn consume(&mut self, length: usize) {
        self.start += length;
    }
}

/// Gzip members one after another. Tapes and some archivers pad them with zeros.
struct Gzip(Option<GzDecoder<Window>>);

impl Read for Gzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let length = member.read(buffer)?;
            if length > 0 || buffer.is_empty() {
                return Ok(length);
            }
            let rest = member.get_mut();
            while rest.fill_buf()?.starts_with(&[0]) {
                rest.consume(1);
            }
            let rest = self.0.take().map(GzDecoder::into_inner);
            self.0 = rest.filter(|rest| !rest.held().is_empty()).map(GzDecoder::new);
        }
        Ok(0)
    }
}

/// A decompressor whose errors name its format.
struct Unpacked<R>(&'static str, R);

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.read(buffer).map_err(|error| match error.raw_os_error() {
            Some(_) => error,
            None => {
                let cause =
                    format!("cannot unpack the {} data ({error}); is it cut short?", self.0);
                io::Error::new(error.kind(), cause)
            }
        })
    }
}
