//! The four kinds of file.

use std::fmt;
use std::path::Path;

use super::Roots;
use crate::{Error, ErrorKind, Result};

/// What a patforest file holds.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// Documents, with every substring indexed.
    Index = 1,
    /// Keys and counts learnt from a stream.
    Learner = 2,
    /// Words to correct against.
    Lexicon = 3,
    /// Trees to match against.
    Treebank = 4,
}

impl Kind {
    /// The kind of the file at `path`.
    pub fn of(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Roots::read(&super::mapping::open(path)?, path)?.latest.kind(path)
    }

    pub(super) fn from_code(code: u32) -> Option<Self> {
        [Self::Index, Self::Learner, Self::Lexicon, Self::Treebank]
            .into_iter()
            .find(|&kind| kind as u32 == code)
    }

    /// The error for a file of this kind where `wanted`, such as "a lexicon", is needed.
    pub(crate) fn refused(self, path: &Path, wanted: impl fmt::Display) -> Error {
        Error::new(ErrorKind::WrongKind, format_args!("this is a {self}, not {wanted}"))
            .in_file(path)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Index => "text index",
            Self::Learner => "learner",
            Self::Lexicon => "lexicon",
            Self::Treebank => "treebank",
        })
    }
}
