//! The spans of a new text that an index has.

use fastrand::Rng;
use patforest::index::{Index, IndexOptions, IndexWriter};
use patforest::search::Limits;

use crate::corpus::{Corpus, assert_same, random_text, starts};

fn spans(index: &Index, text: &str, min_length: usize) -> Vec<(usize, usize, usize)> {
    let found = index.overlap(text, min_length, &Limits::new()).map(|span| {
        let span = span.unwrap();
        assert!(span.text == text[span.offset as usize..span.end as usize]);
        (span.offset as usize, span.end as usize, span.count as usize)
    });
    found.collect()
}

fn naive(corpus: &Corpus, text: &str) -> Vec<(usize, usize, usize)> {
    let (mut spans, mut covered) = (Vec::new(), 0);
    for start in starts(text).filter(|&at| corpus.is_point(text, at)) {
        let ends = (covered.max(start) + 1..=text.len()).filter(|&end| text.is_char_boundary(end));
        let counted = ends.map(|end| (start, end, corpus.occurrences(&text[start..end]).len()));
        if let Some(span) = counted.take_while(|&(.., count)| count > 0).last() {
            covered = span.1;
            spans.push(span);
        }
    }
    spans
}

#[test]
fn spans_are_those_of_extending_from_every_place() {
    for seed in 0..24 {
        let (corpus, mut rng) = (Corpus::random(seed, 600), Rng::with_seed(seed));
        let parts = (0..8).map(|_| corpus.sample(&mut rng, 40) + &random_text(&mut rng, 3) + "?");
        let text: String = parts.collect();
        let mut expected = naive(&corpus, &text);
        for min_length in [0, 3, 10, 25] {
            expected.retain(|&(start, end, _)| text[start..end].chars().count() >= min_length);
            assert_same(&spans(&corpus.index, &text, min_length), &expected, (seed, min_length));
        }
    }
}

#[test]
fn a_span_may_be_longer_than_any_pattern_and_cross_seams() {
    let (file, run) = (random_text(&mut Rng::with_seed(1), 200_000), "yz".repeat(150_000));
    let cut = file.floor_char_boundary(300_000);
    let texts = [&file, &run, &format!("<{file}>"), &file[..cut], &format!("{file}!")];
    let corpus = Corpus::with(&texts, &IndexOptions::new().segment_bytes(700_000));
    let mut writer = IndexWriter::open(&corpus.path).unwrap();
    writer.remove("4").unwrap();
    writer.commit().unwrap();
    let index = corpus.index.refresh().unwrap();
    assert_eq!(spans(&index, &format!("!{file}!"), 100), [(1, 1 + file.len(), 2)]);
    assert_eq!(spans(&index, &file[..cut], 280_000 / 4), [(0, cut, 3)]);
    assert_eq!(spans(&index, &run[..299_000], 270_000), [(0, 299_000, 501)]);
    assert_eq!(spans(&index, &format!("{run}yz"), 100), [(0, 300_000, 1), (2, 300_002, 1)]);
}
