//! The inside of a lexicon.

use std::ops::Range;

use super::trie::View;
use super::{Graph, Record, Structure};
use crate::Result;
use crate::correct::{Lexicon, WordTrie, Words};
use crate::store::{Section, Snapshot};

pub fn open(snapshot: &Snapshot) -> Result<Box<dyn Structure>> {
    Ok(Box::new(Lexicon::from_snapshot(snapshot.clone())?))
}

fn view<T>(words: &WordTrie, look: impl FnOnce(View) -> T) -> T {
    look(View {
        trie: &words.trie,
        symbol: &|symbol| words.letter(symbol).map(String::from),
        sequence: &|rank| Ok(format!("count {}", words.total(rank..rank.saturating_add(1))?)),
    })
}

impl Structure for Lexicon {
    fn describe(&self) -> Result<Record> {
        Ok(Record::default()
            .with("words", self.len())
            .with("total", self.total())
            .followed_by(view(&self.forward, |view| view.describe())?)
            .with("reversed_nodes", self.backward.trie.nodes()))
    }

    fn verify(&self) -> Result<()> {
        Lexicon::verify(self)
    }

    fn slots(&self, range: Range<u64>) -> Result<Vec<Record>> {
        view(&self.forward, |view| view.nodes(range))
    }

    fn page(&self, section: &Section, page: usize) -> Result<Option<Record>> {
        let page_of = |words| view(words, |view| view.page(section, page));
        Ok(page_of(&self.forward)?.or(page_of(&self.backward)?))
    }

    fn graph(&self, prefix: &str, limit: usize) -> Result<Graph> {
        view(&self.forward, |view| view.graph(self.prefix(prefix)?, prefix, limit))
    }
}
