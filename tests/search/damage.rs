//! A damaged index gives an error or the right answer.

use std::fs::{self, File};
use std::os::unix::fs::FileExt;

use fastrand::Rng;
use patforest::index::Index;
use patforest::search::Limits;

use crate::limits::every_search;
use crate::support::Corpus;

#[test]
fn a_flipped_bit_in_any_page_gives_no_wrong_answer() {
    let (corpus, mut rng) = (Corpus::random(6, 4000), Rng::with_seed(1));
    let right = every_search(&corpus.index, &Limits::new());
    let (sound, mut errors) = (fs::read(&corpus.path).unwrap(), 0);
    let file = File::options().write(true).open(&corpus.path).unwrap();
    for page in (0..sound.len()).step_by(4096) {
        let at = page + rng.usize(..64);
        file.write_all_at(&[sound[at] ^ 1 << rng.u8(..8)], at as u64).unwrap();
        let found = Index::open(&corpus.path).map(|index| every_search(&index, &Limits::new()));
        for (found, right) in found.iter().flatten().zip(&right) {
            errors += usize::from(found.is_err());
            assert!(found.is_err() || found.as_ref().ok() == right.as_ref().ok(), "byte {at}");
        }
        file.write_all_at(&sound[at..=at], at as u64).unwrap();
    }
    assert!(errors > 0);
}
