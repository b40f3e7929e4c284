//! Counts against a plain scan, on seeded random text.

use patforest::ReadOptions;
use patforest::index::{Index, IndexOptions};

use crate::{Built, random_slice, random_text, scan};

/// Substrings of every depth that the search treats differently, and near misses of them.
fn patterns(rng: &mut fastrand::Rng, texts: &[String], count: usize) -> Vec<String> {
    let draw = |_| {
        let (text, longest) =
            (&texts[rng.usize(..texts.len())], [4, 20, 40, 300, 6000][rng.usize(..5)]);
        let mut pattern = random_slice(rng, text, longest);
        if pattern.is_empty() || rng.usize(..3) == 0 {
            let at = pattern.floor_char_boundary(rng.usize(..=pattern.len()));
            pattern.insert(at, ['\0', 'a', 'c', '山', '\u{10FFFF}'][rng.usize(..5)]);
        }
        pattern
    };
    (0..count).map(draw).collect()
}

fn check(index: &Index, texts: &[String], patterns: &[String], seed: u64) {
    let expected: Vec<_> = patterns.iter().map(|pattern| scan(texts, pattern)).collect();
    assert_eq!(index.count_each(patterns).unwrap(), expected, "seed {seed}");
    assert_eq!(
        patterns.iter().map(|p| index.count(p).unwrap()).collect::<Vec<_>>(),
        expected,
        "seed {seed}"
    );
}

#[test]
fn counts_equal_a_scan() {
    for seed in 0..30 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let pieces = [3, 300, 2000][seed as usize % 3];
        let texts: Vec<_> = (0..rng.usize(1..6)).map(|_| random_text(&mut rng, pieces)).collect();
        let segment = if seed % 2 == 0 { u64::MAX } else { rng.u64(2000..20_000) };
        let built = Built::with(&texts, &IndexOptions::new().segment_bytes(segment));
        built.verify().unwrap();
        check(&built.index(), &texts, &patterns(&mut rng, &texts, 150), seed);
    }
}

/// Ties then reach over many pages and below the deepest decision bit.
#[test]
fn counts_equal_a_scan_where_one_passage_repeats_with_slips() {
    for seed in 0..6 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let passage = ["a", "ab", "山水 abc\n"][seed as usize % 3];
        let run = |_| {
            passage.repeat(rng.usize(..[60, 9000][seed as usize / 3] / passage.len()))
                + ["\0", "z"][rng.usize(..2)]
        };
        let texts = [(0..[2000, 12][seed as usize / 3]).map(run).collect::<String>()];
        check(&Built::of(&texts).index(), &texts, &patterns(&mut rng, &texts, 200), seed);
    }
}

#[test]
fn counts_equal_a_scan_on_text_that_is_sorted_by_characters() {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut text =
        || (0..60_000).map(|_| ['山', '水', '𠀀', '中', 'a'][rng.usize(..5)]).collect::<String>();
    let texts = [text(), text()];
    check(&Built::of(&texts).index(), &texts, &patterns(&mut rng, &texts, 60), 7);
}

#[test]
fn a_cache_budget_is_kept_and_changes_no_answer() {
    let mut rng = fastrand::Rng::with_seed(8);
    let texts = [(0..400_000).map(|_| rng.lowercase()).collect::<String>()];
    let (built, patterns) = (Built::of(&texts), patterns(&mut rng, &texts, 2000));
    let (free, paged) = (
        built.index(),
        Index::open_with(&built.path, &ReadOptions::new().cache(256 << 10)).unwrap(),
    );
    assert_eq!(paged.count_each(&patterns).unwrap(), free.count_each(&patterns).unwrap());
    assert_eq!(paged.document("0").unwrap().text().unwrap(), texts[0]);
    let stats = paged.cache_stats().unwrap();
    assert!(stats.hits > 0 && stats.releases > 0 && stats.loads > stats.releases, "{stats:?}");
    assert!(stats.resident <= 256 << 10 && free.cache_stats().is_none());
}
