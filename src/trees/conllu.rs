//! Parses CoNLL-U. A word becomes a node labelled with its relation, above one leaf and the nodes
//! of its dependents.

use super::parse::Reader;
use super::tree::{check_depth, check_size};
use super::{Leaf, Tree};
use crate::Result;

struct Word<'a> {
    leaf: &'a str,
    head: &'a str,
    relation: &'a str,
}

/// The next sentence, if there is one.
pub fn next(reader: &mut Reader, leaf: Leaf) -> Result<Option<Tree>> {
    let (mut start, mut end) = (reader.rest, reader.rest);
    let (mut words, mut id) = (Vec::new(), None);
    while !reader.rest.is_empty() {
        let line = reader.line().trim_start_matches([' ', '\u{FEFF}']);
        if let Some(comment) = line.strip_prefix('#') {
            id = sentence_id(comment).or(id);
        } else if !line.trim().is_empty() {
            words.extend(word(reader, line, words.len() + 1, leaf)?);
            check_size(2 * words.len()).map_err(|error| reader.place(start, error))?;
        } else if words.is_empty() {
            start = reader.rest;
        } else {
            break;
        }
        end = reader.rest;
    }
    if words.is_empty() {
        return Ok(None);
    }
    let mut tree = tree(reader, &words)?;
    tree.id = id.map(String::from);
    tree.source = Some(start[..start.len() - end.len()].trim_end_matches(['\n', '\r']).into());
    Ok(Some(tree))
}

fn sentence_id(comment: &str) -> Option<&str> {
    let value = comment.trim_start().strip_prefix("sent_id")?;
    let id = value.trim_start().strip_prefix('=').or(value.strip_prefix(' '))?.trim();
    (!id.is_empty()).then_some(id)
}

/// The word on `line`, which must be the `number`th, unless the line is a range or an empty node.
fn word<'a>(reader: &Reader, line: &'a str, number: usize, leaf: Leaf) -> Result<Option<Word<'a>>> {
    // Tabs turn into spaces when a sentence is copied from a page or typed.
    let columns: Vec<_> = match line.contains('\t') {
        true => line.split('\t').take(8).collect(),
        false => line.split_ascii_whitespace().take(8).collect(),
    };
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if columns[0].split_once(['-', '.']).is_some_and(|(a, b)| is_number(a) && is_number(b)) {
        return Ok(None);
    }
    let [id, form, lemma, upos, _, _, head, relation] = columns[..] else {
        let cause = format_args!("a word needs 10 columns, and this has {}", columns.len());
        return Err(reader.malformed(line, cause));
    };
    if id.trim().parse() != Ok(number) {
        let cause = format_args!("expected word {number}; a blank line ends a sentence");
        return Err(reader.malformed(id, cause));
    }
    let leaf = [form, lemma, upos][leaf as usize];
    match [leaf, relation].into_iter().find(|column| column.is_empty()) {
        Some(column) => Err(reader.malformed(column, "this column is empty; write _ for no value")),
        None => Ok(Some(Word { leaf, head, relation: relation.trim() })),
    }
}

fn tree(reader: &Reader, words: &[Word]) -> Result<Tree> {
    let mut dependents = vec![Vec::new(); words.len() + 1];
    for (word, number) in words.iter().zip(1..) {
        let head = word.head.trim().parse().ok().and_then(|head: usize| dependents.get_mut(head));
        let cause = "the head must be 0 or the number of a word of this sentence";
        head.ok_or_else(|| reader.malformed(word.head, cause))?.push(number);
    }
    // Several roots, which older treebanks allow, stay under one node without a label.
    let mut tree = Tree::empty();
    tree.push("", 0);
    let mut reached = vec![false; words.len()];
    let mut stack: Vec<(usize, usize, bool)> =
        dependents[0].iter().rev().map(|&n| (n, 1, false)).collect();
    while let Some((number, depth, is_leaf)) = stack.pop() {
        let word = &words[number - 1];
        tree.push(if is_leaf { word.leaf } else { word.relation }, depth);
        if !is_leaf {
            check_depth(depth).map_err(|error| reader.place(word.head, error))?;
            reached[number - 1] = true;
            let (before, after) =
                dependents[number].split_at(dependents[number].partition_point(|&n| n < number));
            let below = before.iter().chain([&number]).chain(after);
            stack.extend(below.rev().map(|&below| (below, depth + 1, below == number)));
        }
    }
    if let Some(lost) = reached.iter().position(|&reached| !reached) {
        let cause = "the heads from this word on go round in a circle and never reach 0";
        return Err(reader.malformed(words[lost].head, cause));
    }
    tree.unwrap_root();
    Ok(tree)
}
