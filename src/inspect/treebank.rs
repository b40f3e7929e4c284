//! The inside of a treebank.

use std::ops::Range;

use super::trie::View;
use super::{Graph, Record, Structure};
use crate::Result;
use crate::store::{Section, Snapshot};
use crate::trees::Treebank;
use crate::trie::{Branches, Prefix, Span};

pub fn open(snapshot: &Snapshot) -> Result<Box<dyn Structure>> {
    Ok(Box::new(Treebank::from_snapshot(snapshot.clone())?))
}

fn view<T>(bank: &Treebank, look: impl FnOnce(View) -> T) -> T {
    look(View {
        trie: &bank.trie,
        symbol: &|symbol| bank.path_name(symbol),
        sequence: &|rank| Ok(format!("trees {}", bank.members(rank)?.len())),
    })
}

/// The node that `paths` lead to: the edges of a drawing, with spaces between them.
fn descend(bank: &Treebank, mut paths: &str) -> Result<Option<Prefix>> {
    let mut prefix = bank.trie.root()?;
    'down: while !paths.is_empty() {
        let mut children = Vec::new();
        bank.trie.children(&prefix, &[Span::ALL], &mut children)?;
        for (symbol, child) in children {
            let rest = paths.strip_prefix(&bank.path_name(symbol)?);
            if let Some(rest) = rest.filter(|rest| rest.is_empty() || rest.starts_with(' ')) {
                (prefix, paths) = (child, rest.trim_start());
                continue 'down;
            }
        }
        return Ok(None);
    }
    Ok(Some(prefix))
}

impl Structure for Treebank {
    fn describe(&self) -> Result<Record> {
        Ok(Record::default()
            .with("trees", self.len())
            .with("distinct_trees", self.trie.sequences())
            .with("leaf", self.leaf().to_string())
            .followed_by(view(self, |view| view.describe())?))
    }

    fn verify(&self) -> Result<()> {
        Treebank::verify(self)
    }

    fn slots(&self, range: Range<u64>) -> Result<Vec<Record>> {
        view(self, |view| view.nodes(range))
    }

    fn page(&self, section: &Section, page: usize) -> Result<Option<Record>> {
        view(self, |view| view.page(section, page))
    }

    fn graph(&self, prefix: &str, limit: usize) -> Result<Graph> {
        view(self, |view| view.graph(descend(self, prefix)?, prefix, limit))
    }
}
