//! A learner's metadata: with the sections, all that it needs to go on as if it had never stopped.

use zerocopy::little_endian::{U32, U64};
use zerocopy::{FromBytes, Immutable, IntoBytes};

use super::{KeyKind, Policy, Settings};
use crate::slots::{Link, SlotId};
use crate::store::Snapshot;
use crate::{Error, ErrorKind, Result};

/// What a learner has done since it was created.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct Stats {
    /// The keys that it holds now.
    pub held: u64,
    /// The keys that it has seen, each time by its weight.
    pub seen: u64,
    /// How many of those were cut to the key width.
    pub cut: u64,
    /// The keys that it has evicted to make room.
    pub evictions: u64,
}

/// The metadata, decoded and checked.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub settings: Settings,
    pub stats: Stats,
    pub root: Link,
    /// Where the next eviction starts to look.
    pub cursor: SlotId,
    /// The keys that came back with the sketch's highest rating since ratings were last halved.
    pub pressure: u64,
}

#[derive(FromBytes, Immutable, IntoBytes)]
#[repr(C)]
struct Stored {
    capacity: U32,
    key_bytes: U32,
    key_kind: U32,
    gram: U32,
    policy: U32,
    window: U32,
    root: Link,
    cursor: U32,
    held: U64,
    seen: U64,
    cut: U64,
    evictions: U64,
    pressure: U64,
}

/// In the order of their codes.
const POLICIES: [Option<Policy>; 4] =
    [None, Some(Policy::Remember), Some(Policy::Frequency), Some(Policy::Association)];

impl Header {
    pub fn new(settings: Settings) -> Self {
        Self { settings, stats: Stats::default(), root: Link::NONE, cursor: SlotId(0), pressure: 0 }
    }

    pub fn read(snapshot: &Snapshot) -> Result<Self> {
        let (stored, _) = snapshot.metadata::<Stored>()?;
        let settings = stored.settings().ok_or_else(|| {
            let cause = "its policy or its kind of key needs a later release of patforest";
            Error::new(ErrorKind::Unsupported, cause).in_file(snapshot.path())
        })?;
        settings.check().map_err(|cause| snapshot.damaged(cause))?;
        let [held, seen, cut, evictions, pressure] =
            [stored.held, stored.seen, stored.cut, stored.evictions, stored.pressure].map(U64::get);
        let sound = stored.cursor < stored.capacity
            && held <= settings.capacity
            && [held, cut, evictions, pressure].iter().all(|&part| part <= seen);
        if !sound {
            return Err(snapshot.damaged("the figures in its metadata contradict each other"));
        }
        let (stats, cursor) = (Stats { held, seen, cut, evictions }, SlotId(stored.cursor.get()));
        Ok(Self { settings, stats, root: stored.root, cursor, pressure })
    }

    pub fn to_bytes(self) -> Vec<u8> {
        let Self { settings, stats, root, cursor, pressure } = self;
        let (key_kind, gram) = match settings.key_kind {
            KeyKind::Sistrings => (0, 0),
            KeyKind::Lines => (1, 0),
            KeyKind::Words(n) => (2, n),
            KeyKind::Chars(n) => (3, n),
        };
        let policy = POLICIES.iter().position(|&policy| policy == settings.policy);
        let stored = Stored {
            capacity: settings.shape().capacity.into(),
            key_bytes: settings.key_bytes.into(),
            key_kind: key_kind.into(),
            gram: gram.into(),
            policy: (policy.expect("every policy has a code") as u32).into(),
            window: settings.window.into(),
            root,
            cursor: cursor.0.into(),
            held: stats.held.into(),
            seen: stats.seen.into(),
            cut: stats.cut.into(),
            evictions: stats.evictions.into(),
            pressure: pressure.into(),
        };
        stored.as_bytes().to_vec()
    }
}

impl Stored {
    fn settings(&self) -> Option<Settings> {
        let key_kind = match self.key_kind.get() {
            0 => KeyKind::Sistrings,
            1 => KeyKind::Lines,
            2 => KeyKind::Words(self.gram.get()),
            3 => KeyKind::Chars(self.gram.get()),
            _ => return None,
        };
        Some(Settings {
            capacity: self.capacity.get().into(),
            key_kind,
            key_bytes: self.key_bytes.get(),
            policy: *POLICIES.get(self.policy.get() as usize)?,
            window: self.window.get(),
        })
    }
}
