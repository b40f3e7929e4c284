//! Reads the trees of a text, in whichever of the two notations it uses.

use std::fmt;
use std::str::FromStr;

use super::{Tree, brackets, conllu};
use crate::{Error, Result};

/// Which column of CoNLL-U labels the leaves.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub enum Leaf {
    /// The word as it is written.
    #[default]
    Form = 0,
    /// Its dictionary form.
    Lemma = 1,
    /// Its universal part of speech.
    Upos = 2,
}

impl Leaf {
    pub(super) const ALL: [Self; 3] = [Self::Form, Self::Lemma, Self::Upos];
}

impl fmt::Display for Leaf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["form", "lemma", "upos"][*self as usize])
    }
}

impl FromStr for Leaf {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let known = Self::ALL.into_iter().find(|leaf| leaf.to_string().eq_ignore_ascii_case(name));
        known.ok_or_else(|| Error::invalid("a leaf is labelled by form, lemma or upos"))
    }
}

/// The trees of `text`, which is CoNLL-U if it starts with a word's number, after any comments, and
/// otherwise in brackets. The first error, which has a line and a column, ends them.
///
/// ```
/// use patforest::trees::{Leaf, parse};
///
/// let mut trees = parse("( (S (N owl)) )\n(S (N hen)", Leaf::Form);
/// assert_eq!(trees.next().unwrap()?, "(S (N owl))".parse()?);
/// let error = trees.next().unwrap().unwrap_err();
/// assert_eq!((error.line(), error.column()), (Some(2), Some(1)));
/// # Ok::<(), patforest::Error>(())
/// ```
pub fn parse(text: &str, leaf: Leaf) -> impl Iterator<Item = Result<Tree>> {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let first = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'));
    let is_conllu = first.is_some_and(|line| line.starts_with(|c: char| c.is_ascii_digit()));
    let mut reader = Reader { text, rest: text, escapes: true };
    std::iter::from_fn(move || {
        let tree =
            if is_conllu { conllu::next(&mut reader, leaf) } else { brackets::next(&mut reader) };
        tree.inspect_err(|_| reader.rest = "").transpose()
    })
}

/// A place in a text.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    text: &'a str,
    pub rest: &'a str,
    /// Whether a backslash may escape a bracket.
    pub escapes: bool,
}

impl<'a> Reader<'a> {
    /// Takes the rest of the line, and gives it without its end.
    pub fn line(&mut self) -> &'a str {
        let (line, rest) =
            self.rest.split_at(self.rest.find('\n').map_or(self.rest.len(), |at| at + 1));
        self.rest = rest;
        line.trim_end_matches(['\n', '\r'])
    }

    /// Gives `error` the line and column at which `part`, a slice of the text, starts.
    pub fn place(&self, part: &str, error: Error) -> Error {
        let before = &self.text[..part.as_ptr().addr() - self.text.as_ptr().addr()];
        let line = before.rsplit('\n').next().unwrap_or(before);
        error
            .at_line(before.matches('\n').count() as u64 + 1)
            .at_column(line.chars().count() as u64 + 1)
    }

    pub fn malformed(&self, part: &str, cause: impl fmt::Display) -> Error {
        self.place(part, Error::invalid(cause))
    }
}
