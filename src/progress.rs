//! How long work tells its caller where it is. The library itself never prints.

use std::fmt;
use std::sync::Arc;

/// A report from long work, passed to an `on_progress` callback.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in a word or two for people, such as "sorting".
    pub stage: &'static str,
    /// How much of the stage is done, in the units of `total`.
    pub done: u64,
    /// How much the stage has to do.
    pub total: u64,
}

/// The callback, if any, that an options struct holds.
#[derive(Clone, Default)]
pub(crate) struct Reporter(Option<Arc<dyn Fn(Progress) + Send + Sync>>);

impl Reporter {
    pub fn new(callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(callback)))
    }

    pub fn report(&self, stage: &'static str, done: u64, total: u64) {
        if let Some(callback) = &self.0 {
            callback(Progress { stage, done, total });
        }
    }
}

impl fmt::Debug for Reporter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.is_some() { "Some(..)" } else { "None" })
    }
}
