//! Opens, searches and extends an edited text index.

use std::path::Path;
use std::sync::LazyLock;

use patforest::Result;
use patforest::extract::{Concordance, KeywordOptions, Method};
use patforest::index::{Index, IndexOptions, IndexWriter, Points};
use patforest::model::{Corpus, Model, NextOptions};
use patforest::search::{Filter, Limits, Query, QueryOptions, RepeatOptions, Syntax, TopOptions};

use super::image::Seed;
use super::prose::{PATTERNS, prose, starts};
use super::trial::{self, Probe, Trial};

pub static SEEDS: LazyLock<[Seed; 6]> = LazyLock::new(|| {
    let options = || IndexOptions::new().threads(1);
    [
        Seed::of(|path| write(path, &options(), 6, false)),
        // Several leaf pages in one segment.
        Seed::of(|path| write(path, &options(), 260, false)),
        Seed::of(|path| write(path, &options().segment_bytes(200), 20, true)),
        Seed::of(|path| write(path, &options().points(Points::Word), 30, true)),
        Seed::of(|path| IndexWriter::create(path)?.commit().map(drop)),
        // Pages that only the slots of the top tree tell apart.
        Seed::of(|path| one_document(path, &"z".repeat(3400))),
    ]
});

pub const PROBES: [Probe; 12] = [
    counts,
    documents,
    finds,
    filters,
    tops,
    repeats,
    overlaps,
    |trial| predictions(trial, open(trial)?.into()),
    |trial| keywords(trial, open(trial)?.into()),
    concordance,
    |trial| extend(trial, IndexWriter::commit),
    |trial| extend(trial, IndexWriter::compact),
];

pub fn run(input: &[u8]) {
    trial::run(&*SEEDS, &PROBES, input);
}

/// Documents of `words` words. A second commit adds a volume and a shadow.
fn write(path: &Path, options: &IndexOptions, words: usize, commits_twice: bool) -> Result<()> {
    let mut writer = IndexWriter::create_with(path, options)?;
    for (seed, name) in (0..).zip(["a", "line:1", "line:2", "山"]) {
        writer.add(name, &prose(seed, words))?;
    }
    writer.add("empty", "")?;
    writer.add("short", "a band")?;
    writer.commit()?;
    if commits_twice {
        writer.remove("short")?;
        writer.add("late", "the cat sat")?;
        writer.commit()?;
    }
    Ok(())
}

pub fn one_document(path: &Path, text: &str) -> Result<()> {
    let mut writer = IndexWriter::create(path)?;
    writer.add("a", text)?;
    writer.commit().map(drop)
}

fn open(trial: &Trial) -> Result<Index> {
    Index::open_with(&trial.path, &trial.options)
}

fn limits() -> Limits {
    Limits::new().threads(1).work(64 << 20)
}

fn counts(trial: &Trial) -> Result<()> {
    let index = open(trial)?.refresh()?;
    let texts = trial.drain(index.documents().map(|document| document?.text()));
    trial.allow(index.count_each(&PATTERNS));
    for pattern in PATTERNS {
        let count = trial.trusted(index.count(pattern));
        let hits = index.find(&Query::literal(pattern)?, &limits()).context(3).collect();
        if let (Some(count), Some(hits), Some(texts)) =
            (count, trial.trusted::<Vec<_>>(hits), &texts)
        {
            let scanned = texts.iter().flat_map(|text| starts(text, pattern)).count() as u64;
            assert_eq!(hits.len() as u64, count, "{pattern:?}");
            assert!(count == scanned || count < scanned && index.points() == Points::Word);
        }
    }
    Ok(())
}

fn documents(trial: &Trial) -> Result<()> {
    let index = open(trial)?;
    let mut found = (0, 0);
    for document in index.documents().filter_map(|document| trial.allow(document)) {
        trial.allow(index.document(document.name()));
        trial.drain(document.chunks());
        trial.allow(document.slice(1..document.bytes()));
        trial.allow(document.line_at(document.bytes()));
        found = (found.0 + 1, found.1 + document.bytes());
    }
    let stated = (index.document_count(), index.text_bytes());
    assert!(!trial.is_sound || stated == found, "{stated:?} and {found:?}");
    Ok(())
}

static QUERIES: LazyLock<Vec<Query>> = LazyLock::new(|| {
    let syntax = |syntax| QueryOptions::new().syntax(syntax);
    let queries = [
        Query::literal("band"),
        Query::new("a", &QueryOptions::new().word(true)),
        Query::new("CAFÉ", &QueryOptions::new().ignore_case(true)),
        Query::new("b?n*a", &syntax(Syntax::Wildcard)),
        Query::new(r"[a-c]+t\b|^山|[0-9]{4}", &syntax(Syntax::Regex)),
        Query::new(r"(?s)owl.*x|$", &syntax(Syntax::Regex)),
        Query::new("bandna", &syntax(Syntax::Fuzzy(1))),
        Query::range("ba", "c"),
    ];
    queries.map(Result::unwrap).into()
});

fn finds(trial: &Trial) -> Result<()> {
    let index = open(trial)?;
    for query in &*QUERIES {
        let hits = trial.drain(index.find(query, &limits()).context(2));
        if let Some((count, hits)) = trial.trusted(index.count_matches(query, &limits())).zip(hits)
        {
            assert_eq!(count, hits.len() as u64, "{query:?}");
        }
    }
    Ok(())
}

fn filters(trial: &Trial) -> Result<()> {
    let index = open(trial)?;
    let query = |number: usize| QUERIES[number].clone();
    let either = Filter::new().any(query(2)).any(query(6)).counts(false);
    for filter in [Filter::new(), Filter::new().all(query(0)).none(query(4)), either] {
        for hit in trial.drain(index.find_documents(&filter, &limits())).unwrap_or_default() {
            trial.allow(index.document_by_id(hit.doc_id));
        }
    }
    trial.drain(index.near(&query(0), &query(1), 20, &limits()));
    trial.drain(index.near(&query(7), &query(3), 5, &limits()).ordered(true));
    Ok(())
}

fn tops(trial: &Trial) -> Result<()> {
    let index = open(trial)?;
    for options in [TopOptions::chars(3), TopOptions::chars(2).prefix("a"), TopOptions::words(2)] {
        trial.allow(index.top(&options.limit(4), &limits()));
    }
    Ok(())
}

fn repeats(trial: &Trial) -> Result<()> {
    let options = RepeatOptions::new().min_length(3).limit(5);
    trial.drain(open(trial)?.repeats(&options, &limits())?);
    Ok(())
}

fn overlaps(trial: &Trial) -> Result<()> {
    trial.drain(open(trial)?.overlap(prose(1, 8) + &prose(9, 4), 4, &limits()));
    Ok(())
}

pub fn predictions(trial: &Trial, corpus: Corpus) -> Result<()> {
    let model = Model::new(corpus);
    for (left, words) in [(false, false), (false, true), (true, false), (true, true)] {
        for context in ["", "the ", "山水"] {
            trial.allow(model.next(
                context,
                &NextOptions::new().left(left).words(words),
                &Limits::new(),
            ));
        }
    }
    if let Some(probability) = trial.trusted(model.probability("ban", 'd')) {
        assert!(probability > 0.0 && probability <= 1.0, "{probability}");
    }
    model.score("a band 山水z").map(drop)
}

pub fn keywords(trial: &Trial, corpus: Corpus) -> Result<()> {
    let options = |method| KeywordOptions::new().method(method).min_count(3).threads(1);
    let contrasted = options(Method::Terms).background(corpus.clone());
    for options in [options(Method::Words), options(Method::Se), contrasted] {
        trial.allow(corpus.keywords(&options));
    }
    Ok(())
}

fn concordance(trial: &Trial) -> Result<()> {
    let concordance = Concordance::new(&open(trial)?);
    for keyword in ["band", "山水", "the cat"] {
        trial.allow(concordance.occurrences(keyword));
    }
    Ok(())
}

fn extend<T>(trial: &Trial, finish: fn(&mut IndexWriter) -> Result<T>) -> Result<()> {
    let mut writer = IndexWriter::open_with(&trial.path, &IndexOptions::new().threads(1))?;
    writer.add("line:2", "a zebra")?;
    writer.add("new", "a band")?;
    trial.allow(writer.remove("a"));
    finish(&mut writer)?;
    trial.allow(trial.verify());
    let count = trial.trusted(open(trial)?.count("zebra"));
    assert_ne!(count, Some(0));
    Ok(())
}
