//! Random corpora, and the rules that the naive searches share.

use std::ops::Range;
use std::path::PathBuf;

use fastrand::Rng;
use patforest::ReadOptions;
use patforest::index::{Index, IndexOptions, IndexWriter, Points};
use patforest::search::{Limits, Query, QueryOptions, Syntax};
use tempfile::TempDir;

pub const ALPHABET: [&str; 16] =
    ["a", "a", "a", "b", "b", "c", "A", " ", " ", "\n", "山", "水", "😀", "\0", "д", "."];

/// A hit: the name of its document, and its bytes there.
pub type Span = (String, Range<usize>);

pub struct Corpus {
    pub index: Index,
    /// The names and texts of the live documents, in order.
    pub documents: Vec<(String, String)>,
    pub path: PathBuf,
    _folder: TempDir,
}

impl Corpus {
    /// One commit of `texts`, named by their numbers.
    pub fn of(texts: &[&str]) -> Self {
        Self::with(texts, &IndexOptions::new())
    }

    pub fn with(texts: &[&str], options: &IndexOptions) -> Self {
        let (folder, path) = scratch();
        let mut writer = IndexWriter::create_with(&path, &options.clone().threads(1)).unwrap();
        let documents: Vec<_> =
            (0..).zip(texts).map(|(n, &t)| (format!("{n}"), t.to_owned())).collect();
        documents.iter().for_each(|(name, text)| writer.add(name, text).unwrap());
        writer.commit().unwrap();
        Self { index: Index::open(&path).unwrap(), documents, path, _folder: folder }
    }

    /// About `pieces` pieces of text, in a shape that goes by `seed`: one segment or many, removed
    /// documents or none, character or word points, paged or not.
    pub fn random(seed: u64, pieces: usize) -> Self {
        let (mut rng, (folder, path)) = (Rng::with_seed(seed), scratch());
        let points = if seed % 4 == 3 { Points::Word } else { Points::Char };
        let mut options = IndexOptions::new().points(points).threads(1);
        let is_plain = seed.is_multiple_of(3);
        if !is_plain {
            options = options.segment_bytes(rng.u64(20..20 + pieces as u64) + pieces as u64 / 8);
        }
        let mut writer = IndexWriter::create_with(&path, &options).unwrap();
        let mut documents: Vec<(String, String)> = Vec::new();
        for number in 0..10 {
            let length = rng.usize(..pieces / 4) * usize::from(rng.u8(..8) > 0);
            let mut text = random_text(&mut rng, length);
            if let Some((_, other)) = documents.last().filter(|_| rng.u8(..3) == 0) {
                text.push_str(&other[other.floor_char_boundary(rng.usize(..=other.len()))..]);
            }
            writer.add(&format!("d{number}"), &text).unwrap();
            documents.push((format!("d{number}"), text));
            if !is_plain && number % 4 == 3 {
                writer.commit().unwrap();
                writer.remove(&documents.remove(rng.usize(..documents.len())).0).unwrap();
            }
        }
        writer.commit().unwrap();
        let read = if seed % 5 == 4 { ReadOptions::new().cache(0) } else { ReadOptions::new() };
        Self { index: Index::open_with(&path, &read).unwrap(), documents, path, _folder: folder }
    }

    /// Whether a match may start at `at`.
    pub fn is_point(&self, text: &str, at: usize) -> bool {
        self.index.points() == Points::Char
            || text[at..].starts_with(is_word_char) && !splits_word(text, at)
    }

    /// The hits that `find` gives for each document's text.
    pub fn naive(&self, find: impl Fn(&str) -> Vec<Range<usize>>) -> Vec<Span> {
        let named = |(name, text): &(String, String)| {
            find(text).into_iter().map(|hit| (name.clone(), hit)).collect::<Vec<_>>()
        };
        self.documents.iter().flat_map(named).collect()
    }

    /// The occurrences of `pattern` that start at points, overlaps included.
    pub fn occurrences(&self, pattern: &str) -> Vec<Span> {
        self.naive(|text| {
            let is_hit = |&at: &usize| text[at..].starts_with(pattern) && self.is_point(text, at);
            starts(text).filter(is_hit).map(|at| at..at + pattern.len()).collect()
        })
    }

    /// The hits of `query`, whose number must be its count.
    pub fn find(&self, query: &Query) -> Vec<Span> {
        let hits = self.index.find(query, &Limits::new()).map(Result::unwrap);
        let hits: Vec<_> =
            hits.map(|hit| (hit.doc, hit.offset as usize..hit.end as usize)).collect();
        assert_eq!(self.index.count_matches(query, &Limits::new()).unwrap(), hits.len() as u64);
        hits
    }

    pub fn text(&self, name: &str) -> &str {
        &self.documents.iter().find(|(other, _)| other == name).unwrap().1
    }

    /// Up to `chars` characters from somewhere in the documents; never empty.
    pub fn sample(&self, rng: &mut Rng, chars: usize) -> String {
        let text = &self.documents[rng.usize(..self.documents.len())].1;
        let rest = &text[text.floor_char_boundary(rng.usize(..=text.len()))..];
        let sample: String = rest.chars().take(rng.usize(1..=chars)).collect();
        if sample.is_empty() { "ab".into() } else { sample }
    }
}

fn scratch() -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("test.pat");
    (folder, path)
}

pub fn random_text(rng: &mut Rng, pieces: usize) -> String {
    let piece = |_| {
        let run = if rng.u8(..100) == 0 { rng.usize(..50) } else { 1 };
        ALPHABET[rng.usize(..ALPHABET.len())].repeat(run)
    };
    (0..pieces).map(piece).collect()
}

pub fn query(pattern: &str, syntax: Syntax) -> Query {
    Query::new(pattern, &QueryOptions::new().syntax(syntax)).unwrap()
}

pub fn starts(text: &str) -> impl Iterator<Item = usize> {
    text.char_indices().map(|(at, _)| at)
}

pub fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub fn splits_word(text: &str, at: usize) -> bool {
    let is_spaced = |c| is_word_char(c) && !matches!(c, '山' | '水');
    text[..at].ends_with(is_spaced) && text[at..].starts_with(is_spaced)
}

/// Like `assert_eq!`, but shows only the first difference.
#[track_caller]
pub fn assert_same<T: PartialEq + std::fmt::Debug>(
    found: &[T],
    expected: &[T],
    case: impl std::fmt::Debug,
) {
    let at = found.iter().zip(expected).take_while(|(a, b)| a == b).count();
    assert_eq!(found.get(at), expected.get(at), "result {at} of {case:?}");
}
