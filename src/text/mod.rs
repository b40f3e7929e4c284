//! What a character is, which ones make words, and where a word may start.

mod word_chars;

/// Whether `byte` continues a UTF-8 character.
#[inline]
pub fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The character that `bytes` start with, if they start with one.
#[inline]
pub fn first_char(bytes: &[u8]) -> Option<char> {
    match *bytes.first()? {
        ascii @ 0..0x80 => Some(char::from(ascii)),
        lead => str::from_utf8(bytes.get(..lead.leading_ones() as usize)?).ok()?.chars().next(),
    }
}

/// The character that `bytes` end with, if they end with one.
#[inline]
pub fn last_char(bytes: &[u8]) -> Option<char> {
    let length = 1 + bytes.iter().rev().take(4).position(|&byte| !is_continuation(byte))?;
    first_char(&bytes[bytes.len() - length..]).filter(|c| c.len_utf8() == length)
}

/// Whether `c` is a letter, a digit, a combining mark or the underscore.
#[inline]
pub fn is_word_char(c: char) -> bool {
    match c {
        ..'\u{80}' => c.is_ascii_alphanumeric() || c == '_',
        '\u{4E00}'..='\u{9FFF}' => true,
        _ => word_chars::EDGES.partition_point(|&edge| edge <= u32::from(c)) % 2 == 1,
    }
}

/// Whether `c` is of a script written without spaces: Han, kana, Thai, Lao, Myanmar or Khmer.
#[inline]
pub fn is_unspaced(c: char) -> bool {
    matches!(c,
        '\u{0E00}'..='\u{0EFF}' | '\u{1000}'..='\u{109F}' | '\u{1780}'..='\u{17FF}'
        | '\u{3005}'..='\u{3007}' | '\u{3041}'..='\u{30FA}' | '\u{30FC}'..='\u{30FF}'
        | '\u{31F0}'..='\u{31FF}' | '\u{3400}'..='\u{4DBF}' | '\u{4E00}'..='\u{9FFF}'
        | '\u{F900}'..='\u{FAFF}' | '\u{FF66}'..='\u{FF9F}' | '\u{20000}'..='\u{3FFFF}')
}

/// Whether two neighbours are surely of one word. In an unspaced script no two are, since any
/// character may start a word.
#[inline]
pub fn joins(before: char, after: char) -> bool {
    is_word_char(before) && is_word_char(after) && !is_unspaced(before) && !is_unspaced(after)
}

/// Whether a word may start at `c`, which follows `before` or starts its document.
#[inline]
pub fn starts_word(before: Option<char>, c: char) -> bool {
    is_word_char(c) && !before.is_some_and(|before| joins(before, c))
}

/// The maximal runs of word characters in `text`, each with its byte offset. A run of an unspaced
/// script stays whole, so that text which was segmented with spaces keeps its words.
pub fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split(|c| !is_word_char(c))
        .filter(|word| !word.is_empty())
        .map(move |word| (word.as_ptr().addr() - text.as_ptr().addr(), word))
}

/// How many bytes `a` and `b` share at their start.
#[inline]
pub fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let mut shared = 0;
    for (a, b) in a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0) {
        let difference = u64::from_le_bytes(*a) ^ u64::from_le_bytes(*b);
        if difference != 0 {
            return shared + difference.trailing_zeros() as usize / 8;
        }
        shared += 8;
    }
    shared + a[shared..].iter().zip(&b[shared..]).take_while(|(a, b)| a == b).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edge_characters_are_whole_or_absent() {
        assert_eq!(first_char("😀a".as_bytes()), Some('😀'));
        assert_eq!(last_char("a山".as_bytes()), Some('山'));
        for broken in [&b""[..], b"\xFF", b"\x80", b"\xE5\xB1"] {
            assert_eq!((first_char(broken), last_char(broken)), (None, None));
        }
        assert_eq!(last_char(b"a\x80"), None);
    }

    #[test]
    fn word_characters_are_letters_numbers_and_marks() {
        // These blocks are full, so no version of Unicode changes them.
        for c in '\0'..='\u{36F}' {
            assert_eq!(is_word_char(c), c.is_alphanumeric() || c == '_' || c >= '\u{300}', "{c:?}");
        }
        assert!("さ한٣𠀀".chars().all(is_word_char) && !"。😀\u{10FFFF}".chars().any(is_word_char));
    }

    #[test]
    fn words_keep_marks_and_runs_of_han() {
        let found: Vec<_> = words("cafe\u{301}, 山水 x_1").collect();
        assert_eq!(found, [(0, "cafe\u{301}"), (8, "山水"), (15, "x_1")]);
        assert!(starts_word(Some('山'), '水') && !starts_word(Some('a'), 'b'));
    }
}
