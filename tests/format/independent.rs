//! A reader written from `format.md` alone gets the right answers from the library's files.

use std::path::Path;

use crate::reader::{Container, index, learner, trie};
use crate::samples::{self, KEYS, PATTERNS, TREES, WORDS};

fn check(folder: &Path) {
    let file = Container::read(&folder.join("index.pat"), 1);
    assert_eq!(index::documents(&file), samples::documents());
    assert_eq!(
        PATTERNS.map(|pattern| index::count(&file, pattern.as_bytes())),
        PATTERNS.map(samples::count)
    );

    let file = Container::read(&folder.join("learner.pat"), 2);
    let totals = ["a", "se", "seal", "山", "rare", ""]
        .map(|prefix| learner::count(&file, prefix.as_bytes()));
    assert_eq!(totals, [3, 5_000_000_007, 7, 9, 0, KEYS.iter().map(|key| key.1).sum()]);

    let file = Container::read(&folder.join("lexicon.pat"), 3);
    assert_eq!(
        trie::words(&file, "TRIE", "SUMS"),
        WORDS.map(|(word, count)| (word.to_owned(), count))
    );
    let mut reversed = WORDS.map(|(word, count)| (word.chars().rev().collect::<String>(), count));
    reversed.sort();
    assert_eq!(trie::words(&file, "RTRI", "RSUM"), reversed);

    let file = Container::read(&folder.join("treebank.pat"), 4);
    assert_eq!(
        trie::trees(&file),
        TREES.map(|(id, text, paths)| [id.into(), text.into(), paths.join(" ")])
    );
}

#[test]
fn it_reads_the_released_files() {
    check(&samples::released());
}

/// The files stay in `target/tmp/samples`, from where a release with a new format copies them.
#[test]
fn it_reads_what_this_release_writes() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("samples");
    std::fs::create_dir_all(&folder).unwrap();
    samples::write(&folder).unwrap();
    check(&folder);
}
