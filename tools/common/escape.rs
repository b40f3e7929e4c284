//! Users' text stays text: it cannot drive a terminal, split a row or end a JSON string.

/// `text` with everything that a terminal would act on written out, as in `\t` and `\x1b`.
pub fn terminal(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\t' | '\n' | '\r' => shown.extend(c.escape_default()),
            '\0'..='\x1f' | '\x7f' => shown.push_str(&format!("\\x{:02x}", u32::from(c))),
            // C1 controls, line separators, and the marks that reorder the rest of a line.
            '\u{80}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                shown.extend(c.escape_unicode());
            }
            _ => shown.push(c),
        }
    }
    shown
}

/// Like [`terminal`] for a whole document, which keeps its lines and tabs.
pub fn terminal_document(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for piece in text.split_inclusive(['\n', '\t']) {
        let body = piece.trim_end_matches(['\n', '\t']);
        shown.push_str(&terminal(body));
        shown.push_str(&piece[body.len()..]);
    }
    shown
}

/// Appends `text` as one field of a tab-separated line. The backslash is escaped too, so that the
/// text can be recovered.
#[inline]
pub fn tsv(out: &mut Vec<u8>, text: &str) {
    let is_special = |byte| matches!(byte, b'\t' | b'\n' | b'\r' | b'\\');
    // Without an early exit the test is vectorised, and most fields pass it.
    if !text.bytes().fold(false, |any, byte| any | is_special(byte)) {
        return out.extend_from_slice(text.as_bytes());
    }
    let mut rest = text.as_bytes();
    while let Some(at) = rest.iter().position(|&byte| is_special(byte)) {
        out.extend_from_slice(&rest[..at]);
        out.extend(rest[at].escape_ascii());
        rest = &rest[at + 1..];
    }
    out.extend_from_slice(rest);
}

/// Appends `text` as a JSON string, quotes included.
pub fn json(out: &mut Vec<u8>, text: &str) {
    // JSON allows DEL, C1 controls and line separators, but terminals and line readers act on them.
    let is_active = |c| matches!(c, '\x7f'..='\u{9f}' | '\u{2028}' | '\u{2029}');
    let start = out.len();
    serde_json::to_writer(&mut *out, text).expect("a vector takes any write");
    if text.contains(is_active) {
        for c in String::from_utf8_lossy(&out.split_off(start)).chars() {
            match is_active(c) {
                true => out.extend(format!("\\u{:04x}", u32::from(c)).bytes()),
                false => out.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOSTILE: &str = "a\tb\n\\\x1b[2J\u{9b}\u{202e}\"山\0";

    #[test]
    fn a_terminal_gets_no_control_character() {
        assert_eq!(terminal(HOSTILE), r#"a\tb\n\\x1b[2J\u{9b}\u{202e}"山\x00"#);
        assert_eq!(terminal_document("a\tb\n\n\x07\r"), "a\tb\n\n\\x07\\r");
    }

    #[test]
    fn a_field_stays_one_field() {
        let mut out = Vec::new();
        tsv(&mut out, "a\tb\r\n\\n山");
        assert_eq!(out, r"a\tb\r\n\\n山".as_bytes());
    }

    #[test]
    fn json_reads_back_and_holds_no_control_character() {
        let mut out = Vec::new();
        json(&mut out, HOSTILE);
        assert_eq!(serde_json::from_slice::<String>(&out).unwrap(), HOSTILE);
        assert!(!String::from_utf8(out).unwrap().contains(char::is_control));
    }
}
