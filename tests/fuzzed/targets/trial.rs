//! What is asked of an edited file of any kind: no call panics, and none finds damage in a file
//! that passes `verify`.

use std::path::PathBuf;

use patforest::inspect::Inspector;
use patforest::{ErrorKind, ReadOptions, Result};
use tempfile::TempDir;

use super::image::{Image, Seed};

/// One group of calls. A run makes only one, which keeps it quick.
pub type Probe = fn(&Trial) -> Result<()>;

pub struct Trial {
    pub path: PathBuf,
    pub options: ReadOptions,
    /// Whether the file passes `verify`, so that its answers must be right.
    pub is_sound: bool,
    pages: u64,
    _folder: TempDir,
}

/// Reads `input` as a seed's number, a probe's number, and edits.
pub fn run(seeds: &[Seed], probes: &[Probe], input: &[u8]) {
    let &[seed, probe, ref edits @ ..] = input else { return };
    let mut trial = Trial::of(seeds[usize::from(seed) % seeds.len()].edited(edits));
    assert!(trial.is_sound || !edits.is_empty(), "a seed fails `verify`");
    if probe >= 224 {
        trial.options = ReadOptions::new().cache(0);
    }
    let probe = probes.get(usize::from(probe) % (probes.len() + 1));
    trial.allow(probe.unwrap_or(&(inspect as Probe))(&trial));
}

impl Trial {
    /// Repairs the checksums of `image`, and writes it out.
    pub fn of(mut image: Image) -> Self {
        image.repair();
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("edited");
        std::fs::write(&path, &image.0).unwrap();
        let (options, pages) = (ReadOptions::new(), image.0.len() as u64 / 4096);
        let mut trial = Self { path, options, is_sound: false, pages, _folder: folder };
        trial.is_sound = trial.verify().is_ok();
        trial
    }

    pub fn verify(&self) -> Result<()> {
        Inspector::open(&self.path)?.verify()
    }

    /// The value, unless it is an error that this file may give.
    #[track_caller]
    pub fn allow<T>(&self, result: Result<T>) -> Option<T> {
        if let Err(error) = &result {
            let is_damage = error.kind() == ErrorKind::Damaged;
            assert!(!(self.is_sound && is_damage), "`verify` passes, and yet {error}");
        }
        result.ok()
    }

    /// All the items, unless one is an error that this file may give.
    #[track_caller]
    pub fn drain<T>(&self, items: impl Iterator<Item = Result<T>>) -> Option<Vec<T>> {
        self.allow(items.collect())
    }

    /// The value, if it must be right.
    #[track_caller]
    pub fn trusted<T>(&self, result: Result<T>) -> Option<T> {
        self.allow(result).filter(|_| self.is_sound)
    }
}

fn inspect(trial: &Trial) -> Result<()> {
    let inspector = Inspector::open_with(&trial.path, &trial.options)?;
    trial.allow(inspector.describe());
    for range in [0..40, 1 << 32..u64::MAX] {
        trial.allow(inspector.slots(range));
    }
    for prefix in ["", "a", "山", "S"] {
        trial.allow(inspector.graph(prefix, 30));
    }
    for page in 0..trial.pages {
        trial.allow(inspector.page(page));
    }
    Ok(())
}
