//! Lexicons, costs and correction, through the library and through `pat`.

mod cases;
#[cfg(feature = "cli")]
mod command_line;
mod oracle;
#[cfg(feature = "cli")]
mod saved;
#[path = "../support/mod.rs"]
mod support;
mod tables;
mod text;

use patforest::correct::{CorrectOptions, Corrector, LexiconWriter};
use tempfile::TempDir;

/// A folder that holds the lexicon `words.lex`.
fn lexicon_of(words: &[(impl AsRef<str>, u64)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let mut writer = LexiconWriter::create(folder.path().join("words.lex")).unwrap();
    words.iter().for_each(|(word, count)| writer.add(word.as_ref(), *count).unwrap());
    writer.finish().unwrap();
    folder
}

fn corrector_of(words: &[(impl AsRef<str>, u64)]) -> Corrector {
    Corrector::open(lexicon_of(words).path().join("words.lex")).unwrap()
}

/// The suggestions for `word`, as in `lamb 1, lamp 1.5`.
fn suggested(corrector: &Corrector, word: &str, options: &CorrectOptions) -> String {
    let found = corrector.suggest(word, options).unwrap();
    found.iter().map(|word| format!("{} {}", word.text, word.cost)).collect::<Vec<_>>().join(", ")
}
