//! Lexicon files under failing disks and forgery.

use std::path::Path;

use super::{CorrectOptions, Corrector, Costs, Lexicon, LexiconOptions, LexiconWriter};
use crate::Result;
use crate::learn::KeyQuery;
use crate::store::{SharedStorage, faults};
use crate::trie::forgery;

fn write(path: &Path, words: u32, storage: &SharedStorage) -> Result<()> {
    let mut options = LexiconOptions::new().overwrite(true);
    options.storage = storage.clone();
    let mut writer = LexiconWriter::create_with(path, &options)?;
    for number in 0..words {
        let first = char::from_u32(0x4E00 + number % 60).unwrap();
        writer.add(&format!("{first}{}", number * 37 % 101), number.into())?;
    }
    writer.finish()
}

fn read(path: &Path) -> Result<String> {
    let lexicon = Lexicon::open(path)?;
    let corrector = Corrector::from(lexicon.clone());
    let weighed = CorrectOptions::new().costs(Costs::unit().with_frequency(0.5)?).limit(3);
    let found =
        [corrector.suggest("一12", &weighed)?, corrector.suggest("x", &weighed.limit(usize::MAX))?];
    Ok(format!("{found:?} {:?}", lexicon.keys(&KeyQuery::new())?))
}

#[test]
fn a_failed_write_leaves_the_old_file_or_the_new() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words");
    let reopen =
        |_: &_| LexiconWriter::create_with(&path, &LexiconOptions::new().overwrite(true)).map(drop);
    for words in [0, 9] {
        faults::survives_faults(
            &path,
            |storage| write(&path, words, storage),
            || read(&path),
            reopen,
        );
    }
}

#[test]
fn a_forged_file_causes_no_panic() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words");
    write(&path, 130, &faults::unsynced()).unwrap();
    forgery::is_harmless(&path, || read(&path));
}
