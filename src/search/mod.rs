//! Searches of a text index, as methods of [`Index`](crate::index::Index).
//!
//! A [`Query`] is a literal, a wildcard, a regex, an approximate string or a range. Compile it
//! once; then count its hits, list them, pair them with another's, or filter documents by them.
//!
//! ```
//! use patforest::index::{Index, IndexWriter};
//! use patforest::search::{Limits, Query, QueryOptions, Syntax};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("poems.pat");
//! let mut writer = IndexWriter::create(&path)?;
//! writer.add("blake", "Tyger Tyger, burning bright,\nIn the forests of the night")?;
//! writer.commit()?;
//! let index = Index::open(&path)?;
//!
//! let rhyme = Query::new(r"\w+ight", &QueryOptions::new().syntax(Syntax::Regex))?;
//! let hits = index.find(&rhyme, &Limits::new()).collect::<Result<Vec<_>, _>>()?;
//! assert_eq!((hits[1].text.as_str(), hits[1].line), ("night", 2));
//!
//! let tiger = Query::new("tiger", &QueryOptions::new().syntax(Syntax::Fuzzy(1)).ignore_case(true))?;
//! assert_eq!(index.count_matches(&tiger, &Limits::new())?, 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Every search takes [`Limits`] on its work and time, and can be cancelled through them. Results
//! that may be many are iterators, which hold their own snapshot of the index and can be sent to
//! another thread. No result crosses a document, splits a character, or is in a removed document.

/// Makes an iterator, which ends at its first error, of a type that has `advance` and `is_over`.
macro_rules! stream {
    ($stream:ident, $item:ty) => {
        impl Iterator for $stream {
            type Item = Result<$item>;

            fn next(&mut self) -> Option<Self::Item> {
                let next = if self.is_over { None } else { self.advance().transpose() };
                self.is_over = !matches!(next, Some(Ok(_)));
                next
            }
        }

        impl std::iter::FusedIterator for $stream {}

        impl std::fmt::Debug for $stream {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct(stringify!($stream)).finish_non_exhaustive()
            }
        }
    };
}

mod count;
mod filter;
mod find;
mod limits;
mod matches;
mod near;
mod overlap;
mod place;
mod query;
mod repeats;
mod top;

pub use filter::{DocumentHit, DocumentHits, Filter};
pub use find::{Hit, Hits};
pub use limits::Limits;
pub(crate) use limits::{Meter, STEP};
pub use near::{Pair, Pairs};
pub use overlap::{Overlap, Overlaps};
pub use place::{DocumentId, Place};
pub use query::{Query, QueryOptions, Syntax};
pub use repeats::{Repeat, RepeatOptions, Repeats};
pub use top::{Gram, TopOptions};
