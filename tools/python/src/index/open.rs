//! What an open `Index` holds: one commit, and what is cached about it.

use std::ops::Deref;
use std::sync::Arc;

use patforest::CacheStats;
use patforest::index::Index;

use super::offsets::{Marks, Ruler};
use crate::bridge::stream::{AHEAD, Results};
use crate::bridge::{Record, Result, Watch};
use crate::corpus::Modelled;
use crate::reader::Opened;

pub struct OpenIndex {
    pub modelled: Modelled<Index>,
    marks: Marks,
}

impl OpenIndex {
    pub fn new(index: Index) -> Self {
        Self { modelled: Modelled::new(index), marks: Marks::default() }
    }

    pub fn ruler(&self) -> Ruler<'_> {
        Ruler::new(self, &self.marks)
    }

    /// The first `limit` of `items`, with their offsets converted.
    pub fn results<T: Record + Send + Sync + 'static>(
        self: Arc<Self>,
        watch: Watch,
        limit: Option<usize>,
        items: impl Iterator<Item = patforest::Result<T>> + Send + 'static,
        convert: fn(&mut Ruler, T) -> patforest::Result<T>,
    ) -> Result<Results> {
        Results::start(watch, AHEAD, move |sink| {
            let mut ruler = self.ruler();
            sink.take(
                items.take(limit.unwrap_or(usize::MAX)).map(|item| convert(&mut ruler, item?)),
            )
        })
    }
}

impl Deref for OpenIndex {
    type Target = Index;

    fn deref(&self) -> &Index {
        &self.modelled.file
    }
}

impl Opened for OpenIndex {
    fn cache_stats(&self) -> Option<CacheStats> {
        self.modelled.file.cache_stats()
    }
}
