//! Detection where it is hard, and what is said about it.

use std::io::Cursor;

use patforest::ErrorKind;
use patforest::input::{Encoding, InputOptions, NoticeKind, Source};

use crate::{Heard, encode, gzip, source, source_with, zstd};

const CHINESE: &str = "我们在这个问题上的看法是一致的。\n";

fn read(bytes: impl AsRef<[u8]>) -> (String, Vec<NoticeKind>) {
    let heard = Heard::default();
    let text = source_with(bytes, &heard.options()).read_all().unwrap();
    (text, heard.kinds())
}

fn named(label: &str) -> NoticeKind {
    NoticeKind::Encoding(label.parse().unwrap())
}

fn ascii(megabytes: usize) -> String {
    "plain old text.\n".repeat(megabytes << 16)
}

#[test]
fn only_a_detected_encoding_is_named() {
    assert_eq!(read(encode(CHINESE, "gbk")), (CHINESE.into(), vec![named("gbk")]));
    assert_eq!(read(encode(CHINESE, "utf-16be")), (CHINESE.into(), vec![named("utf-16be")]));
    assert_eq!(read(CHINESE), (CHINESE.into(), vec![]));
}

#[test]
fn a_word_or_two_is_enough() {
    let words = [
        ("中文", "gbk"),
        ("問題", "big5"),
        ("さくら", "shift_jis"),
        ("Не удалось", "windows-1251"),
        ("ソフト", "shift_jis"),
        ("It was held at 25°C for an hour.\nGrains of 10µm were then filtered.", "windows-1252"),
        ("«été»", "windows-1252"),
    ];
    for (word, label) in words {
        assert_eq!(read(encode(word, label)).0, word);
    }
}

#[test]
fn a_forced_encoding_yields_only_to_a_byte_order_mark() {
    let heard = Heard::default();
    let options = heard.options().encoding("latin1".parse().unwrap());
    assert_eq!(source_with("é", &options).read_all().unwrap(), "Ã©");
    assert_eq!(source_with("\u{FEFF}é", &options).read_all().unwrap(), "é");
    assert_eq!(heard.kinds(), []);
}

#[test]
fn encodings_go_by_their_usual_names() {
    let names = "UTF8=UTF-8 utf_16_be=UTF-16BE cp936=GBK Big5-HKSCS=Big5 Shift-JIS=Shift_JIS \
                 sjis=Shift_JIS euc_kr=EUC-KR cp1252=windows-1252 latin-1=windows-1252";
    for (label, name) in names.split(' ').filter_map(|pair| pair.split_once('=')) {
        assert_eq!(label.parse::<Encoding>().unwrap().to_string(), name);
    }
    assert!("klingon".parse::<Encoding>().unwrap_err().to_string().contains("gb18030"));
}

#[test]
fn big5_has_the_hong_kong_supplement() {
    let (before, after) = ("這個問題是我們香港人", "，大家都要知道。\n");
    let bytes = [encode(before, "big5"), b"\x9D\xEF".into(), encode(after, "big5")].concat();
    assert_eq!(read(bytes), (format!("{before}嘅{after}"), vec![named("big5")]));
}

#[test]
fn a_few_bad_bytes_leave_utf8_as_it_is_and_are_counted() {
    let heard = Heard::default();
    let bytes = [b"ok\r\n\xFF", CHINESE.as_bytes(), b"\xE5\xB1"].concat();
    let text = source_with(bytes, &heard.options()).read_all().unwrap();
    assert_eq!(text, format!("ok\n\u{FFFD}{CHINESE}\u{FFFD}"));
    assert_eq!(heard.kinds(), [NoticeKind::BadBytes(3)]);
    assert!(heard.text().contains("line 2"), "{}", heard.text());
    assert_eq!(read(b"caf\xC3\xA9 \x92").0, "café \u{FFFD}");
}

#[test]
fn an_ascii_start_decides_nothing() {
    for (tail, label) in [(CHINESE, "gbk"), ("it’s\n", "windows-1252")] {
        let text = ascii(5) + tail;
        assert!(read(encode(&text, label)) == (text, vec![named(label)]), "{label}");
    }
}

#[test]
fn a_stray_byte_does_not_decide_what_comes_megabytes_later() {
    for gap in [1, 5] {
        let (text, _) = read([b"\xA0\n", ascii(gap).as_bytes(), CHINESE.as_bytes()].concat());
        assert!(text.ends_with(CHINESE), "after {gap} MiB");
    }
}

#[test]
fn a_start_that_is_utf8_by_chance_decides_nothing() {
    assert_eq!(str::from_utf8(&encode("山水", "gbk")), Ok("ɽˮ"));
    for padding in [0, (64 << 10) - 5] {
        let text = format!("{}\n山水{CHINESE}", "a".repeat(padding));
        assert!(read(encode(&text, "gbk")).0 == text, "after {padding} bytes");
    }
    let text = format!("山水\n{}{CHINESE}", ascii(1));
    assert!(read(encode(&text, "gbk")).0 == text);
}

#[test]
fn nul_is_a_character() {
    let line = "A fox ran in the forests of the north.\0\n";
    for text in
        [line, "ab\0ab", "ab\0ab\n", "\0", "\0\0\0\0", "one\0two\0six\0", "山\0水\0", "a\0b"]
    {
        assert_eq!(read(text), (text.into(), vec![]), "{text:?}");
    }
}

#[test]
fn utf16_needs_no_ascii() {
    for text in ["привет", "山水\n", CHINESE.trim_end(), "さくらの花が咲きました。"]
    {
        for label in ["utf-16le", "utf-16be"] {
            assert_eq!(read(encode(text, label)).0, text, "{label}");
        }
    }
}

#[test]
fn empty_input_is_empty_text() {
    for bytes in [vec![], "\u{FEFF}".into(), b"\xFF\xFE".into(), gzip(b""), zstd(b"")] {
        assert_eq!(source(bytes).next_chunk().unwrap(), None);
    }
}

#[test]
fn what_is_not_text_is_refused_by_name() {
    let mut random = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = (0..4096).map(|_| random.u8(..)).collect();
    let cases = [(&noise[..], "--encoding"), (b"PK\x03\x04ab", "zip"), (b"\xFD7zXZ\0", "xz -dc")];
    for (bytes, advice) in cases {
        let opened = Source::from_reader("in", Cursor::new(bytes.to_vec()), &InputOptions::new());
        let error = opened.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Invalid);
        assert!(error.to_string().contains(advice), "{error}");
    }
}

#[test]
fn compressed_data_that_is_cut_short_is_an_error() {
    for (pack, name) in [(gzip as fn(&[u8]) -> Vec<u8>, "gzip"), (zstd, "zstd")] {
        let packed = pack(CHINESE.repeat(20).as_bytes());
        for length in 4..packed.len() {
            let cut = Cursor::new(packed[..length].to_vec());
            let read = Source::from_reader("in", cut, &InputOptions::new());
            let error = read.and_then(|mut source| source.read_all()).unwrap_err().to_string();
            assert!(error.starts_with("in: ") && error.contains(name), "{error}");
        }
    }
}

#[test]
fn bzip2_is_known_by_its_whole_signature() {
    let error = Source::from_reader("in", &b"BZh91AY&SY"[..], &InputOptions::new()).unwrap_err();
    assert!(error.to_string().contains("bzip2"), "{error}");
    assert_eq!(read("pay\n1AY&SY").0, "pay\n1AY&SY");
}
