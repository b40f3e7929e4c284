//! This release opens the files of format 1, answers from them, and goes on writing to them.

use std::fs;

use patforest::correct::{CorrectOptions, Corrector};
use patforest::inspect::Inspector;
use patforest::learn::KeyQuery;
use patforest::trees::{SimilarOptions, Tree};
use patforest::{Index, IndexWriter, Learner, LearnerWriter, Lexicon, Treebank};

use crate::samples::{self, KEYS, PATTERNS, WORDS, released};

#[test]
fn every_file_verifies() {
    for name in ["index.pat", "learner.pat", "lexicon.pat", "treebank.pat"] {
        Inspector::open(released().join(name)).unwrap().verify().unwrap();
    }
}

#[test]
fn the_text_index_answers_and_takes_changes() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("index.pat");
    fs::write(&path, fs::read(released().join("index.pat")).unwrap()).unwrap();
    let index = Index::open(&path).unwrap();
    let documents =
        index.documents().map(Result::unwrap).map(|d| (d.name().into(), d.text().unwrap().into()));
    assert_eq!(documents.collect::<Vec<(String, String)>>(), samples::documents());
    assert_eq!(index.count_each(&PATTERNS).unwrap(), PATTERNS.map(samples::count));

    let mut writer = IndexWriter::open(&path).unwrap();
    writer.add("new", "ananas").unwrap();
    writer.commit().unwrap();
    assert_eq!(index.refresh().unwrap().count("ana").unwrap(), 4);
}

#[test]
fn the_learner_answers_and_goes_on_learning() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("learner.pat");
    fs::write(&path, fs::read(released().join("learner.pat")).unwrap()).unwrap();
    let learner = Learner::open(&path).unwrap();
    let mut keys: Vec<_> = learner
        .keys(&KeyQuery::new())
        .unwrap()
        .into_iter()
        .map(|key| (key.text, key.count))
        .collect();
    keys.sort();
    assert_eq!(keys, KEYS.map(|(key, count)| (key.to_owned(), count)));

    let mut writer = LearnerWriter::open(&path).unwrap();
    writer.add("seal").unwrap();
    writer.commit().unwrap();
    assert_eq!(learner.refresh().unwrap().count("sea").unwrap(), 5_000_000_008);
}

#[test]
fn the_lexicon_answers() {
    let lexicon = Lexicon::open(released().join("lexicon.pat")).unwrap();
    WORDS.iter().for_each(|&(word, count)| assert_eq!(lexicon.get(word).unwrap(), Some(count)));
    let corrector = Corrector::from(lexicon);
    for (typed, meant) in [("lamx", "lamb"), ("xamps", "lamps"), ("さくり", "さくら")] {
        assert_eq!(corrector.suggest(typed, &CorrectOptions::new()).unwrap()[0].text, meant);
    }
}

#[test]
fn the_treebank_answers() {
    let treebank = Treebank::open(released().join("treebank.pat")).unwrap();
    let query = Tree::node(
        "S",
        [Tree::node("NP", [Tree::leaf("hen")]), Tree::node("VP", [Tree::leaf("sang")])],
    );
    let found =
        treebank.similar(&query, &SimilarOptions::new().nearest(3)).unwrap().map(Result::unwrap);
    let found: Vec<_> = found.map(|found| format!("{} {}", found.id, found.cost)).collect();
    assert_eq!(found, ["birds:1 1", "birds:3 1", "birds:2 6"]);
}
