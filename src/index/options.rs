//! How a text index is written.

use crate::Progress;
use crate::forest::Points;
use crate::progress::Reporter;
use crate::store::SharedStorage;

/// Options for an [`IndexWriter`](super::IndexWriter).
///
/// ```
/// use patforest::index::{IndexOptions, Points};
///
/// let options = IndexOptions::new().points(Points::Word).memory(512 << 20).overwrite(true);
/// ```
#[derive(Clone, Debug, Default)]
pub struct IndexOptions {
    pub(super) points: Points,
    pub(super) memory: Option<u64>,
    pub(super) segment_bytes: Option<u64>,
    pub(super) threads: usize,
    pub(super) overwrite: bool,
    pub(super) reporter: Reporter,
    pub(crate) storage: SharedStorage,
}

impl IndexOptions {
    /// The defaults: every character a point, half the machine's memory, all its cores.
    pub fn new() -> Self {
        Self::default()
    }

    /// Where matches may start in a new index. An index that is opened keeps its own.
    #[must_use]
    pub fn points(mut self, points: Points) -> Self {
        self.points = points;
        self
    }

    /// The memory that writing may take, which sizes the segments. The default is half of what the
    /// machine or its container has. No budget gets a process below about 16 MiB.
    #[must_use]
    pub fn memory(mut self, bytes: u64) -> Self {
        self.memory = Some(bytes);
        self
    }

    /// The most text in one segment, if that is less than the memory allows. A count looks in
    /// every segment.
    #[must_use]
    pub fn segment_bytes(mut self, bytes: u64) -> Self {
        self.segment_bytes = Some(bytes);
        self
    }

    /// The threads to write with; 0 is one for each core. The file is the same for any number.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Whether a new index may replace a patforest file. No other file is ever replaced.
    #[must_use]
    pub fn overwrite(mut self, overwrite: bool) -> Self {
        self.overwrite = overwrite;
        self
    }

    /// Has `callback` told how far a commit has come, in bytes of text.
    #[must_use]
    pub fn on_progress(mut self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.reporter = Reporter::new(callback);
        self
    }
}
