//! `pat classify`

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

use clap::builder::{OsStringValueParser, TypedValueParser};
use patforest::model::{Classifier, Corpus};

use super::lines::EachLine;
use crate::cli::{Cache, Cell, Result, field};

/// Choose the most probable class for each line
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat learn good.pat praise.txt
  pat learn bad.pat complaints.txt
  pat classify --class good=good.pat --class bad=bad.pat reviews.txt")]
pub struct Classify {
    /// A class, and the learner or text index of its examples; repeat it for each class, and
    /// with the same name for each shard of an index
    #[arg(long = "class", value_name = "NAME=FILE", required = true)]
    #[arg(value_parser = OsStringValueParser::new().try_map(parse_class))]
    classes: Vec<(String, PathBuf)>,
    #[command(flatten)]
    lines: EachLine,
    #[command(flatten)]
    cache: Cache,
}

fn parse_class(text: OsString) -> Result<(String, PathBuf), &'static str> {
    let mut halves = text.as_bytes().splitn(2, |&byte| byte == b'=');
    match (halves.next().map(str::from_utf8), halves.next()) {
        (Some(Ok(name)), Some(path)) if !name.is_empty() && !path.is_empty() => {
            Ok((name.to_owned(), OsStr::from_bytes(path).into()))
        }
        _ => Err("give a name and a file, as in spam=spam.pat"),
    }
}

impl Classify {
    pub fn run(self) -> Result<()> {
        let mut classes = Vec::<(&String, Corpus)>::new();
        for (name, path) in &self.classes {
            match classes.iter_mut().find(|(other, _)| *other == name) {
                Some((_, corpus)) => *corpus = corpus.also(path)?,
                None => classes.push((name, Corpus::open_with(path, &self.cache.options())?)),
            }
        }
        let classifier = Classifier::new(classes.clone())?;
        self.lines.answer(|text, printer| {
            let found = classifier.classify(text)?;
            let scores = found.scores.iter().map(|(name, score)| field(name, *score));
            // On a terminal the line comes last, where its length disturbs no column.
            printer.row(&[
                field("text", text).except_terminal(),
                field("class", Cell::Name(&found.class)),
                field("scores", Cell::Object(scores.collect())),
                field("text", text).terminal_only(),
            ])
        })?;
        self.cache.report(classes.iter().filter_map(|(_, corpus)| corpus.cache_stats()));
        Ok(())
    }
}
