//! Treebank files under failing disks and forgery.

use std::path::Path;

use super::{Match, SimilarOptions, Treebank, TreebankOptions, TreebankWriter};
use crate::Result;
use crate::store::{SharedStorage, faults};
use crate::trie::forgery;

fn write(path: &Path, trees: u32, storage: &SharedStorage) -> Result<()> {
    let mut options = TreebankOptions::new().overwrite(true);
    options.storage = storage.clone();
    let mut writer = TreebankWriter::create_with(path, &options)?;
    for n in 0..trees {
        let extra = if n % 3 == 0 { "(C (D x) (D y))" } else { "" };
        let tree = format!("(S (A a{}) (B b{}) {extra})", n % 57, n % 2).parse()?;
        writer.add_with_payload(&format!("t{n}"), &tree, b"payload")?;
    }
    writer.finish()
}

fn read(path: &Path) -> Result<Vec<Match>> {
    let (treebank, query) = (Treebank::open(path)?, "(S (A a3) (B b0) (C (D x) (D z)))".parse()?);
    let asked = [
        SimilarOptions::new().max_cost(2.0),
        SimilarOptions::new().nearest(3),
        SimilarOptions::new(),
    ];
    let mut found = Vec::new();
    for options in &asked {
        found.extend(treebank.similar(&query, options)?);
    }
    found.into_iter().collect()
}

#[test]
fn a_failed_write_leaves_the_old_file_or_the_new() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trees");
    let reopen = |_: &_| {
        TreebankWriter::create_with(&path, &TreebankOptions::new().overwrite(true)).map(drop)
    };
    for trees in [0, 4] {
        faults::survives_faults(
            &path,
            |storage| write(&path, trees, storage),
            || read(&path),
            reopen,
        );
    }
}

#[test]
fn a_forged_file_causes_no_panic() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trees");
    write(&path, 120, &faults::unsynced()).unwrap();
    forgery::is_harmless(&path, || read(&path));
}
