//! Walking folders.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::sync::{Arc, Mutex};

use patforest::input::{Documents, InputOptions, NoticeKind, Source, Sources, Split};
use tempfile::TempDir;

use crate::{Heard, all_documents, encode, gzip};

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

fn walk(folder: &Path, options: &InputOptions) -> Vec<String> {
    let all = all_documents(Documents::new([folder], options)).unwrap();
    all.iter().map(|document| document[folder.as_os_str().len() + 1..].to_owned()).collect()
}

#[test]
fn hidden_ignored_and_empty_files_are_read_in_order() {
    let folder = folder(&[("b c.txt", b"1"), ("a/z", b"2"), (".gitignore", b"*"), ("-", b"")]);
    let found = walk(folder.path(), &InputOptions::new());
    assert_eq!(found, ["-=", ".gitignore=*", "a/z=2", "b c.txt=1"]);
}

#[test]
fn each_file_has_its_own_encoding_and_compression() {
    let (wide, packed) = (encode("wide\r\n", "utf-16le"), gzip(b"caf\xE9"));
    let folder = folder(&[("a", &wide), ("b", &packed)]);
    assert_eq!(walk(folder.path(), &InputOptions::new()), ["a=wide\n", "b=café"]);
}

#[test]
fn whatever_is_left_out_is_told() {
    let folder = folder(&[
        (".git/HEAD", b"ref"),
        (".out.pat.pat-draft", b""),
        ("a.o", b"\x7FELF\x02\x01\x01\0\0\0"),
        ("b.gz", &gzip(&[0; 100])),
        ("kept", b"1"),
        ("out.pat", b"text"),
        ("sub/out.pat", b"2"),
    ]);
    let at = |name| folder.path().join(name);
    for (target, link) in [(".", "loop"), ("nowhere", "broken"), ("kept", "link")] {
        symlink(target, at(link)).unwrap();
    }
    rustix::fs::mkfifoat(rustix::fs::CWD, at("pipe"), rustix::fs::Mode::RUSR).unwrap();
    let heard = Heard::default();
    let found = walk(folder.path(), &heard.options().exclude(at("out.pat")));
    assert_eq!(found, ["kept=1", "link=1", "sub/out.pat=2"]);
    assert_eq!(heard.kinds(), [NoticeKind::SkippedFile; 8]);
    assert!(heard.text().contains("a.o: skipped: a binary file"));
}

#[test]
fn a_file_that_is_named_is_read_though_it_has_nul() {
    let folder = folder(&[("a", b"ab\0ab")]);
    let mut sources = Sources::new([folder.path().join("a")], &InputOptions::new());
    assert_eq!(sources.next().unwrap().unwrap().read_all().unwrap(), "ab\0ab");
}

#[test]
#[cfg(target_os = "linux")]
fn names_that_are_not_utf8_stay_apart() {
    let folder = folder(&[]);
    for name in [b"caf\xE8", b"caf\xE9"] {
        fs::write(folder.path().join(OsStr::from_bytes(name)), "x").unwrap();
    }
    assert_eq!(walk(folder.path(), &InputOptions::new()), [r"caf\xE8=x", r"caf\xE9=x"]);
}

#[test]
fn records_read_as_one_document_are_pointed_out() {
    let (folder, heard) = (folder(&[("a.jsonl", b"{}")]), Heard::default());
    assert_eq!(walk(folder.path(), &heard.options().split(Split::File)), ["a.jsonl={}"]);
    assert_eq!(heard.kinds(), []);
    assert_eq!(walk(folder.path(), &heard.options()), ["a.jsonl={}"]);
    assert!(heard.text().contains("--field"));
}

#[test]
fn a_missing_file_fails_before_any_is_read() {
    let folder = folder(&[("a", b"1")]);
    let missing = folder.path().join("missing");
    let first = Sources::new([folder.path(), &missing], &InputOptions::new()).next().unwrap();
    assert_eq!(first.unwrap_err().path(), Some(missing.as_path()));
    assert!(Source::open(folder.path()).unwrap_err().to_string().contains("folder"));
}

#[test]
fn progress_ends_at_the_stored_size_of_all_files() {
    let packed = gzip(&[b'a'; 200_000]);
    let folder = folder(&[("a", &packed), ("binary", &[0; 100_000]), ("c", b"owl")]);
    let last = Arc::new(Mutex::new((0, 0)));
    let seen = Arc::clone(&last);
    let options =
        InputOptions::new().on_progress(move |p| *seen.lock().unwrap() = (p.done, p.total));
    walk(folder.path(), &options);
    let total = packed.len() as u64 + 100_003;
    assert_eq!(*last.lock().unwrap(), (total, total));
}
