//! The working copy of a learner, and the rule by which it forgets.
//!
//! Free slots are taken in order. When none is left, the first of the least important keys in the
//! window after the cursor is evicted, the new key takes its slot, and the cursor moves one past it.

use std::io;
use std::path::Path;

use memmap2::MmapMut;

use super::header::Header;
use super::ratings::Ratings;
use super::settings::{RATINGS, SKETCH, SLOTS};
use super::sketch::Sketch;
use super::{Importance, Learner, Settings, Sighting};
use crate::error::InFile;
use crate::slots::{SlotId, Trail, Tree};
use crate::store::mapping::working_copy;
use crate::store::{Section, Tag};
use crate::{Error, Result};

/// Ratings are halved each time that one key for so many slots has come back with the sketch's
/// highest rating: then keys that deserve a slot are losing to keys that earned theirs long ago.
const SLOTS_PER_RETURN: u64 = 4;

/// All that a learner knows, in maps that the kernel can page out.
pub struct Memory {
    header: Header,
    tree: Tree,
    ratings: Ratings,
    sketch: Option<Sketch>,
    /// The trails of the keys being added.
    trails: Vec<Trail>,
    /// The trails of the keys that those are expected to evict.
    victims: Vec<Trail>,
    /// The slots of the victims that are still to come, last first.
    expected: Vec<SlotId>,
}

impl Memory {
    /// An empty learner that works in `folder`. Errors name `path`.
    pub fn new(settings: Settings, folder: &Path, path: &Path) -> Result<Self> {
        Self::filled(Header::new(settings), [None; 3], folder, path)
    }

    /// A copy of `learner` that works in `folder`. Errors name `path`.
    pub fn of(learner: &Learner, folder: &Path, path: &Path) -> Result<Self> {
        learner.verify()?;
        let sections = [Some(&learner.slots), Some(&learner.ratings), learner.sketch.as_ref()];
        Self::filled(learner.header, sections, folder, path)
    }

    fn filled(
        header: Header,
        [slots, ratings, sketch]: [Option<&Section>; 3],
        folder: &Path,
        path: &Path,
    ) -> Result<Self> {
        let settings = header.settings;
        check_room(&settings, folder).in_file(path)?;
        let copy = |section, length| copy(section, length, folder, path);
        let shape = settings.shape();
        Ok(Self {
            header,
            tree: Tree::new(copy(slots, shape.bytes())?, shape, header.root),
            ratings: Ratings(copy(ratings, settings.rating_bytes())?),
            sketch: settings.sketch_bytes().map(|n| copy(sketch, n).map(Sketch)).transpose()?,
            trails: vec![Trail::new(shape); Tree::SCOUTS],
            victims: vec![Trail::new(shape); Tree::SCOUTS],
            expected: Vec::new(),
        })
    }

    pub fn header(&self) -> Header {
        let mut header = self.header;
        (header.root, header.stats.held) = (self.tree.root(), self.tree.held());
        header
    }

    /// The contents of the file's sections, in order.
    pub fn sections(&self) -> impl Iterator<Item = (Tag, &[u8])> {
        let sketch = self.sketch.as_ref().map(|sketch| (SKETCH, &*sketch.0));
        [(SLOTS, self.tree.bytes()), (RATINGS, &*self.ratings.0)].into_iter().chain(sketch)
    }

    /// Starts on up to [`Tree::SCOUTS`] keys, each of which is then [added](Self::add) in turn.
    pub fn prepare(&mut self, keys: &[impl AsRef<str>]) {
        let settings = self.header.settings;
        let keys = keys.iter().map(|key| settings.fit(key.as_ref()).as_bytes());
        let trails = &mut self.trails[..keys.len()];
        trails.iter_mut().zip(keys.clone()).for_each(|(trail, key)| _ = trail.aim(key));
        self.expected.clear();
        if trails.len() == 1 {
            return;
        }
        self.tree.scout(trails);
        if !self.tree.is_full() {
            return;
        }
        let mut cursor = self.header.cursor;
        for (_, new) in trails.iter().zip(keys).filter(|key| self.tree.slot_of(key.0).is_none()) {
            self.sketch.iter().for_each(|sketch| sketch.prefetch(new));
            self.expected.push(self.ratings.choose(&mut cursor, settings.window));
        }
        self.expected.reverse();
        for (trail, &slot) in self.victims.iter_mut().zip(&self.expected) {
            let key = self.tree.slot(slot).unpadded();
            self.sketch.iter().for_each(|sketch| sketch.prefetch(key));
            trail.aim(key);
        }
        self.tree.scout(&mut self.victims[..self.expected.len()]);
    }

    /// Counts the key that was prepared at `place`, by a weight that is not 0.
    pub fn add(
        &mut self,
        place: usize,
        whole: &str,
        weight: u64,
        importance: &dyn Importance,
    ) -> Result<()> {
        let Header { settings, stats, .. } = &mut self.header;
        let key = settings.fit(whole);
        // No count or total exceeds `seen`, so this one check guards them all.
        let seen = (stats.seen.checked_add(weight))
            .ok_or_else(|| Error::too_large("the weight of all keys", u64::MAX))?;
        stats.seen = seen;
        stats.cut += if key.len() < whole.len() { weight } else { 0 };
        let (slot, previous) = match self.tree.seek(&mut self.trails[place]) {
            Some(slot) => {
                self.tree.raise(&self.trails[place], weight);
                (slot, self.ratings.get(slot))
            }
            None => {
                let recalled = self.recall(key.as_bytes());
                if self.tree.is_full() {
                    self.evict();
                    self.tree.seek(&mut self.trails[place]);
                }
                (self.tree.insert(&self.trails[place], weight), recalled.into())
            }
        };
        let (tree, count) = (&self.tree, self.tree.slot(slot).count.get());
        let rating = importance.rate(&Sighting { key, weight, count, seen, previous, tree });
        self.ratings.set(slot, if rating.is_nan() { f64::NEG_INFINITY } else { rating });
        Ok(())
    }

    /// Deletes `key`, and gives the count that it had.
    pub fn forget(&mut self, key: &str) -> Option<u64> {
        let trail = self.trails[0].aim(self.header.settings.fit(key).as_bytes());
        let slot = self.tree.seek(trail)?;
        let count = self.tree.slot(slot).count.get();
        self.tree.remove(trail);
        self.ratings.set(slot, 0.0);
        Some(count)
    }

    fn evict(&mut self) {
        let slot = self.ratings.choose(&mut self.header.cursor, self.header.settings.window);
        let key = self.tree.slot(slot).unpadded();
        if let Some(sketch) = &mut self.sketch {
            sketch.record(key, self.ratings.get(slot));
        }
        let is_expected = self.expected.pop() == Some(slot);
        let trail = &mut self.victims[self.expected.len()];
        // In a small learner the slot may have changed hands since it was expected.
        if !is_expected || self.tree.seek(trail) != Some(slot) {
            self.tree.seek(trail.aim(key));
        }
        self.tree.remove(trail);
        self.header.stats.evictions += 1;
    }

    /// The rating that `key` left with, after any ageing that its return brings about.
    fn recall(&mut self, key: &[u8]) -> u8 {
        let Some(sketch) = &mut self.sketch else { return 0 };
        let Header { settings, pressure, .. } = &mut self.header;
        let recalled = sketch.recall(key);
        *pressure += u64::from(recalled == Sketch::MAX);
        if *pressure < settings.capacity.div_ceil(SLOTS_PER_RETURN) {
            return recalled;
        }
        *pressure = 0;
        sketch.halve();
        self.ratings.halve();
        recalled / 2
    }
}

/// A working copy of `section`, or of `length` zeros.
fn copy(section: Option<&Section>, length: usize, folder: &Path, path: &Path) -> Result<MmapMut> {
    let mut map = working_copy(folder, length).in_file(path)?;
    // Huge pages suit scattered access, unless the map is so large that they may be paged out.
    #[cfg(target_os = "linux")]
    if length <= 1 << 30 {
        let _ = map.advise(memmap2::Advice::HugePage);
    }
    if let Some(section) = section {
        map.copy_from_slice(section.bytes(0..length)?);
    }
    Ok(map)
}

/// Refuses at once a learner that would fill the disk: it needs its working copy, and a draft.
fn check_room(settings: &Settings, folder: &Path) -> io::Result<()> {
    let needed = 2 * settings.file_bytes();
    match fs2::available_space(folder) {
        Ok(free) if free < needed => Err(io::Error::new(
            io::ErrorKind::StorageFull,
            format!(
                "this learner needs {} KiB of disk to work in, and {} KiB are free",
                needed.div_ceil(1 << 10),
                free >> 10
            ),
        )),
        _ => Ok(()),
    }
}
