//! Trees, treebanks and matching, through the library and through `pat`.

mod cases;
#[cfg(feature = "cli")]
mod command_line;
mod oracle;
mod parsing;
#[cfg(feature = "cli")]
#[path = "../correct/saved.rs"]
mod saved;
#[path = "../support/mod.rs"]
mod support;

use patforest::inspect::Inspector;
use patforest::trees::{Match, SimilarOptions, Tree, Treebank, TreebankWriter};

/// Three words, of which the first two are written as one.
const SENTENCE: &str = "# sent_id = s1
1-2\tcannot\t_\t_\t_\t_\t_\t_\t_\t_
1\tcan\tcan\tAUX\t_\t_\t3\taux\t_\t_
2\tnot\tnot\tPART\t_\t_\t3\tadvmod\t_\t_
2.1\tgone\tgo\tVERB\t_\t_\t_\t_\t_\t_
3\tflies\tfly\tVERB\t_\t_\t0\troot\t_\t_";

fn tree(text: &str) -> Tree {
    text.parse().unwrap()
}

/// A verified treebank whose ids are the places of `trees`, in four digits.
fn treebank_of(trees: &[Tree]) -> Treebank {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trees");
    let mut writer = TreebankWriter::create(&path).unwrap();
    for (number, tree) in trees.iter().enumerate().rev() {
        writer.add(&format!("{number:04}"), tree).unwrap();
    }
    writer.finish().unwrap();
    Inspector::open(&path).unwrap().verify().unwrap();
    Treebank::open(&path).unwrap()
}

fn similar(treebank: &Treebank, query: &Tree, options: &SimilarOptions) -> Vec<Match> {
    treebank.similar(query, options).unwrap().map(Result::unwrap).collect()
}
