//! Lexicon files under failing disks and forgery, and the sweep against the walk.

use std::path::Path;

use super::nearest::Search;
use super::{CorrectOptions, Corrector, Costs, Lexicon, LexiconOptions, LexiconWriter};
use crate::Result;
use crate::learn::KeyQuery;
use crate::store::{SharedStorage, faults};
use crate::trie::{Symbol, cost, forgery};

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

#[test]
fn a_sweep_finds_what_a_walk_does_whenever_it_takes_over() {
    let folder = tempfile::tempdir().unwrap();
    for seed in 0..150 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let letters = &['a', 'b', '\0', '山', '😀', char::MAX][..rng.usize(2..=6)];
        let word = |rng: &mut fastrand::Rng, least: usize, most: usize| -> String {
            (0..rng.usize(least..=most)).map(|_| letters[rng.usize(..letters.len())]).collect()
        };
        let price = |rng: &mut fastrand::Rng| f64::from(rng.u8(..20)) / 8.0;

        let (path, mut options) = (folder.path().join(seed.to_string()), LexiconOptions::new());
        options.storage = faults::unsynced();
        let mut writer = LexiconWriter::create_with(&path, &options).unwrap();
        (0..60).for_each(|_| writer.add(&word(rng, 1, 7), 1 << rng.u8(..9)).unwrap());
        writer.finish().unwrap();
        let Lexicon { forward, backward, .. } = Lexicon::open(&path).unwrap();

        let [insert, delete, substitute, swap] = [(); 4].map(|()| price(rng));
        let costs = Costs::unit().with_edits(insert, delete, substitute, Some(swap)).unwrap();
        let mut costs = costs.with_frequency(f64::from(rng.u8(..2)) * 0.3).unwrap();
        for _ in 0..rng.usize(..30) {
            let (typed, meant) = (word(rng, 0, 3), word(rng, 0, 3));
            if typed != meant {
                costs = costs.with_rule(&typed, &meant, 2.0 * price(rng)).unwrap();
            }
        }
        for (limit, longest) in [(1, 9), (1, 40), (4, 9), (4, 40), (usize::MAX, 9)] {
            let typed: Vec<_> = word(rng, 0, longest).chars().map(Symbol::from).collect();
            let max_cost = cost::of_limit(rng.bool().then(|| 3.0 * price(rng))).unwrap();
            let found = |patience| {
                let search = Search { typed: &typed, table: &costs.0, max_cost, limit, patience };
                search.run(&forward, Some(&backward)).unwrap().0
            };
            for patience in [0, rng.u64(..1000), rng.u64(..20_000)] {
                assert_eq!(found(patience), found(u64::MAX), "seed {seed}, patience {patience}");
            }
        }
    }
}
