//! The input layer, through its public interface.

#![cfg(feature = "input")]

mod encodings;
mod folders;
mod forms;
mod records;
mod streams;
mod tables;

use std::io::{Cursor, Write};
use std::sync::{Arc, Mutex};

use patforest::Result;
use patforest::input::{Documents, InputOptions, Lines, Notice, NoticeKind, Source};

/// The notices that some options were given.
#[derive(Clone, Default)]
struct Heard(Arc<Mutex<Vec<Notice>>>);

impl Heard {
    fn options(&self) -> InputOptions {
        let heard = self.clone();
        InputOptions::new().on_notice(move |notice| heard.0.lock().unwrap().push(notice))
    }

    fn kinds(&self) -> Vec<NoticeKind> {
        self.0.lock().unwrap().iter().map(|notice| notice.kind).collect()
    }

    fn text(&self) -> String {
        self.0.lock().unwrap().iter().map(|notice| format!("{notice}\n")).collect()
    }
}

fn source_with(bytes: impl AsRef<[u8]>, options: &InputOptions) -> Source {
    Source::from_reader("in", Cursor::new(bytes.as_ref().to_vec()), options).unwrap()
}

fn source(bytes: impl AsRef<[u8]>) -> Source {
    source_with(bytes, &InputOptions::new())
}

fn all_lines(mut lines: Lines) -> Result<Vec<(u64, String)>> {
    let mut all = Vec::new();
    while let Some(line) = lines.next_line()? {
        all.push((line.number, line.text.to_owned()));
    }
    Ok(all)
}

/// Each document as `name=text`.
fn all_documents(mut documents: Documents) -> Result<Vec<String>> {
    let mut all = Vec::new();
    while let Some(mut document) = documents.next_document()? {
        all.push(format!("{}={}", document.name(), document.read_all()?));
    }
    Ok(all)
}

fn documents(bytes: impl AsRef<[u8]>, options: &InputOptions) -> Result<Vec<String>> {
    all_documents(Documents::from_source(source_with(bytes, options), options))
}

fn encode(text: &str, label: &str) -> Vec<u8> {
    match label {
        "utf-16le" => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "utf-16be" => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => {
            let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
            let (bytes, _, is_lossy) = encoding.encode(text);
            assert!(!is_lossy, "{label} cannot hold {text}");
            bytes.into_owned()
        }
    }
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zstd(bytes: &[u8]) -> Vec<u8> {
    zstd::encode_all(bytes, 1).unwrap()
}
