//! Files as people save them, read as clean text: UTF-8 with LF line ends.
//!
//! A [`Source`] is one file, standard input or any reader. It undoes gzip and zstd, finds the
//! encoding, and streams the text in constant memory, as chunks, [`Lines`] or a table. What is
//! ambiguous or malformed is an error that names its line; what was guessed or left out is a
//! [`Notice`].
//!
//! ```
//! use patforest::input::{InputOptions, Source};
//!
//! // As a spreadsheet saves it: Windows-1252, semicolons, a header, CRLF.
//! let saved = &b"Word;Count\r\ncaf\xE9;1.200\r\n"[..];
//! let options = InputOptions::new().on_notice(|notice| eprintln!("{notice}"));
//! let word = Source::from_reader("words.csv", saved, &options)?.words().next().unwrap()?;
//! assert_eq!((word.text.as_str(), word.count), ("café", Some(1200)));
//! # Ok::<(), patforest::Error>(())
//! ```
//!
//! [`Sources`] walks files and folders, and [`Documents`] cuts them into named documents: one for
//! each file, line or record.
//!
//! ```
//! use patforest::input::{Documents, InputOptions};
//!
//! let folder = tempfile::tempdir()?;
//! std::fs::write(folder.path().join("posts.jsonl"), r#"{"id": 7, "post": {"body": "山水"}}"#)?;
//!
//! let options = InputOptions::new().field("post.body").id_field("id");
//! let mut documents = Documents::new([folder.path()], &options);
//! while let Some(mut document) = documents.next_document()? {
//!     assert_eq!((document.name(), document.read_all()?.as_str()), ("7", "山水"));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decode;
mod documents;
mod encoding;
mod fields;
mod guess;
mod lines;
mod meter;
mod notice;
mod options;
mod records;
mod sniff;
mod source;
mod table;
mod walk;
mod window;

pub use documents::{Document, Documents};
pub use encoding::Encoding;
pub use lines::{Line, Lines};
pub use notice::{Notice, NoticeKind};
pub use options::{InputOptions, Split};
pub use source::Source;
pub use table::{Pair, Row, Word};
pub use walk::Sources;
