//! Answers one query from one snapshot. Every part is bounded; the count is exact or an error.

use std::time::Duration;

use patforest::correct::CorrectOptions;
use patforest::index::Index;
use patforest::search::{Hit, Limits, Query, QueryOptions, TopOptions};
use patforest::{ErrorKind, Result};
use serde::Serialize;

use crate::library::Snapshot;

/// This also bounds correction, which tries at most two edits of each word.
pub const MAX_QUERY_CHARS: usize = 100;
const HITS: usize = 10;
const CONTEXT_CHARS: usize = 60;
const SUGGESTIONS: usize = 6;
/// About the bytes that each part of an answer may read.
const WORK: u64 = 256 << 20;
/// Work is the bound that gives the same answer every time. This one is for a slow disk.
const TIME: Duration = Duration::from_secs(2);

#[derive(Serialize)]
pub struct Answer {
    /// The hits in all documents.
    count: u64,
    documents: u64,
    hits: Vec<Excerpt>,
    /// Longer queries, most frequent first.
    next: Vec<Continuation>,
    did_you_mean: Option<String>,
    /// Whether a limit cut `hits` or `next` short.
    partial: bool,
}

#[derive(Serialize)]
struct Excerpt {
    doc: String,
    line: u64,
    before: String,
    r#match: String,
    after: String,
}

#[derive(Serialize)]
struct Continuation {
    text: String,
    count: u64,
}

pub fn search(snapshot: &Snapshot, text: &str) -> Result<Answer> {
    let Snapshot { index, .. } = snapshot;
    let query = compile(text)?;
    let mut answer = Answer {
        count: index.count_matches(&query, &limits())?,
        documents: index.document_count(),
        hits: Vec::new(),
        next: Vec::new(),
        did_you_mean: None,
        partial: false,
    };
    if answer.count == 0 {
        answer.did_you_mean = correction(snapshot, text)?;
        return Ok(answer);
    }
    // The hits that come before a limit is reached are right, and are kept.
    let mut hits = index.find(&query, &limits()).context(CONTEXT_CHARS).take(HITS);
    let found = hits.try_for_each(|hit| hit.map(|hit| answer.hits.push(excerpt(hit))));
    let suggested = continuations(index, text).map(|next| answer.next = next);
    answer.partial = was_stopped(found)? | was_stopped(suggested)?;
    Ok(answer)
}

fn compile(text: &str) -> Result<Query> {
    Query::new(text, &QueryOptions::new().ignore_case(true))
}

/// The server has a thread for each request, so a search starts none of its own.
fn limits() -> Limits {
    Limits::new().work(WORK).time(TIME).threads(1)
}

fn was_stopped(result: Result<()>) -> Result<bool> {
    match result {
        Err(error) if error.kind() == ErrorKind::Stopped => Ok(true),
        other => other.map(|()| false),
    }
}

fn excerpt(Hit { doc, line, before, text, after, .. }: Hit) -> Excerpt {
    Excerpt { doc, line, before, r#match: text, after }
}

/// The query with its last word finished; after a space, with the next word; and in a script
/// without spaces, with the next character.
fn continuations(index: &Index, text: &str) -> Result<Vec<Continuation>> {
    let is_unspaced = |c| matches!(c, '\u{e00}'..='\u{eff}' | '\u{3000}'..='\u{9fff}');
    let length = match text.ends_with(is_unspaced) {
        true => TopOptions::chars(text.chars().count() + 1),
        false => TopOptions::words(text.split(' ').count()),
    };
    let grams = index.top(&length.prefix(text).limit(SUGGESTIONS), &limits())?;
    let longer = grams.into_iter().filter(|gram| gram.text != text);
    Ok(longer.map(|gram| Continuation { text: gram.text, count: gram.count }).collect())
}

/// The query with its misspelt words corrected, if that has hits.
fn correction(Snapshot { index, corrector, .. }: &Snapshot, text: &str) -> Result<Option<String>> {
    let corrected = corrector.correct_text(text, &CorrectOptions::new().context(index.clone()))?;
    let count = index.count_matches(&compile(&corrected)?, &limits())?;
    Ok((count > 0).then_some(corrected))
}
