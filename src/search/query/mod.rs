//! What to search for: a pattern, checked and compiled once for any number of searches.

pub(super) mod expression;
pub(super) mod folding;
mod fuzzy;
pub(super) mod matcher;
mod myers;
mod range;
mod reach;

use std::fmt;
use std::sync::Arc;

use memchr::memmem::Finder;

use crate::Result;
use crate::index::check_pattern;
use crate::wildcard;
use expression::Expression;
use fuzzy::Fuzzy;
use matcher::{Matcher, Method};
use range::Bounds;

/// How a pattern is read.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Syntax {
    /// As it stands. Hits may overlap.
    #[default]
    Literal,
    /// `?` is any character and `*` the longest run of them, both within a line; a backslash makes
    /// the next character literal. Hits are leftmost and do not overlap.
    Wildcard,
    /// As the `regex` crate reads it, with `^` and `$` at lines. Hits are those of its `find_iter`
    /// on each document.
    Regex,
    /// With at most so many characters inserted, deleted or replaced. Of matches that overlap, the
    /// hit is the one with the fewest edits, then the leftmost, then the longest.
    Fuzzy(u32),
}

/// Options for a [`Query`].
#[derive(Clone, Debug, Default)]
pub struct QueryOptions {
    syntax: Syntax,
    ignore_case: bool,
    word: bool,
}

impl QueryOptions {
    /// The defaults: a literal, in its own case, anywhere.
    pub fn new() -> Self {
        Self::default()
    }

    /// How the pattern is read.
    #[must_use]
    pub fn syntax(mut self, syntax: Syntax) -> Self {
        self.syntax = syntax;
        self
    }

    /// Whether letters match in either case, in either width, and with their accents composed or
    /// decomposed.
    #[must_use]
    pub fn ignore_case(mut self, ignore_case: bool) -> Self {
        self.ignore_case = ignore_case;
        self
    }

    /// Whether a hit must neither start nor end inside a word. In a script without spaces, such as
    /// Han, a word may start at any character.
    #[must_use]
    pub fn word(mut self, word: bool) -> Self {
        self.word = word;
        self
    }
}

/// A compiled pattern. It is cheap to clone, and serves any index on any thread.
///
/// ```
/// use patforest::search::{Query, QueryOptions, Syntax};
///
/// let regex = QueryOptions::new().syntax(Syntax::Regex).ignore_case(true);
/// assert!(Query::new(r"colou?r\w*", &regex).is_ok());
/// assert!(Query::new("colou(r", &regex).is_err());
/// ```
#[derive(Clone)]
pub struct Query(pub(super) Arc<Matcher>);

impl Query {
    /// Exactly `text`, which must not be empty.
    pub fn literal(text: &str) -> Result<Self> {
        Self::new(text, &QueryOptions::new())
    }

    /// Compiles `pattern`. One that is empty, malformed or past a limit is refused.
    pub fn new(pattern: &str, options: &QueryOptions) -> Result<Self> {
        check_pattern(pattern)?;
        let &QueryOptions { syntax, ignore_case, word } = options;
        let regex = |regex| Expression::parse(regex, ignore_case, word).map(Method::Regex);
        let method = match syntax {
            Syntax::Literal if ignore_case => Method::Spellings(Expression::spellings(pattern)?),
            Syntax::Literal => Method::Literal(Finder::new(pattern).into_owned().into()),
            Syntax::Wildcard => regex(&wildcard::to_regex(pattern))?,
            Syntax::Regex => regex(pattern)?,
            Syntax::Fuzzy(edits) => Method::Fuzzy(Fuzzy::new(pattern, edits, ignore_case)?),
        };
        Ok(Self(Arc::new(Matcher::new(method, word))))
    }

    /// Every place where the rest of the document sorts, by code point, from `from` up to but not
    /// including `to`. A hit covers as many characters as the longer of the two has.
    ///
    /// ```
    /// # use patforest::{index::{Index, IndexWriter}, search::{Limits, Query}};
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("years.pat");
    /// # let mut writer = IndexWriter::create(&path)?;
    /// writer.add("years", "1848, 1871, 1905")?;
    /// # writer.commit()?;
    /// # let index = Index::open(&path)?;
    /// assert_eq!(index.count_matches(&Query::range("1850", "1910")?, &Limits::new())?, 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn range(from: &str, to: &str) -> Result<Self> {
        Ok(Self(Arc::new(Matcher::new(Method::Range(Bounds::new(from, to)?), false))))
    }
}

impl fmt::Debug for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Query").finish_non_exhaustive()
    }
}
