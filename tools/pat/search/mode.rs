//! The flags that say how a pattern is read.

use patforest::index::{Index, Points};
use patforest::search::{Query, QueryOptions, Syntax};

use crate::cli::warn;

#[derive(clap::Args)]
pub struct Mode {
    /// Ignore case, width, and whether accents are composed
    #[arg(short, long)]
    ignore_case: bool,
    /// Match whole words only
    #[arg(short, long)]
    word: bool,
    /// Read ? as any character and * as any run of them, within a line
    #[arg(long, group = "syntax")]
    wildcard: bool,
    /// Read a regular expression, with ^ and $ at lines
    #[arg(long, group = "syntax")]
    regex: bool,
    /// Allow K characters to be inserted, deleted or replaced
    #[arg(long, value_name = "K", group = "syntax")]
    fuzzy: Option<u32>,
}

impl Mode {
    /// Whether patterns are to be taken just as they stand.
    pub fn is_plain(&self) -> bool {
        self.syntax() == Syntax::Literal && !self.ignore_case && !self.word
    }

    pub fn query(&self, pattern: &str) -> patforest::Result<Query> {
        let options = QueryOptions::new().syntax(self.syntax());
        Query::new(pattern, &options.ignore_case(self.ignore_case).word(self.word))
    }

    /// Warns of a literal that `index` can never have, since no word starts as it does.
    pub fn check_start(&self, index: &Index, pattern: &str) {
        let is_gap = |c: char| c.is_whitespace() || c.is_ascii_punctuation() && c != '_';
        if index.points() == Points::Word
            && self.syntax() == Syntax::Literal
            && pattern.starts_with(is_gap)
        {
            warn(format_args!(
                "{pattern:?} does not start with a word, so an index of --points word cannot find it"
            ));
        }
    }

    fn syntax(&self) -> Syntax {
        match self.fuzzy {
            Some(edits) => Syntax::Fuzzy(edits),
            None if self.regex => Syntax::Regex,
            None if self.wildcard => Syntax::Wildcard,
            None => Syntax::Literal,
        }
    }
}
