//! Parses trees in the brackets of the Penn Treebank.

use std::borrow::Cow;

use super::Tree;
use super::parse::Reader;
use super::tree::{check_depth, check_size};
use crate::Result;

/// How the lines between trees start: comments, the Penn Treebank's notice, and the markup of the
/// Chinese Treebank.
const COMMENTS: [&str; 4] = ["#", ";", "*x*", "<"];

/// Whether `c` needs a backslash before it to be part of a label.
pub fn is_escaped(c: char) -> bool {
    c == '\\' || ends_label(c)
}

fn ends_label(c: char) -> bool {
    c.is_ascii_whitespace() || c == '(' || c == ')'
}

/// The next tree, if there is one.
pub fn next(reader: &mut Reader) -> Result<Option<Tree>> {
    loop {
        reader.rest =
            reader.rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
        match reader.rest.chars().next() {
            None => return Ok(None),
            Some('(') => break,
            Some(')') => return Err(reader.malformed(reader.rest, "this bracket closes nothing")),
            Some(_) if COMMENTS.iter().any(|start| reader.rest.starts_with(start)) => reader.line(),
            Some(_) => {
                let cause = "expected a tree in brackets, as in (S (N owl)), or CoNLL-U";
                return Err(reader.malformed(reader.rest, cause));
            }
        };
    }
    // Some treebanks have a plain backslash as a word, as in (SYM \). That shows as a tree that
    // closes only if backslashes escape nothing, and the rest of the text is then read so.
    let (mut plain, had_escapes) = (*reader, reader.escapes);
    plain.escapes = false;
    tree(reader).map(Some).or_else(|error| match had_escapes.then(|| tree(&mut plain)) {
        Some(Ok(tree)) => {
            *reader = plain;
            Ok(Some(tree))
        }
        _ => Err(error),
    })
}

/// The tree whose opening bracket is next.
fn tree(reader: &mut Reader) -> Result<Tree> {
    let (mut tree, start, mut depth) = (Tree::empty(), reader.rest, 0);
    loop {
        let here = reader.rest;
        if let Some(inside) = here.strip_prefix('(') {
            reader.rest = inside.trim_ascii_start();
            let label = label(reader);
            if label.is_empty() && reader.rest.starts_with(')') {
                return Err(reader.malformed(here, "these brackets are empty"));
            }
            tree.push(&label, depth);
            depth += 1;
            check_depth(depth).map_err(|error| reader.place(here, error))?;
        } else if let Some(after) = here.strip_prefix(')') {
            (reader.rest, depth) = (after, depth - 1);
            if depth == 0 {
                tree.unwrap_root();
                tree.source = Some(start[..start.len() - after.len()].into());
                return Ok(tree);
            }
        } else if here.is_empty() {
            return Err(
                reader.malformed(start, "the tree that starts here lacks a closing bracket")
            );
        } else {
            tree.push(&label(reader), depth);
        }
        check_size(tree.size()).map_err(|error| reader.place(start, error))?;
        reader.rest = reader.rest.trim_ascii_start();
    }
}

/// Takes a label, which may be empty.
fn label<'a>(reader: &mut Reader<'a>) -> Cow<'a, str> {
    let mut label = Cow::Borrowed("");
    loop {
        let end = reader.rest.find(|c| ends_label(c) || (c == '\\' && reader.escapes));
        let (part, rest) = reader.rest.split_at(end.unwrap_or(reader.rest.len()));
        label += part;
        reader.rest = rest;
        let Some(after) = rest.strip_prefix('\\') else { return label };
        let (kept, rest) = if after.starts_with(is_escaped) { after } else { rest }.split_at(1);
        label += kept;
        reader.rest = rest;
    }
}
