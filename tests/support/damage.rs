//! Seeded damage to a file of any kind.

use std::fmt::Debug;
use std::fs::{self, File};
use std::os::unix::fs::FileExt;
use std::path::Path;

use patforest::ErrorKind;
use patforest::inspect::Inspector;

/// Flips a bit of the file, or cuts it short, `rounds` times over. Each time `answer` must fail or
/// be what it was; and if `all_live` says that the file has no dead space, verifying must fail.
pub fn gives_an_error_or_the_right_answer<T: Debug + PartialEq>(
    path: &Path,
    rounds: u64,
    all_live: bool,
    answer: impl Fn() -> patforest::Result<T>,
) {
    let (sound, right) = (fs::read(path).unwrap(), answer().unwrap());
    let file = File::options().write(true).open(path).unwrap();
    let mut errors = 0;
    for seed in 0..rounds {
        let mut rng = fastrand::Rng::with_seed(seed);
        // Much of a small file is padding, so half the damage is aimed at bytes that are in use.
        let is_aimed = rng.bool();
        let at = std::iter::repeat_with(|| rng.usize(..sound.len()))
            .find(|&at| !is_aimed || sound[at] != 0)
            .unwrap();
        let is_cut = seed % 10 == 0;
        match is_cut {
            true => file.set_len(at as u64).unwrap(),
            false => file.write_all_at(&[sound[at] ^ 1 << rng.u8(..8)], at as u64).unwrap(),
        }
        match answer() {
            Ok(found) => assert_eq!(found, right, "seed {seed}"),
            Err(error) => {
                let expected = [ErrorKind::Damaged, ErrorKind::WrongKind, ErrorKind::Unsupported];
                assert!(expected.contains(&error.kind()), "seed {seed}: {error}");
                errors += 1;
            }
        }
        if all_live {
            assert!(Inspector::open(path).and_then(|file| file.verify()).is_err(), "seed {seed}");
        }
        file.write_all_at(&sound[at..if is_cut { sound.len() } else { at + 1 }], at as u64)
            .unwrap();
    }
    assert!(errors > rounds / 8, "only {errors} of {rounds} rounds hit anything that was read");
}
