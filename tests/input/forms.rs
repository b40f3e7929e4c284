//! Every form that a file may be saved in, through every reader.

use patforest::input::{InputOptions, Split};

use crate::{all_lines, documents, encode, gzip, source, zstd};

const MIXED: [&str; 3] = ["café", "山水", "owl😀"];
const SIMPLIFIED: [&str; 3] = ["我们的国家", "经济发展", "这个问题"];
const FOUR_BYTE: [&str; 3] = ["我们的国家", "经济发展😀", "这个问题𠀀"];
const TRADITIONAL: [&str; 3] = ["我們的國家", "經濟發展", "這個問題"];
const JAPANESE: [&str; 3] = ["さくらの花", "日本語の表", "ソフトです"];
const KOREAN: [&str; 3] = ["대한민국", "안녕하세요", "감사합니다"];
const WESTERN: [&str; 3] = ["café", "l’œuvre", "größer"];

/// Writes `words` in each reader's format, saves that with `save`, and reads it back.
fn check(words: [&str; 3], save: impl Fn(&str) -> Vec<u8>) {
    let file = |head: &str, line: &str| {
        save(&(head.to_owned() + &words.map(|word| line.replace('@', word)).concat()))
    };
    let named =
        |first: usize| (0..3).map(|at| format!("in:{}={}", first + at, words[at])).collect();
    let read = |bytes, options: InputOptions| documents(bytes, &options).unwrap();
    let (list, new) = (file("", "@\n"), InputOptions::new);

    assert_eq!(read(list.clone(), new())[0].trim_end(), format!("in={}", words.join("\n")));
    let lines: Vec<String> = named(1);
    assert_eq!(read(list.clone(), new().split(Split::Line)), lines);
    assert_eq!(read(file("", "{\"text\": \"@\"}\n"), new().field("text")), lines);
    assert_eq!(read(file("n,text\n", "1,\"@\"\n"), new().field("text")), named(2));

    let numbered: Vec<_> = (1..).zip(words.map(String::from)).collect();
    assert_eq!(all_lines(source(&list).lines()).unwrap()[..3], numbered);
    assert_eq!(all_lines(source(&list).queries()).unwrap(), numbered);

    let counted = source(file("", "@ 5\n")).words().map(Result::unwrap);
    let counted: Vec<_> = counted.map(|word| (word.text, word.count)).collect();
    assert_eq!(counted, words.map(|word| (word.to_owned(), Some(5))));
    let pairs: Vec<_> =
        source(file("", "x\t@\n")).pairs().map(|pair| pair.unwrap().right).collect();
    assert_eq!(pairs, words);
    let rows = source(file("", "@\t0.5\n")).rows().map(Result::unwrap);
    let rows: Vec<_> = rows.map(|row| (row.fields.concat(), row.number)).collect();
    assert_eq!(rows, words.map(|word| (word.to_owned(), 0.5)));
}

fn in_halves(text: &str, pack: fn(&[u8]) -> Vec<u8>) -> Vec<u8> {
    let (first, second) = text.as_bytes().split_at(text.len() / 2);
    [pack(first), pack(second)].concat()
}

macro_rules! forms {
    ($($name:ident: $words:expr, $save:expr;)*) => {$(
        #[test]
        fn $name() {
            check($words, $save);
        }
    )*};
}

forms! {
    utf8: MIXED, |text| text.into();
    utf8_with_bom: MIXED, |text| format!("\u{FEFF}{text}").into();
    utf16le_with_bom: MIXED, |text| encode(&format!("\u{FEFF}{text}"), "utf-16le");
    utf16be_with_bom: MIXED, |text| encode(&format!("\u{FEFF}{text}"), "utf-16be");
    utf16le: MIXED, |text| encode(text, "utf-16le");
    utf16be: MIXED, |text| encode(text, "utf-16be");
    utf16le_of_han: SIMPLIFIED, |text| encode(text, "utf-16le");
    utf16be_of_hangul: KOREAN, |text| encode(text, "utf-16be");
    gbk: SIMPLIFIED, |text| encode(text, "gbk");
    gb18030: FOUR_BYTE, |text| encode(text, "gb18030");
    big5: TRADITIONAL, |text| encode(text, "big5");
    shift_jis: JAPANESE, |text| encode(text, "shift_jis");
    euc_kr: KOREAN, |text| encode(text, "euc-kr");
    windows_1252: WESTERN, |text| encode(text, "windows-1252");
    crlf: MIXED, |text| text.replace('\n', "\r\n").into();
    cr: MIXED, |text| text.replace('\n', "\r").into();
    no_final_newline: MIXED, |text| text.trim_end().into();
    blank_lines_at_the_end: MIXED, |text| format!("{text}\n\n").into();
    gzipped: MIXED, |text| gzip(text.as_bytes());
    gzip_concatenated: MIXED, |text| in_halves(text, gzip);
    gzip_padded: MIXED, |text| in_halves(text, |half| [gzip(half), vec![0; 70_000]].concat());
    zstd_compressed: MIXED, |text| zstd(text.as_bytes());
    zstd_concatenated: MIXED, |text| in_halves(text, zstd);
    gzip_of_gbk_with_crlf: SIMPLIFIED, |text| gzip(&encode(&text.replace('\n', "\r\n"), "gbk"));
}
