//! The running text of a text index, or an even sample of it, in passages that cut no word.

use super::units::{Glue, Role};
use crate::Result;
use crate::index::Index;
use crate::progress::Reporter;

/// The most text that is read, give or take a chunk.
const MOST_BYTES: u64 = 128 << 20;

/// Passes each passage to `visit`, with how many times its size it stands for.
pub fn read(index: &Index, reporter: &Reporter, visit: impl FnMut(&str, f64)) -> Result<()> {
    sample(index, index.text_bytes().div_ceil(MOST_BYTES).max(1), reporter, visit)
}

/// Visits one byte in `stride`.
pub fn sample(
    index: &Index,
    stride: u64,
    reporter: &Reporter,
    mut visit: impl FnMut(&str, f64),
) -> Result<()> {
    let (mut passed, mut taken, mut passage) = (0, 0, String::new());
    for document in index.documents() {
        let mut chunks = document?.chunks().peekable();
        let mut follows_gap = false;
        while let Some(chunk) = chunks.next().transpose()? {
            let is_taken = taken <= passed / stride;
            passed += chunk.len() as u64;
            if is_taken {
                taken += chunk.len() as u64;
                passage.push_str(if follows_gap {
                    chunk.trim_start_matches(is_letter)
                } else {
                    chunk
                });
                let end = chunks.peek().map_or(passage.len(), |_| last_break(&passage));
                visit(passage.drain(..end).as_str(), stride as f64);
            } else {
                passage.clear();
            }
            follows_gap = !is_taken;
            reporter.report("reading", passed, index.text_bytes());
        }
    }
    Ok(())
}

/// The last place where `text` can be cut without parting a keyword; failing that, a word.
fn last_break(text: &str) -> usize {
    let tail = text.floor_char_boundary(text.len().saturating_sub(4096));
    let last = |is_break: fn(char) -> bool| text[tail..].rfind(is_break).map(|at| tail + at);
    last(|c| Role::of(c) == Role::Other && Glue::of(c).is_none())
        .or_else(|| last(|c| !is_letter(c)))
        .unwrap_or(text.len())
}

fn is_letter(c: char) -> bool {
    Role::of(c) == Role::Spaced
}
