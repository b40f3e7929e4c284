//! `pat keywords`

use std::path::PathBuf;

use patforest::extract::{self, Concordance, Keyword, KeywordOptions};
use patforest::input::Source;
use patforest::model::Corpus;

use super::pages;
use crate::cli::progress::Bar;
use crate::cli::{Decode, Field, Json, Limit, Result, field};
use crate::learn::CorpusArgs;

/// List the words, names and terms of a text, without a dictionary
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat keywords news.pat --limit 100
  pat keywords posts.pat --exclude dict.txt --jieba > new-words.txt
  pat keywords book.pat --background news.pat --limit 300 --pages")]
pub struct Keywords {
    #[command(flatten)]
    corpus: CorpusArgs,
    /// What to look for [default: words, or terms with --background]
    #[arg(long)]
    method: Option<Method>,
    /// Keep what occurs at least N times [default: 2 up to 2 MB of text, 5 at 6 MB, 20 at 90 MB]
    #[arg(long, value_name = "N")]
    min_count: Option<u64>,
    /// Drop the two longest parts of a pattern whose significance estimate is X or more, from 0 to 1
    /// [default: 0.6 for se, and otherwise no such filter]
    #[arg(long, value_name = "X")]
    se: Option<f64>,
    /// Keep what has at most N characters [default: 8, or 12 for terms, with a spaced word as one]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// Leave out the words of LIST, which may have counts and tags; may be repeated
    #[arg(long, value_name = "LIST")]
    exclude: Vec<PathBuf>,
    /// Leave out what is common in this text index or learner of general text
    #[arg(long, value_name = "INDEX")]
    background: Option<PathBuf>,
    /// Say where each occurs: its documents, and their pages if form feeds mark any, or else lines
    #[arg(long)]
    pages: bool,
    /// Print a user dictionary for jieba: each word, a space and its count
    #[arg(long, conflicts_with_all = ["json", "pages"])]
    jieba: bool,
    /// Use N threads [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    #[command(flatten)]
    limit: Limit<0>,
    #[command(flatten)]
    decode: Decode,
    #[command(flatten)]
    json: Json,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Method {
    /// The vocabulary, with short words favoured
    Words,
    /// The subjects, with compounds kept whole
    Terms,
    /// Frequent patterns, less the fragments that Chien's significance estimate finds
    Se,
}

impl Keywords {
    pub fn run(self) -> Result<()> {
        let corpus = self.corpus.open()?;
        let concordance = match &corpus {
            _ if !self.pages => None,
            Corpus::Index(index) => Some(Concordance::new(index)),
            _ => return Err("--pages needs a text index, since a learner keeps no places".into()),
        };
        let found = corpus.keywords(&self.options()?)?;
        let mut printer =
            if self.jieba { self.json.printer() } else { self.json.printer().with_headings() };
        for keyword in &found {
            let places =
                concordance.as_ref().map(|all| all.occurrences(&keyword.text)).transpose()?;
            let mut row = if self.jieba { jieba_entry(keyword) } else { fields(keyword) };
            row.extend(places.as_deref().map(|places| pages::field(places, self.json.json)));
            printer.row(&row)?;
        }
        printer.finish()?;
        self.corpus.report(&corpus);
        Ok(())
    }

    fn options(&self) -> Result<KeywordOptions> {
        let mut options = KeywordOptions::new()
            .limit(self.limit.get())
            .threads(self.threads.unwrap_or(0))
            .on_progress(Bar::items().callback());
        options = self.method.into_iter().map(Into::into).fold(options, KeywordOptions::method);
        options = self.min_count.into_iter().fold(options, KeywordOptions::min_count);
        options = self.se.into_iter().fold(options, KeywordOptions::se);
        options = self.max_length.into_iter().fold(options, KeywordOptions::max_length);
        if let Some(path) = &self.background {
            options = options.background(Corpus::open(path)?);
        }
        for list in &self.exclude {
            let words = Source::open_with(list, &self.decode.options())?.words();
            let words = words.map(|word| Ok(word?.text)).collect::<Result<Vec<_>>>()?;
            options = options.exclude(words);
        }
        Ok(options)
    }
}

fn fields(keyword: &Keyword) -> Vec<Field<'_>> {
    vec![
        field("text", &keyword.text),
        field("count", keyword.count),
        field("score", keyword.score),
        field("se", keyword.se),
    ]
}

fn jieba_entry(keyword: &Keyword) -> Vec<Field<'_>> {
    vec![field("entry", format!("{} {}", keyword.text, keyword.count))]
}

impl From<Method> for extract::Method {
    fn from(method: Method) -> Self {
        match method {
            Method::Words => Self::Words,
            Method::Terms => Self::Terms,
            Method::Se => Self::Se,
        }
    }
}
