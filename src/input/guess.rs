//! Tells the encoding of text that extends ASCII, from the bytes that are not ASCII.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, WINDOWS_1252};

/// This many bytes that are not ASCII settle the encoding.
const ENOUGH: usize = 4096;
/// Fewer than this are too few for statistics.
const FEW: usize = 24;
/// How much ASCII is kept on each side of the other bytes.
const CONTEXT: usize = 16;

/// The bytes seen so far that are not ASCII, each run with a little of its context.
#[derive(Debug, Default)]
pub struct Evidence {
    sample: Vec<u8>,
    weight: usize,
}

impl Evidence {
    pub fn add(&mut self, mut bytes: &[u8]) {
        while !bytes.is_empty() && !self.is_enough() {
            let (ascii, rest) = bytes.split_at(Encoding::ascii_valid_up_to(bytes));
            let (start, end) = ascii.split_at(ascii.len().min(CONTEXT));
            let run = rest.iter().take(ENOUGH).take_while(|byte| !byte.is_ascii()).count();
            for part in [start, &end[end.len().saturating_sub(CONTEXT)..], &rest[..run]] {
                self.sample.extend_from_slice(part);
            }
            self.weight += run;
            bytes = &rest[run..];
        }
    }

    pub fn is_enough(&self) -> bool {
        self.weight >= ENOUGH
    }

    pub fn is_utf8(&self) -> bool {
        is_mostly_utf8(&self.sample)
    }

    /// Whether it is so little, and of such characters, as a word of GBK or EUC-KR can be in UTF-8.
    pub fn may_be_chance(&self) -> bool {
        let lead = || self.sample.iter().copied().max().unwrap_or(0);
        self.weight < FEW && (0xC6..0xE0).contains(&lead())
    }

    pub fn guess(&self) -> &'static Encoding {
        if self.is_utf8() {
            return UTF_8;
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&self.sample, false);
        let guess = detector.guess(None, Utf8Detection::Deny);
        // In `25°C` a byte pairs with a letter, but text in such pairs has them side by side.
        let is_lone = |bytes: &[u8]| bytes.iter().filter(|byte| !byte.is_ascii()).count() < 2;
        if !guess.is_single_byte() && self.sample.windows(3).all(is_lone) {
            return WINDOWS_1252;
        }
        // Japanese with no kana at all is far rarer than Chinese.
        let is_chinese = guess == EUC_JP && is_everyday(GBK, &self.sample);
        let guess = if is_chinese { GBK } else { guess };
        if self.weight < FEW { self.correct(guess) } else { guess }
    }

    /// The detector is made for whole pages. On a word or two, the usual encodings come first.
    fn correct(&self, guess: &'static Encoding) -> &'static Encoding {
        // Western text seldom has four letters in a row that are not ASCII.
        let has_run = self.sample.split(u8::is_ascii).any(|run| run.len() >= 4);
        if guess.is_single_byte() && !has_run {
            return WINDOWS_1252;
        }
        let mut candidates = [guess, GBK, BIG5, SHIFT_JIS, EUC_KR].into_iter();
        candidates.find(|encoding| is_everyday(encoding, &self.sample)).unwrap_or(guess)
    }
}

/// Whether `bytes` hold only punctuation and the characters that `encoding` lists as frequent.
fn is_everyday(encoding: &'static Encoding, mut bytes: &[u8]) -> bool {
    let is_frequent: fn(u8, u8) -> bool = match encoding.name() {
        "GBK" => |lead, trail| matches!((lead, trail), (0xA1 | 0xA3 | 0xB0..=0xD7, 0xA1..=0xFE)),
        "Big5" => |lead, trail| matches!((lead, trail), (0xA1..=0xC6, 0x40..=0x7E | 0xA1..=0xFE)),
        "Shift_JIS" => {
            |lead, trail| matches!((lead, trail), (0x81..=0x83 | 0x88..=0x98, 0x40..=0xFC))
        }
        "EUC-KR" => |lead, trail| matches!((lead, trail), (0xA1 | 0xB0..=0xC8, 0xA1..=0xFE)),
        "EUC-JP" => |lead, trail| matches!((lead, trail), (0xA1 | 0xA4 | 0xA5, 0xA1..=0xFE)),
        _ => return false,
    };
    loop {
        bytes = match bytes {
            [] => return true,
            [0..0x80, rest @ ..] => rest,
            [lead, trail, rest @ ..] if is_frequent(*lead, *trail) => rest,
            _ => return false,
        };
    }
}

/// Whether, ASCII aside, at least as much of `bytes` is sound UTF-8 as is not.
pub fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for (number, chunk) in bytes.utf8_chunks().enumerate() {
        // Double-byte encodings often make a sound two-byte character by chance, between bad bytes.
        let is_short = |c: char| c.len_utf8() == 2;
        let mut text = chunk.valid();
        if number > 0 {
            text = text.strip_prefix(is_short).unwrap_or(text);
        }
        if !chunk.invalid().is_empty() {
            text = text.strip_suffix(is_short).unwrap_or(text);
        }
        good += text.bytes().filter(|byte| !byte.is_ascii()).count();
        bad += chunk.invalid().len();
    }
    good >= bad
}
