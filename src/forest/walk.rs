//! Walks down a segment as a trie of characters.
//!
//! A node is the `ranks` of all the sistrings that have some prefix, with that prefix's length in
//! bytes, `shared`.

use super::{Bit, END, Ranks, Segment};
use crate::Result;
use crate::text::first_char;

/// Up to this length, looking a prefix up afresh beats searching the text by halves.
const SHORT_PREFIX: usize = 128;

impl Segment {
    /// The part of a node that goes on with `more`, which must not be empty.
    pub fn narrow(&self, ranks: Ranks, shared: usize, more: &[u8]) -> Result<Ranks> {
        if ranks.is_empty() {
            return Ok(ranks);
        }
        let ((page, entry), length) = (self.place(ranks.start), shared + more.len());
        if entry + ranks.len() <= self.layout.capacity {
            let leaf = self.leaf(page)?;
            let entries = leaf.descend(entry..entry + ranks.len(), shared, more);
            let mut ranks = self.ranks(page, entries);
            if Bit::of_byte(length) > leaf.horizon() {
                return self.bisect(ranks, shared, more);
            }
            if self.text_at(self.position(ranks.start)? + shared, more.len())? != more {
                ranks.end = ranks.start;
            }
            return Ok(ranks);
        }
        if shared == 0 {
            return self.find(more);
        }
        if length > SHORT_PREFIX {
            return self.bisect(ranks, shared, more);
        }
        let mut pattern = [0; SHORT_PREFIX];
        let prefix = self.text_at(self.position(ranks.start)?, shared)?;
        pattern[..prefix.len()].copy_from_slice(prefix);
        pattern[shared..length].copy_from_slice(more);
        let found = self.find(&pattern[..length])?;
        Ok(Ranks { start: found.start.max(ranks.start), end: found.end.min(ranks.end) })
    }

    /// Passes each child of a node that has `at_least` sistrings to `visit`, in character order.
    pub fn children(
        &self,
        mut rest: Ranks,
        shared: usize,
        at_least: usize,
        mut visit: impl FnMut(char, Ranks),
    ) -> Result<()> {
        while rest.len() >= at_least.max(1) {
            let (page, entry) = self.place(rest.start);
            let leaf = self.leaf(page)?;
            // The sistrings that share `bytes` more, if the page alone can tell.
            let run = |bytes: usize| {
                let depth = Bit::of_byte(shared + bytes);
                let end = leaf.run_end(entry, depth);
                let is_whole = end < leaf.entries || leaf.next < depth.min(Bit::CAP);
                let end = self.ranks(page, entry..end).end.min(rest.end);
                let is_exact = depth <= leaf.horizon() && (is_whole || end == rest.end);
                (is_exact || rest.len() == 1).then_some(Ranks { end, ..rest })
            };
            // Those that are too few at the first byte are passed over without reading the text.
            if at_least > 1
                && let Some(few) = run(1).filter(|run| run.len() < at_least)
            {
                rest.start = few.end;
                continue;
            }
            let bytes = self.text_at(self.in_text(leaf.position(entry))? + shared, 4)?;
            let c = match first_char(bytes) {
                Some(c) => c,
                None if bytes.first() == Some(&END) => break,
                None => return Err(self.text.damaged("text is not UTF-8")),
            };
            let end = match run(c.len_utf8()) {
                Some(run) => run.end,
                None => self.narrow(rest, shared, &bytes[..c.len_utf8()])?.end,
            };
            if end <= rest.start {
                return Err(self.leaves.damaged("sistrings are out of order"));
            }
            let child = Ranks { start: rest.start, end };
            if child.len() >= at_least {
                visit(c, child);
            }
            rest.start = end;
        }
        Ok(())
    }
}
