//! `pat treebank`

use std::path::PathBuf;

use patforest::input::Sources;
use patforest::trees::{Leaf, TreebankOptions, TreebankWriter};

use crate::cli::progress::Bar;
use crate::cli::{Decode, Force, Result, signals, warn};

/// Build a treebank from trees in brackets or in CoNLL-U
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat treebank wsj.trees parsed/mrg/
  pat treebank ewt.trees en_ewt-ud-train.conllu --leaf upos")]
pub struct Treebank {
    /// The treebank to create
    out: PathBuf,
    /// Files of trees, folders, or -. A tree's id is its sent_id, or PATH:N for the Nth of its file
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// The column of CoNLL-U that labels the leaves: form, lemma or upos
    #[arg(long, value_name = "COLUMN", default_value_t)]
    leaf: Leaf,
    #[command(flatten)]
    decode: Decode,
    #[command(flatten)]
    force: Force,
}

impl Treebank {
    pub fn run(self) -> Result<()> {
        let options = TreebankOptions::new().leaf(self.leaf).overwrite(self.force.force);
        let options = options.on_progress(Bar::items().callback());
        let mut writer =
            signals::writing(&self.out, || TreebankWriter::create_with(&self.out, &options))?;
        for source in Sources::new(&self.inputs, &self.decode.options().exclude(&self.out)) {
            let source = source?;
            let name = super::shown_name(&source);
            if writer.add_source(source)? == 0 {
                warn(format_args!("{name}: there is no tree in it"));
            }
        }
        Ok(writer.finish()?)
    }
}
