//! Forges lexicons and treebanks, for tests.

use std::path::Path;

use fastrand::Rng;

use crate::Result;
use crate::inspect::Inspector;
use crate::store::{Output, Snapshot, faults};

/// Wrong numbers under sound checksums cause no panic or hang, and a file that passes verification
/// answers `read` without an error.
pub fn is_harmless<T>(path: &Path, read: impl Fn() -> Result<T>) {
    let sound = Snapshot::open_any(path, None).unwrap();
    let whole = |section: &crate::store::Section| section.bytes(0..section.len()).unwrap().to_vec();
    let mut parts: Vec<_> = sound.sections().iter().map(whole).collect();
    parts.push(sound.metadata::<()>().unwrap().1.to_vec());
    let mut rejected = 0;
    for seed in 0..600 {
        let (mut rng, mut parts) = (Rng::with_seed(seed), parts.clone());
        for _ in 0..rng.usize(1..4) {
            forge(rng.choice(&mut parts).unwrap(), &mut rng);
        }
        let mut output = Output::create(path, sound.kind(), true, &faults::unsynced()).unwrap();
        let written = sound.sections().iter().zip(&parts);
        let entries: Vec<_> =
            written.map(|(old, new)| output.write_section(old.entry().tag, new).unwrap()).collect();
        output.commit(&entries, &parts[entries.len()]).unwrap();

        let file = Inspector::open(path).unwrap();
        let _ = (file.describe(), file.slots(0..40), file.graph("", 40), file.page(2));
        match (file.verify(), read()) {
            (Ok(()), Err(error)) => panic!("seed {seed}: verified, but {error}"),
            (verdict, _) => rejected += u32::from(verdict.is_err()),
        }
    }
    assert!(rejected > 400, "verification rejected only {rejected}");
}

fn forge(bytes: &mut Vec<u8>, rng: &mut Rng) {
    if rng.u8(..16) == 0 {
        return bytes.truncate(rng.usize(..=bytes.len()));
    }
    let numbers = bytes.as_chunks_mut().0;
    // Most queries pass through the first few records.
    let reach = if rng.bool() { numbers.len() } else { numbers.len().min(32) };
    if let Some(number) = rng.choice(&mut numbers[..reach]) {
        let old = u32::from_le_bytes(*number);
        let new = [
            0,
            u32::MAX,
            u32::MAX - 1,
            old.wrapping_add(1),
            old.wrapping_sub(1),
            rng.u32(..300),
            rng.u32(..),
        ];
        *number = rng.choice(new).unwrap().to_le_bytes();
    }
}
