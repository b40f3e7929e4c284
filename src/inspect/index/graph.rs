//! Draws the forest: each segment's top tree, its pages, and the subtrees in them.

use std::collections::VecDeque;
use std::ops::Range;

use super::{file_page, preview};
use crate::Result;
use crate::forest::{Ranks, Segment, Subtree};
use crate::index::{Index, check_pattern};
use crate::inspect::{Graph, Node};

enum Part {
    Segment(usize),
    Top(Subtree),
    Entries(usize, Range<usize>),
}

/// The lines of a node's label, and its children with the labels of their edges.
type Drawn = (Vec<String>, Vec<(&'static str, Part)>);

/// The sistrings of one segment that have the prefix.
#[derive(Clone, Copy)]
struct Matches<'a> {
    segment: &'a Segment,
    ranks: Ranks,
}

pub fn draw(index: &Index, prefix: &str, limit: usize) -> Result<Graph> {
    let mut queue = VecDeque::new();
    for (number, (segment, _)) in index.segments().iter().enumerate() {
        let ranks = match prefix {
            "" => segment.all(),
            _ => check_pattern(prefix).and_then(|()| segment.find(prefix.as_bytes()))?,
        };
        queue.extend((!ranks.is_empty()).then_some((
            Matches { segment, ranks },
            Part::Segment(number),
            None,
        )));
    }
    let mut graph = Graph::default();
    while let Some((matches, part, parent)) = queue.pop_front() {
        let (label, children) = match part {
            Part::Segment(number) => matches.segment(number, prefix)?,
            Part::Top(subtree) => matches.top(&subtree)?,
            Part::Entries(page, entries) => matches.entries(page, entries)?,
        };
        let Some(node) = graph.add(Node { label, leaf: children.is_empty(), parent }, limit) else {
            break;
        };
        queue.extend(
            children.into_iter().map(|(edge, part)| (matches, part, Some((node, edge.to_owned())))),
        );
    }
    Ok(graph)
}

impl Matches<'_> {
    fn segment(self, number: usize, prefix: &str) -> Result<Drawn> {
        let Self { segment, ranks } = self;
        let pages = if prefix.is_empty() {
            0..segment.pages()
        } else {
            segment.pages_of(prefix.as_bytes())?
        };
        // Matches may start in the page before those whose first sistring matches.
        let first = ranks.start.0 / segment.layout.capacity;
        let parts = [first..pages.start.min(first + 1), pages]
            .into_iter()
            .filter(|pages| !pages.is_empty());
        let children = parts.map(|pages| Ok(("", Part::Top(segment.top.subtree(pages)?))));
        let label = vec![format!("segment {number}"), format!("{} sistrings", ranks.len())];
        Ok((label, children.collect::<Result<_>>()?))
    }

    fn top(self, subtree: &Subtree) -> Result<Drawn> {
        let Self { segment, ranks } = self;
        if subtree.pages.len() > 1 {
            let (bit, [left, right]) = segment.top.branch(subtree)?;
            let label = vec![format!("bit {}", bit.0), format!("{} pages", subtree.pages.len())];
            return Ok((label, vec![("0", Part::Top(left)), ("1", Part::Top(right))]));
        }
        let page = subtree.pages.start;
        let (first, count) = (page * segment.layout.capacity, segment.leaf(page)?.entries);
        let entries =
            ranks.start.0.saturating_sub(first)..ranks.end.0.saturating_sub(first).min(count);
        let children = (!entries.is_empty()).then_some(("", Part::Entries(page, entries)));
        Ok((vec![format!("page {}", file_page(segment, page))], Vec::from_iter(children)))
    }

    fn entries(self, page: usize, Range { start, end }: Range<usize>) -> Result<Drawn> {
        let leaf = self.segment.leaf(page)?;
        let root = (start + 1..end).min_by_key(|&entry| leaf.decision(entry));
        if let Some(root) = root.filter(|&root| leaf.decision(root) < leaf.horizon()) {
            let sides = vec![
                ("0", Part::Entries(page, start..root)),
                ("1", Part::Entries(page, root..end)),
            ];
            return Ok((vec![format!("bit {}", leaf.decision(root).0)], sides));
        }
        let position = self.segment.in_text(leaf.position(start))?;
        let place = match end - start - 1 {
            0 => format!("at {position}"),
            more => format!("at {position} and {more} more"),
        };
        Ok((vec![preview(self.segment, position)?, place], Vec::new()))
    }
}
