//! What a caller asks of a learner. A setting left out is the default in a new file, and the
//! file's own in an old one.

use std::fmt;
use std::sync::Arc;

use super::{Importance, KeyKind, Policy, Settings};
use crate::store::SharedStorage;
use crate::{Error, Result};

/// How to create a learner, or what to expect of one that is opened.
///
/// ```
/// use patforest::learn::{KeyKind, LearnerOptions, Policy};
///
/// let options =
///     LearnerOptions::new().size(64 << 20).key_kind(KeyKind::Lines).policy(Policy::Frequency);
/// ```
#[derive(Clone, Debug, Default)]
pub struct LearnerOptions {
    room: Option<Room>,
    key_kind: Option<KeyKind>,
    key_bytes: Option<u32>,
    window: Option<u32>,
    rater: Option<Rater>,
    pub(super) overwrite: bool,
    pub(crate) storage: SharedStorage,
}

#[derive(Clone, Copy, Debug)]
enum Room {
    Slots(u64),
    Bytes(u64),
}

#[derive(Clone)]
enum Rater {
    BuiltIn(Policy),
    Custom(Arc<dyn Importance>),
}

impl Rater {
    fn policy(&self) -> Option<Policy> {
        match self {
            Self::BuiltIn(policy) => Some(*policy),
            Self::Custom(_) => None,
        }
    }
}

impl fmt::Debug for Rater {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&policy_name(self.policy()))
    }
}

pub(crate) fn policy_name(policy: Option<Policy>) -> String {
    policy.map_or("custom".into(), |policy| policy.to_string())
}

impl LearnerOptions {
    /// The defaults: a million sistrings, under [`Policy::Remember`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Holds at most `keys` keys, from 1 to two billion. This replaces [`size`](Self::size).
    #[must_use]
    pub fn capacity(self, keys: u64) -> Self {
        Self { room: Some(Room::Slots(keys)), ..self }
    }

    /// Holds as many keys as fit in a file of `bytes`. This replaces [`capacity`](Self::capacity).
    #[must_use]
    pub fn size(self, bytes: u64) -> Self {
        Self { room: Some(Room::Bytes(bytes)), ..self }
    }

    /// Sets how [`add_text`](super::LearnerWriter::add_text) cuts text into keys.
    #[must_use]
    pub fn key_kind(self, kind: KeyKind) -> Self {
        Self { key_kind: Some(kind), ..self }
    }

    /// Cuts longer keys to `bytes`, from 4 to 1,024. The default is 36, or 100 for lines and for
    /// n-grams of more than 2 words or 9 characters.
    #[must_use]
    pub fn key_bytes(self, bytes: u32) -> Self {
        Self { key_bytes: Some(bytes), ..self }
    }

    /// Looks at so many slots for each eviction; 200 by default.
    #[must_use]
    pub fn window(self, slots: u32) -> Self {
        Self { window: Some(slots), ..self }
    }

    /// Rates keys by a built-in policy. This replaces [`importance`](Self::importance).
    #[must_use]
    pub fn policy(self, policy: Policy) -> Self {
        Self { rater: Some(Rater::BuiltIn(policy)), ..self }
    }

    /// Rates keys in your own way. The file cannot keep code, so pass it again to add more later.
    #[must_use]
    pub fn importance(self, importance: impl Importance + 'static) -> Self {
        Self { rater: Some(Rater::Custom(Arc::new(importance))), ..self }
    }

    /// Lets a new learner replace a patforest file at its first commit.
    #[must_use]
    pub fn overwrite(self, overwrite: bool) -> Self {
        Self { overwrite, ..self }
    }

    /// The settings of a new file.
    pub(super) fn settings(&self) -> Result<Settings> {
        let key_kind = self.key_kind.unwrap_or_default();
        // With the 28 bytes before the key, a slot is one cache line or two.
        let key_bytes = match key_kind {
            KeyKind::Sistrings | KeyKind::Words(..=2) | KeyKind::Chars(..=9) => 36,
            _ => 100,
        };
        let policy = Some(Policy::default());
        self.over(Settings { capacity: 1_000_000, key_kind, key_bytes, policy, window: 200 })
    }

    /// Refuses to continue a file whose settings are not those asked for.
    pub(super) fn agree_with(&self, found: Settings) -> Result<()> {
        let named = |settings: Settings| {
            [
                ("kind of key", settings.key_kind.to_string()),
                ("key width", settings.key_bytes.to_string()),
                ("policy", policy_name(settings.policy)),
                ("window", settings.window.to_string()),
                ("capacity", settings.capacity.to_string()),
            ]
        };
        let mut pairs = named(found).into_iter().zip(named(self.over(found)?));
        pairs.find(|(found, asked)| found != asked).map_or(Ok(()), |((name, found), (_, asked))| {
            Err(Error::invalid(format_args!(
                "this learner's {name} is fixed at `{found}`, not `{asked}`; leave the setting out \
                 to continue it, or start a new learner"
            )))
        })
    }

    /// What rates the keys of a file with `settings`, if that is known.
    pub(super) fn rater(&self, settings: &Settings) -> Option<Arc<dyn Importance>> {
        match &self.rater {
            Some(Rater::Custom(importance)) => Some(importance.clone()),
            _ => Some(Arc::new(settings.policy?)),
        }
    }

    fn over(&self, base: Settings) -> Result<Settings> {
        let settings = Settings {
            capacity: base.capacity,
            key_kind: self.key_kind.unwrap_or(base.key_kind),
            key_bytes: self.key_bytes.unwrap_or(base.key_bytes),
            policy: self.rater.as_ref().map_or(base.policy, Rater::policy),
            window: self.window.unwrap_or(base.window),
        };
        match self.room {
            Some(Room::Slots(capacity)) => Settings { capacity, ..settings }.check(),
            Some(Room::Bytes(size)) => settings.check()?.fitted_to(size),
            None => settings.check(),
        }
    }
}
