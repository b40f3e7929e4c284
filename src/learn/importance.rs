//! What makes a key worth keeping. A key is rated each time it is seen, and the file keeps the
//! rating, so that choosing a key to evict is a scan of adjacent numbers.

use std::fmt;

use crate::slots::{Prefix, Tree};

/// Rates keys. Of the keys in the window, the first with the lowest rating is evicted.
///
/// ```
/// use patforest::learn::{Importance, Learner, LearnerOptions, LearnerWriter, Sighting};
///
/// /// Keeps the keys that were seen last.
/// struct Recency;
///
/// impl Importance for Recency {
///     fn rate(&self, sighting: &Sighting<'_>) -> f64 {
///         sighting.seen as f64
///     }
/// }
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("recent.pat");
/// let options = LearnerOptions::new().capacity(2).importance(Recency);
/// let mut writer = LearnerWriter::create_with(&path, &options)?;
/// for key in ["often", "often", "once", "last"] {
///     writer.add(key)?;
/// }
/// writer.commit()?;
/// assert_eq!(Learner::open(&path)?.count("often")?, 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Importance: Send + Sync {
    /// The rating of a key that has just been seen. It stands until the key is seen again. NaN is
    /// taken for the lowest rating.
    fn rate(&self, sighting: &Sighting<'_>) -> f64;
}

/// A key that has just been seen and counted.
#[non_exhaustive]
pub struct Sighting<'a> {
    /// The key, cut to the key width.
    pub key: &'a str,
    /// The weight of this sighting.
    pub weight: u64,
    /// The key's count since it was admitted, with this sighting.
    pub count: u64,
    /// The weight of all that the learner has seen, which serves as a clock.
    pub seen: u64,
    /// The key's last rating; for a new key, 0 or what [`Policy::Remember`] recalls.
    pub previous: f64,
    pub(super) tree: &'a Tree,
}

impl Sighting<'_> {
    /// The total of the keys now held that start with `prefix`.
    pub fn total(&self, prefix: &str) -> u64 {
        let total = Prefix::root(self.tree.view()).and_then(|root| root.total(prefix));
        total.expect("a writer's tree is sound")
    }
}

impl fmt::Debug for Sighting<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Sighting");
        fields.field("key", &self.key).field("count", &self.count).finish_non_exhaustive()
    }
}

/// The built-in measures of importance.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Policy {
    /// Frequency, with a sketch that gives a returning key the rating it left with. Ratings age,
    /// so the learner follows a stream that changes topic.
    #[default]
    Remember,
    /// The count since admission: the rule of Chen, Tsuei and Chien.
    Frequency,
    /// The mutual information of the key's two halves, times the logarithm of its count.
    Association,
}

impl Importance for Policy {
    #[inline]
    fn rate(&self, sighting: &Sighting<'_>) -> f64 {
        match self {
            Self::Remember => sighting.previous + sighting.weight as f64,
            Self::Frequency => sighting.count as f64,
            // Mutual information alone is highest for rare parts that met once, by chance.
            Self::Association if sighting.count == 1 => 0.0,
            Self::Association => mutual_information(sighting) * (sighting.count as f64).log2(),
        }
    }
}

impl fmt::Display for Policy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Remember => "remember",
            Self::Frequency => "frequency",
            Self::Association => "association",
        })
    }
}

/// In bits. The tree knows only how often a part starts a key, which in a stream of overlapping
/// n-grams is about how often it ends one. A single character has no parts, and gets one bit.
fn mutual_information(sighting: &Sighting<'_>) -> f64 {
    let key = sighting.key;
    let spaces = || key.trim_end().match_indices(' ').map(|(at, _)| at + 1);
    let (first, second) = match spaces().nth(spaces().count() / 2) {
        Some(at) => (&key[..at], sighting.total(&format!("{} ", &key[at..]))),
        None => match key.char_indices().nth(key.chars().count() / 2) {
            Some((at @ 1.., _)) => (&key[..at], sighting.total(&key[at..])),
            _ => return 1.0,
        },
    };
    let together = sighting.total(key);
    let expected = sighting.total(first) as f64 * second.max(together) as f64;
    (together as f64 * sighting.total("") as f64 / expected).log2()
}
