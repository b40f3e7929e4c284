//! Text as other systems and editors save it. The tests of trees use this too.

pub fn forms(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    vec![
        text.into(),
        text.trim_end_matches('\n').replace('\n', "\r").into(),
        text.replace('ê', "e\u{302}").into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.into(),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
        zstd::encode_all(text.as_bytes(), 1).unwrap(),
    ]
}
