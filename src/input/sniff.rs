//! What the first bytes of a stream show it to be: UTF-16, other text, or not text.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::guess::is_mostly_utf8;

/// How many bytes are judged.
pub const HEAD: usize = 8 << 10;

/// Files that people take for text, by offset and signature, with what to do about each. A `#`
/// stands for a digit.
const FORMATS: [(usize, &[u8], &str); 10] = [
    (0, b"\x89PATFOR\n", "a patforest file, not text; check the order of the arguments"),
    (0, b"PK\x03\x04", "a zip archive or an office document; unpack it, or save it as text"),
    (0, b"\xD0\xCF\x11\xE0\xA1\xB1", "an office document; save it as text or CSV"),
    (0, b"%PDF-1.", "a PDF file; extract its text first"),
    (0, b"\xFD7zXZ\0", "compressed with xz; pipe it through `xz -dc`"),
    (0, b"BZh#1AY&SY", "compressed with bzip2; pipe it through `bzip2 -dc`"),
    (257, b"ustar\0", "a tar archive; unpack it first"),
    (257, b"ustar  \0", "a tar archive; unpack it first"),
    (0, b"\xFF\xFE\0\0", "UTF-32; save it as UTF-8"),
    (0, b"\0\0\xFE\xFF", "UTF-32; save it as UTF-8"),
];

/// What `head` starts, if it is a well-known format that cannot be read.
pub fn foreign_format(head: &[u8]) -> Option<&'static str> {
    let has = |offset: usize, signature: &[u8]| {
        let fits = |(byte, &wanted): (&u8, &u8)| {
            *byte == wanted || wanted == b'#' && byte.is_ascii_digit()
        };
        head.get(offset..offset + signature.len())
            .is_some_and(|at| at.iter().zip(signature).all(fits))
    };
    FORMATS.iter().find(|(offset, signature, _)| has(*offset, signature)).map(|format| format.2)
}

/// Whether `head` is whole lines of clean UTF-8, so that more of it would show nothing new.
pub fn is_plain(head: &[u8]) -> bool {
    head.ends_with(b"\n") && controls(head) == 0 && Encoding::utf8_valid_up_to(head) == head.len()
}

/// Whether `head` is text in no encoding that extends ASCII.
pub fn is_binary(head: &[u8]) -> bool {
    let controls = controls(head);
    controls > 1 && controls * 32 > head.len() && !is_mostly_utf8(head)
}

/// The byte order of `head`, if it is UTF-16 without a byte-order mark.
pub fn utf16(head: &[u8]) -> Option<&'static Encoding> {
    // An odd byte is excused only where there is plenty else to judge by.
    if head.len() < 4 || head.len() % 2 == 1 && head.len() < 64 || controls(head) == 0 {
        return None;
    }
    let pairs = head.as_chunks::<2>().0;
    let score = |unit: fn([u8; 2]) -> u16| {
        utf16_score(&pairs.iter().map(|&pair| unit(pair)).collect::<Vec<_>>(), head)
    };
    let (little, big) = (score(u16::from_le_bytes), score(u16::from_be_bytes));
    little.max(big).map(|_| if little >= big { UTF_16LE } else { UTF_16BE })
}

/// How much `units` look like text, if they do and `bytes`, the same data, look less so.
fn utf16_score(units: &[u16], bytes: &[u8]) -> Option<usize> {
    let count = |test: fn(u16) -> bool| units.iter().filter(|&&unit| test(unit)).count();
    // The first or last unit may be half of a pair that the head cuts.
    let unpaired = char::decode_utf16(units.iter().copied()).filter(Result::is_err).count();
    let odd = unpaired.saturating_sub(1) + count(|unit| u8::try_from(unit).is_ok_and(is_control));
    let usual = count(is_usual);
    if odd * 200 > units.len() || usual * 10 < units.len() * 9 {
        return None;
    }
    // Any two ASCII letters make a Han character, so Han needs more evidence than alphabets do.
    let alphabetic = count(|unit| matches!(unit >> 8, 0..=6 | 0x0E));
    let line_ends = count(|unit| unit == 0x0A);
    let line_feeds = bytes.iter().filter(|&&byte| byte == b'\n').count();
    let has_lines = line_ends * 2 > line_feeds && (line_ends > 1 || units.ends_with(&[0x0A]));
    let is_dense = controls(bytes) * 50 > units.len();
    // Only a word or two of Han is also UTF-8 by chance; more is UTF-8 that has a NUL in it.
    let is_han =
        if is_mostly_utf8(bytes) { has_lines && units.len() <= 8 } else { has_lines || is_dense };
    (alphabetic * 2 > units.len() || is_han).then_some(usual + alphabetic)
}

/// Whether `unit` is in a block that everyday text draws on.
fn is_usual(unit: u16) -> bool {
    matches!(unit,
        0..=0x06FF | 0x0900..=0x0EFF | 0x1E00..=0x27BF | 0x3000..=0x30FF | 0x4E00..=0x9FFF
        | 0xAC00..=0xDFFF | 0xFE00..=0xFFEF)
}

/// Whether `byte` is a control character that text has no use for.
fn is_control(byte: u8) -> bool {
    byte < 0x20 && !matches!(byte, 0x08..=0x0D | 0x1B)
}

fn controls(bytes: &[u8]) -> usize {
    // Sums of a byte's width are what the compiler vectorises well.
    let sum = |block: &[u8]| block.iter().map(|&byte| u8::from(is_control(byte))).sum::<u8>();
    bytes.chunks(128).map(|block| usize::from(sum(block))).sum()
}
