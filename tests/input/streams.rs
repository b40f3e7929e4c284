//! Results do not depend on where reads end, nothing waits on a live pipe, and limits hold.

use std::io::{self, Read, Write};
use std::os::fd::AsRawFd;

use fastrand::Rng;
use patforest::input::{Documents, InputOptions, Source};
use patforest::{Error, ErrorKind};

use crate::{all_documents, all_lines, encode, source};

/// Gives its bytes a few at a time.
struct Trickle(io::Cursor<Vec<u8>>, Rng);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.1.usize(1..8).min(buffer.len());
        self.0.read(&mut buffer[..length])
    }
}

fn trickle(
    bytes: impl Into<Vec<u8>>,
    seed: u64,
    options: &InputOptions,
) -> patforest::Result<Source> {
    Source::from_reader("in", Trickle(io::Cursor::new(bytes.into()), Rng::with_seed(seed)), options)
}

fn random_text(random: &mut Rng, pieces: &[&str]) -> String {
    (0..random.usize(..60)).map(|_| pieces[random.usize(..pieces.len())]).collect()
}

#[test]
fn text_and_lines_match_a_naive_reader() {
    let pieces = ["a", "aaaaaaaaaaaaaaaaaaaa", "山", "😀", "\0", "\r", "\n", "\r\n", " "];
    for seed in 0..400 {
        let text = format!("one\n{}", random_text(&mut Rng::with_seed(seed), &pieces));
        let clean = text.replace("\r\n", "\n").replace('\r', "\n");
        let lines: Vec<_> = (1..).zip(clean.lines().map(String::from)).collect();
        for bytes in [text.clone().into(), encode(&format!("\u{FEFF}{text}"), "utf-16be")] {
            let open = || trickle(bytes.clone(), seed, &InputOptions::new()).unwrap();
            assert_eq!(io::read_to_string(open()).unwrap(), clean);
            assert_eq!(all_lines(open().lines()).unwrap(), lines);
            let filled: Vec<_> = lines.iter().filter(|line| !line.1.is_empty()).cloned().collect();
            assert_eq!(all_lines(open().queries()).unwrap(), filled);
            let (mut blocks, mut seen) = (open().lines(), Vec::new());
            while let Some(block) = blocks.next_block().unwrap() {
                assert!(block.text.ends_with('\n'));
                seen.extend((block.number..).zip(block.text.lines().map(String::from)));
            }
            assert_eq!(seen, lines);
        }
    }
}

#[test]
fn records_read_back_as_they_were_written() {
    let pieces = ["a", "山", "😀", "\n", "\"", ",", "\t", ";", "\\", " ", "]", "}"];
    let options = InputOptions::new().id_field("id");
    for seed in 0..200 {
        let mut random = Rng::with_seed(seed);
        let texts: Vec<_> = (0..4).map(|_| random_text(&mut random, &pieces)).collect();
        let rows = || texts.iter().enumerate();
        let expected: Vec<_> = rows().map(|(id, text)| format!("{id}={text}")).collect();
        let values: Vec<_> = rows()
            .map(|(id, text)| serde_json::json!({"id": id, "x": -1.5e30, "text": text}))
            .collect();
        let table = |delimiter| {
            let row = |(id, text): (_, &String)| {
                format!("{id}{delimiter}\"{}\"\n", text.replace('"', "\"\""))
            };
            format!("id{delimiter}text\n{}", rows().map(row).collect::<String>())
        };
        let files = [
            values.iter().map(|value| format!("{value}\n")).collect(),
            values.iter().map(|value| format!("{value:#}\n")).collect(),
            serde_json::to_string_pretty(&values).unwrap(),
            table(','),
            table(';'),
            table('\t'),
        ];
        for file in files {
            let documents =
                Documents::from_source(trickle(file, seed, &options).unwrap(), &options);
            assert_eq!(all_documents(documents).unwrap(), expected);
        }
    }
}

#[test]
fn any_text_is_a_table_or_an_error_that_names_its_line() {
    let pieces = ["a", "山", "1", "000", ".", "e", "-", "\n", "\n", "\"", ",", "\t", ";", " ", "#"];
    let more = ["word", "count", "text", "{", "}", "[", "]", ":", "\u{A0}", "\u{FEFF}", "typo"];
    let pieces = [&pieces[..], &more].concat();
    for seed in 0..3000 {
        let text = random_text(&mut Rng::with_seed(seed), &pieces);
        let errors = [
            source(&text).words().find_map(Result::err),
            source(&text).pairs().find_map(Result::err),
            source(&text).rows().find_map(Result::err),
            crate::documents(&text, &InputOptions::new().field("1").skip_bad(true)).err(),
        ];
        for error in errors.into_iter().flatten() {
            let last = text.split('\n').count() as u64;
            assert!(error.line().is_some_and(|line| line <= last), "{text:?}: {error}");
        }
    }
}

#[test]
fn a_line_comes_while_its_pipe_is_still_open() {
    let (reader, mut writer) = io::pipe().unwrap();
    writer.write_all(b"a\n").unwrap();
    let mut lines = Source::open(format!("/dev/fd/{}", reader.as_raw_fd())).unwrap().lines();
    assert_eq!(lines.next_line().unwrap().unwrap().text, "a");
    let sent: [(&[u8], _); 3] =
        [(b"caf\xE9\n", "café"), ("山水\n".as_bytes(), "山水"), (b"b\r", "b")];
    for (bytes, text) in sent {
        assert!(!lines.is_ready());
        writer.write_all(bytes).unwrap();
        assert_eq!(lines.next_line().unwrap().unwrap().text, text);
    }
}

#[test]
fn a_line_that_never_ends_is_refused() {
    let endless = |start: &'static str| {
        let reader = start.as_bytes().chain(io::repeat(b'a'));
        Source::from_reader("in", reader, &InputOptions::new()).unwrap()
    };
    let records = Documents::from_source(endless("\n{\"a\":\""), &InputOptions::new().field("a"));
    let errors = [
        (all_lines(endless("ok\n").queries()).unwrap_err(), "line is past the limit of 1 MiB"),
        (endless("ok\n").words().find_map(Result::err).unwrap(), "line is past the limit of 1 MiB"),
        (all_lines(endless("ok\n").lines()).unwrap_err(), "line is past the limit of 256 MiB"),
        (all_documents(records).unwrap_err(), "record is past the limit of 256 MiB"),
    ];
    for (error, limit) in errors {
        assert_eq!(error.kind(), ErrorKind::TooLarge);
        assert_eq!(error.to_string(), format!("in: line 2: the {limit}"));
    }
    assert_eq!(all_lines(source("a".repeat(1 << 20)).queries()).unwrap()[0].1.len(), 1 << 20);
}

#[test]
fn an_error_from_read_wraps_ours() {
    let mut packed = crate::gzip("text\n".repeat(100_000).as_bytes());
    packed.truncate(packed.len() - 1);
    let error = io::read_to_string(source(packed)).unwrap_err().downcast::<Error>().unwrap();
    assert_eq!(error.path(), Some("in".as_ref()));
}
