//! The names of character encodings.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// A character encoding: any of the [Encoding Standard](https://encoding.spec.whatwg.org/), parsed
/// from one of its labels or from the name of its Windows code page.
///
/// ```
/// let encoding: patforest::input::Encoding = "cp932".parse()?;
/// assert_eq!(encoding.to_string(), "Shift_JIS");
/// # Ok::<(), patforest::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let bare = name.trim().to_ascii_lowercase().replace(['-', '_', ' '], "");
        let label = match bare.as_str() {
            "utf8" | "utf8sig" | "utf8bom" => "utf-8",
            "utf16" | "utf16le" => "utf-16le",
            "utf16be" => "utf-16be",
            "cp936" | "euccn" => "gbk",
            "cp950" | "big5hkscs" => "big5",
            "cp932" | "shiftjis" => "shift_jis",
            "cp949" | "euckr" | "uhc" => "euc-kr",
            "eucjp" => "euc-jp",
            "macroman" => "macintosh",
            other => other,
        };
        let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        let found = find(name).or_else(|| find(label)).or_else(|| find(&name.replace('_', "-")));
        found.map(Self).ok_or_else(|| {
            Error::invalid(format_args!(
                "`{name}` is not a known encoding; the usual ones are utf-8, utf-16le, utf-16be, \
                 gbk, gb18030, big5, shift_jis, euc-kr and windows-1252"
            ))
        })
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name())
    }
}

pub fn is_utf16(encoding: &'static encoding_rs::Encoding) -> bool {
    encoding == encoding_rs::UTF_16LE || encoding == encoding_rs::UTF_16BE
}
