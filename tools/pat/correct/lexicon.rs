//! `pat lexicon`

use std::path::PathBuf;

use patforest::Kind;
use patforest::correct::{LexiconOptions, LexiconWriter};
use patforest::index::Index;
use patforest::input::Sources;

use crate::cli::progress::Bar;
use crate::cli::{Decode, Force, Result, signals, warn};

/// Build a lexicon from word lists, or from the words of a text index
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat lexicon english.lex frequencies.txt names.csv
  pat lexicon books.lex books.pat")]
pub struct Lexicon {
    /// The lexicon to create
    out: PathBuf,
    /// Lists of words with or without counts (1 if none), text indexes, folders, or -
    #[arg(value_name = "LIST", required = true)]
    lists: Vec<PathBuf>,
    #[command(flatten)]
    decode: Decode,
    #[command(flatten)]
    force: Force,
}

impl Lexicon {
    pub fn run(self) -> Result<()> {
        let options =
            LexiconOptions::new().overwrite(self.force.force).on_progress(Bar::items().callback());
        let mut writer =
            signals::writing(&self.out, || LexiconWriter::create_with(&self.out, &options))?;
        let (indexes, lists): (Vec<_>, Vec<_>) =
            self.lists.iter().partition(|path| Kind::of(path).is_ok());
        for source in Sources::new(lists, &self.decode.options().exclude(&self.out)) {
            writer.add_list(source?)?;
        }
        for path in indexes {
            let left_out = writer.add_index(&Index::open(path)?)?;
            if left_out > 0 {
                let path = path.display();
                warn(format_args!(
                    "{path}: runs of over 256 letters are not words; {left_out} left out"
                ));
            }
        }
        writer.finish()?;
        if patforest::Lexicon::open(&self.out)?.is_empty() {
            warn(format_args!("{}: the input has no word, so it is empty", self.out.display()));
        }
        Ok(())
    }
}
