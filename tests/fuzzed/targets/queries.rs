//! Patterns in every syntax, against a sound index and a sound learner.

use std::ops::Range;
use std::sync::LazyLock;

use patforest::index::{Index, IndexOptions, IndexWriter};
use patforest::learn::{KeyQuery, Learner, LearnerOptions, LearnerWriter};
use patforest::search::{Limits, Query, QueryOptions, Syntax};

use super::prose::{prose, starts};

/// The index's only document, which lies in several segments.
static TEXT: LazyLock<String> = LazyLock::new(|| prose(0, 50) + r" *?\ [a]");

static FILES: LazyLock<(Index, Learner)> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["index", "learner"].map(|name| folder.path().join(name));
    let options = IndexOptions::new().segment_bytes(128);
    let mut writer = IndexWriter::create_with(&paths[0], &options).unwrap();
    writer.add("text", &TEXT).unwrap();
    writer.commit().unwrap();
    let options = LearnerOptions::new().capacity(64);
    let mut writer = LearnerWriter::create_with(&paths[1], &options).unwrap();
    writer.add_all(TEXT.split_whitespace()).unwrap();
    writer.commit().unwrap();
    (Index::open(&paths[0]).unwrap(), Learner::open(&paths[1]).unwrap())
});

pub fn wildcard(input: &[u8]) {
    let pattern = &*String::from_utf8_lossy(input);
    if let Ok(found) = FILES.1.keys(&KeyQuery::new().wildcard(pattern)) {
        let mut keys = FILES.1.keys(&KeyQuery::new()).unwrap();
        keys.retain(|key| longest_match(pattern, &key.text) == Some(key.text.len()));
        assert_eq!(found, keys, "{pattern:?}");
    }
    if let Ok(query) = Query::new(pattern, &QueryOptions::new().syntax(Syntax::Wildcard)) {
        let mut expected = Vec::<Range<usize>>::new();
        for start in (0..=TEXT.len()).filter(|&at| TEXT.is_char_boundary(at)) {
            let taken = expected.last().map(|last| last.end);
            let length = (taken <= Some(start)).then(|| longest_match(pattern, &TEXT[start..]));
            let hit = length.flatten().map(|length| start..start + length);
            expected.extend(hit.filter(|hit| Some(hit.end) != taken));
        }
        assert_eq!(hits(&query), expected, "{pattern:?}");
    }
}

/// Reads `input` as a syntax, flags, and a pattern.
pub fn query(input: &[u8]) {
    let &[syntax, flags, ref pattern @ ..] = input else { return };
    let pattern = &*String::from_utf8_lossy(pattern);
    let (ignore_case, word) = (flags & 1 != 0, flags & 2 != 0);
    let options = QueryOptions::new().ignore_case(ignore_case).word(word);
    let syntax = match syntax % 6 {
        0 => Syntax::Literal,
        1 => Syntax::Wildcard,
        2 => Syntax::Fuzzy(u32::from(flags / 4)),
        3 => return range(pattern),
        _ => Syntax::Regex,
    };
    let Ok(query) = Query::new(pattern, &options.syntax(syntax)) else { return };
    let found = hits(&query);
    let expected: Vec<_> = match syntax {
        _ if ignore_case || word => return,
        Syntax::Literal => starts(&TEXT, pattern).map(|at| at..at + pattern.len()).collect(),
        Syntax::Regex => match regex::RegexBuilder::new(pattern).multi_line(true).build() {
            Ok(regex) => regex.find_iter(&TEXT).map(|hit| hit.range()).collect(),
            Err(_) => return,
        },
        _ => return,
    };
    assert_eq!(found, expected, "{pattern:?}");
}

fn range(bounds: &str) {
    let (from, to) = bounds.split_once('-').unwrap_or(("", bounds));
    let Ok(query) = Query::range(from, to) else { return };
    let expected = starts(&TEXT, "").filter(|&at| (from..to).contains(&&TEXT[at..]));
    assert!(hits(&query).into_iter().map(|hit| hit.start).eq(expected), "{bounds:?}");
}

/// The hits of `query`, which must agree with their count and with the text.
fn hits(query: &Query) -> Vec<Range<usize>> {
    let limits = Limits::new().threads(1);
    let hits = FILES.0.find(query, &limits).map(|hit| {
        let hit = hit.unwrap();
        let span = hit.offset as usize..hit.end as usize;
        assert_eq!(hit.text, TEXT[span.clone()]);
        span
    });
    let hits: Vec<_> = hits.collect();
    assert_eq!(FILES.0.count_matches(query, &limits).unwrap(), hits.len() as u64);
    hits
}

/// The longest start of `text` that `wildcard` matches, by following every way at once.
fn longest_match(wildcard: &str, text: &str) -> Option<usize> {
    let (mut ends, mut chars) = (vec![0], wildcard.chars());
    while let Some(c) = chars.next().filter(|_| !ends.is_empty()) {
        let literal = if c == '\\' { chars.next().unwrap_or(c) } else { c };
        let fits =
            |next: &char| if c == '*' || c == '?' { *next != '\n' } else { *next == literal };
        let step = |&at: &usize| Some(at + text[at..].chars().next().filter(fits)?.len_utf8());
        ends = match c {
            // All ends are in one line, so the first reaches the others.
            '*' => std::iter::successors(Some(ends[0]), step).collect(),
            _ => ends.iter().filter_map(step).collect(),
        };
    }
    ends.pop()
}
