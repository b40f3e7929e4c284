//! The index, shared by all threads. A request searches one snapshot, and never waits for a writer.

use std::error::Error;
use std::path::Path;
use std::sync::{Mutex, RwLock};

use patforest::Result;
use patforest::correct::{Corrector, LexiconOptions, LexiconWriter};
use patforest::index::{Index, IndexWriter};
use tempfile::TempDir;

/// One commit of the index, and its words. Cloning it copies a few pointers.
#[derive(Clone)]
pub struct Snapshot {
    pub index: Index,
    pub corrector: Corrector,
    /// The size of the text when its words were counted.
    counted_bytes: u64,
}

pub struct Library {
    current: RwLock<Snapshot>,
    writer: Mutex<IndexWriter>,
    /// Holds the lexicon.
    scratch: TempDir,
}

impl Library {
    /// Opens the index at `path`, or starts one there.
    pub fn open(path: &Path) -> Result<Self, Box<dyn Error>> {
        let mut writer =
            if path.exists() { IndexWriter::open(path)? } else { IndexWriter::create(path)? };
        if !path.exists() {
            writer.commit()?;
        }
        let scratch = tempfile::tempdir()?;
        let current = RwLock::new(with_words(Index::open(path)?, &scratch)?);
        Ok(Self { current, writer: Mutex::new(writer), scratch })
    }

    pub fn snapshot(&self) -> Snapshot {
        self.current.read().expect("no holder panics").clone()
    }

    /// Adds or replaces a document. It is durable, and found by searches, when this returns.
    /// Tells whether it replaced one.
    pub fn add(&self, name: &str, text: &str) -> Result<bool> {
        let mut writer = self.writer.lock().expect("no holder panics");
        writer.add(name, text)?;
        let changes = writer.commit()?;

        let last = self.snapshot();
        let index = last.index.refresh()?;
        // Counting words reads all the text, so it waits until that has grown by a tenth.
        let next = match index.text_bytes() > last.counted_bytes + last.counted_bytes / 10 {
            true => with_words(index, &self.scratch)?,
            false => Snapshot { index, ..last },
        };
        *self.current.write().expect("no holder panics") = next;
        Ok(changes.replaced > 0)
    }
}

/// Writes a lexicon of the words of `index`. Older snapshots keep the one that they have open.
fn with_words(index: Index, scratch: &TempDir) -> Result<Snapshot> {
    let path = scratch.path().join("words.lex");
    let mut writer = LexiconWriter::create_with(&path, &LexiconOptions::new().overwrite(true))?;
    writer.add_index(&index)?;
    writer.finish()?;
    Ok(Snapshot { corrector: Corrector::open(&path)?, counted_bytes: index.text_bytes(), index })
}
