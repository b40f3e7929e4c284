//! A lexicon: the trie of its words, the trie of the same words reversed, and their counts.

use std::ops::Range;
use std::path::Path;

use zerocopy::little_endian::U64;
use zerocopy::{FromBytes, Immutable, IntoBytes};

use super::MAX_WORD_CHARS;
use super::nearest::Words;
use crate::store::{Section, Snapshot, Tag};
use crate::trie::{Branches, Outline, Prefix, Span, Symbol, Trie, composed, weight};
use crate::{CacheStats, Kind, ReadOptions, Result};

/// The tags of a trie and of its running totals, for words as they are and reversed.
pub(super) const FORWARD: [Tag; 2] = [*b"TRIE", *b"SUMS"];
pub(super) const BACKWARD: [Tag; 2] = [*b"RTRI", *b"RSUM"];

#[derive(Debug, Default, FromBytes, Immutable, IntoBytes)]
#[repr(C)]
pub(super) struct Metadata {
    pub words: U64,
    pub total: U64,
    pub reserved: [U64; 2],
}

/// Words with counts, in a mapped file. A [`Corrector`](super::Corrector) searches it.
///
/// ```
/// use patforest::correct::{Lexicon, LexiconWriter};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("words.lex");
/// let mut writer = LexiconWriter::create(&path)?;
/// writer.add("caf\u{e9}", 3)?;
/// writer.add("cafe\u{301}", 4)?;
/// writer.finish()?;
///
/// let lexicon = Lexicon::open(&path)?;
/// assert_eq!((lexicon.len(), lexicon.get("café")?, lexicon.get("cafe")?), (1, Some(7), None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lexicon {
    snapshot: Snapshot,
    total: u64,
    pub(crate) forward: WordTrie,
    pub(crate) backward: WordTrie,
}

impl Lexicon {
    /// Opens a lexicon, in the same short time whatever its size.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &ReadOptions::new())
    }

    /// Opens a lexicon, with options.
    pub fn open_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        Self::from_snapshot(Snapshot::open(path.as_ref(), Kind::Lexicon, options)?)
    }

    pub(crate) fn from_snapshot(snapshot: Snapshot) -> Result<Self> {
        let (metadata, _) = snapshot.metadata::<Metadata>()?;
        let (words, total) = (metadata.words.get(), metadata.total.get());
        let forward = WordTrie::new(&snapshot, FORWARD, words)?;
        let backward = WordTrie::new(&snapshot, BACKWARD, words)?;
        Ok(Self { snapshot, total, forward, backward })
    }

    /// How many distinct words there are.
    pub fn len(&self) -> u64 {
        self.forward.trie.sequences().into()
    }

    /// Whether there is no word.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The sum of all counts.
    pub fn total(&self) -> u64 {
        self.total
    }

    /// The count of `word`, if the lexicon has it.
    pub fn get(&self, word: &str) -> Result<Option<u64>> {
        self.prefix(word)?.map_or(Ok(None), |prefix| self.forward.count(&prefix))
    }

    /// How the paging has gone, if the lexicon was opened with a cache budget.
    pub fn cache_stats(&self) -> Option<CacheStats> {
        self.snapshot.cache_stats()
    }

    pub(crate) fn prefix(&self, text: &str) -> Result<Option<Prefix>> {
        self.forward.trie.descend(self.forward.root()?, composed(text).chars().map(Symbol::from))
    }

    /// Checks both tries, and that they hold the same words with the same counts.
    pub(crate) fn verify(&self) -> Result<()> {
        for (words, twin) in [(&self.forward, &self.backward), (&self.backward, &self.forward)] {
            if words.total(0..words.trie.sequences())? != self.total {
                return Err(words.sums.damaged("the counts do not add up to the total"));
            }
            words.trie.verify(|rank, symbols| {
                symbols.iter().try_for_each(|&symbol| words.letter(symbol).map(drop))?;
                let count = words.total(rank..rank + 1)?;
                let reversed = twin.trie.descend(twin.root()?, symbols.iter().rev().copied())?;
                match reversed.map(|prefix| twin.count(&prefix)).transpose()? == Some(Some(count)) {
                    true => Ok(weight(count)),
                    false => {
                        Err(words.sums.damaged(format_args!("word {rank} differs from its twin")))
                    }
                }
            })?;
        }
        Ok(())
    }
}

/// One of a lexicon's two tries, with the total count of the words before each rank.
#[derive(Clone, Debug)]
pub(crate) struct WordTrie {
    pub trie: Trie,
    pub sums: Section,
}

impl WordTrie {
    fn new(snapshot: &Snapshot, [trie, sums]: [Tag; 2], words: u64) -> Result<Self> {
        let trie = Trie::new(snapshot.section(trie)?, words, MAX_WORD_CHARS as u32)?;
        Ok(Self { trie, sums: snapshot.section(sums)? })
    }

    /// The total count of the words that have `ranks`.
    pub fn total(&self, ranks: Range<u32>) -> Result<u64> {
        let before = |rank| self.sums.record::<U64>(rank as usize).map(|sum| sum.get());
        let total = before(ranks.end)?.checked_sub(before(ranks.start)?);
        total.ok_or_else(|| self.sums.damaged("a running total falls"))
    }
}

impl Branches for WordTrie {
    type Node = Prefix;

    fn root(&self) -> Result<Prefix> {
        self.trie.root()
    }

    #[inline]
    fn outline(&self, node: &Prefix) -> Outline {
        node.outline
    }

    #[inline]
    fn children(
        &self,
        at: &Prefix,
        wanted: &[Span],
        out: &mut Vec<(Symbol, Prefix)>,
    ) -> Result<()> {
        self.trie.children(at, wanted, out)
    }
}

impl Words for WordTrie {
    fn count(&self, node: &Prefix) -> Result<Option<u64>> {
        node.rank().map(|rank| self.total(rank..rank + 1)).transpose()
    }

    fn letter(&self, symbol: Symbol) -> Result<char> {
        char::from_u32(symbol).ok_or_else(|| self.trie.section().damaged("a letter is not Unicode"))
    }
}
