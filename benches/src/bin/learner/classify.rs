//! Reviews in two classes, without duplicate lines; every fifth is held out.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use patforest::index::{Index, IndexWriter};
use patforest::learn::{KeyKind, Learner, LearnerOptions, LearnerWriter};
use patforest::model::{Classifier, Corpus};
use patforest_benches::{Result, data, timed};

const CLASSES: [&str; 2] = ["neg", "pos"];

/// The reviews of each class.
type Reviews = [Vec<String>; 2];

pub fn run() -> Result {
    let (train, test) = split()?;
    let folder = tempfile::tempdir()?;
    println!("\n| Classifier | Right, of {} | Reviews a second |", test[0].len() + test[1].len());
    println!("|---|---|---|");
    let bayes = NaiveBayes::new(&train);
    report("naive Bayes on character bigrams", &test, |text| Ok(bayes.classify(text)))?;

    let small = LearnerOptions::new().key_kind(KeyKind::Chars(3)).capacity(100_000);
    for (name, options) in [
        ("learners with the default settings", Some(LearnerOptions::new())),
        ("learners, `--chars 3 --capacity 100000`", Some(small)),
        ("text indexes", None),
    ] {
        let corpus = |class: usize| {
            let path = folder.path().join(format!("{name} {class}"));
            Ok((CLASSES[class], build(&train[class].join("\n"), &path, options.as_ref())?))
        };
        let classifier = Classifier::new((0..2).map(corpus).collect::<Result<Vec<_>>>()?)?;
        report(name, &test, |text| {
            Ok(usize::from(classifier.classify(text)?.class == CLASSES[1]))
        })?;
    }
    Ok(())
}

fn split() -> Result<(Reviews, Reviews)> {
    let (mut train, mut test) = (Reviews::default(), Reviews::default());
    for (class, name) in CLASSES.into_iter().enumerate() {
        let text = std::fs::read_to_string(data(&format!("reviews-{name}.txt"))?)?;
        let mut seen = HashSet::from([""]);
        for (number, line) in text.lines().filter(|line| seen.insert(line)).enumerate() {
            (if number % 5 == 4 { &mut test } else { &mut train })[class].push(line.to_owned());
        }
    }
    Ok((train, test))
}

/// A learner with `options`, or without them a text index.
fn build(text: &str, path: &Path, options: Option<&LearnerOptions>) -> Result<Corpus> {
    let Some(options) = options else {
        let mut writer = IndexWriter::create(path)?;
        writer.add("reviews", text)?;
        writer.commit()?;
        return Ok(Index::open(path)?.into());
    };
    let mut writer = LearnerWriter::create_with(path, options)?;
    writer.add_text(text)?;
    writer.commit()?;
    Ok(Learner::open(path)?.into())
}

fn report(name: &str, test: &Reviews, classify: impl Fn(&str) -> Result<usize>) -> Result {
    let cases = (0..2).flat_map(|class| test[class].iter().map(move |text| (text, class)));
    let marks = cases.map(|(text, class)| Ok(f64::from(classify(text)? == class)));
    let (right, seconds) = timed(|| marks.sum::<Result<f64>>());
    let all = (test[0].len() + test[1].len()) as f64;
    println!("| {name} | {:.1}% | {:.0} |", 100.0 * right? / all, all / seconds);
    Ok(())
}

/// Multinomial, with add-one smoothing and the classes' shares as priors.
struct NaiveBayes {
    counts: HashMap<(char, char), [f64; 2]>,
    totals: [f64; 2],
    priors: [f64; 2],
}

impl NaiveBayes {
    fn new(train: &Reviews) -> Self {
        let (mut counts, mut totals) = (HashMap::<_, [f64; 2]>::new(), [0.0; 2]);
        for (class, reviews) in train.iter().enumerate() {
            for pair in reviews.iter().flat_map(|text| text.chars().zip(text.chars().skip(1))) {
                counts.entry(pair).or_default()[class] += 1.0;
                totals[class] += 1.0;
            }
        }
        Self { counts, totals, priors: train.each_ref().map(|reviews| reviews.len() as f64) }
    }

    fn classify(&self, text: &str) -> usize {
        let mut logs = self.priors.map(f64::ln);
        let pairs = text.chars().zip(text.chars().skip(1));
        for counts in pairs.filter_map(|pair| self.counts.get(&pair)) {
            for (class, log) in logs.iter_mut().enumerate() {
                *log +=
                    ((counts[class] + 1.0) / (self.totals[class] + self.counts.len() as f64)).ln();
            }
        }
        usize::from(logs[1] > logs[0])
    }
}
