//! Reads a treebank and answers queries.

use std::ops::Range;
use std::path::Path;

use zerocopy::little_endian::{U32, U64};

use super::layout::{self, Metadata};
use super::nearest::{self, Found};
use super::paths::Paths;
use super::query::{Prices, Query};
use super::{Edit, Leaf, MAX_NODES, Tree, edits};
use crate::store::{Section, Snapshot};
use crate::trie::{Cost, Trie, cost};
use crate::{CacheStats, Kind, ReadOptions, Result};

/// Which trees to ask a [`Treebank`] for. With neither a maximum cost nor a number, that is all.
#[derive(Clone, Debug)]
pub struct SimilarOptions {
    max_cost: Option<f64>,
    nearest: usize,
    label_cost: f64,
    structure_cost: f64,
}

impl SimilarOptions {
    /// The defaults: a relabelled leaf costs 1, and an added or removed one 2.
    pub fn new() -> Self {
        Self { max_cost: None, nearest: usize::MAX, label_cost: 1.0, structure_cost: 2.0 }
    }

    /// Only trees that cost no more.
    #[must_use]
    pub fn max_cost(mut self, max_cost: f64) -> Self {
        self.max_cost = Some(max_cost);
        self
    }

    /// Only this many, the nearest.
    #[must_use]
    pub fn nearest(mut self, trees: usize) -> Self {
        self.nearest = trees;
        self
    }

    /// The cost of a leaf that is in the same place with another label.
    #[must_use]
    pub fn label_cost(mut self, cost: f64) -> Self {
        self.label_cost = cost;
        self
    }

    /// The cost of a leaf that only one of two trees has.
    #[must_use]
    pub fn structure_cost(mut self, cost: f64) -> Self {
        self.structure_cost = cost;
        self
    }
}

impl Default for SimilarOptions {
    fn default() -> Self {
        Self::new()
    }
}

/// A stored tree that is near a query.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Match {
    /// The id that it was added under.
    pub id: String,
    /// Its distance from the query.
    pub cost: f64,
    /// The tree as it was given.
    pub tree: String,
    /// The leaves to add, remove and relabel to turn the query into it.
    pub edits: Vec<Edit>,
    /// The bytes that were added with it.
    pub payload: Vec<u8>,
}

/// Trees in a mapped file, searched by similarity. See the [module](super) for an example.
#[derive(Clone, Debug)]
pub struct Treebank {
    snapshot: Snapshot,
    pub(super) metadata: Metadata,
    leaf: Leaf,
    pub(crate) trie: Trie,
    pub(super) paths: Paths,
    pub(super) postings: Section,
    pub(super) outlines: Section,
    pub(super) groups: Section,
    pub(super) members: Section,
    pub(super) offsets: Section,
    pub(super) data: Section,
}

impl Treebank {
    /// Opens a treebank, in the same short time whatever its size.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &ReadOptions::new())
    }

    /// Opens a treebank, with options.
    pub fn open_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        Self::from_snapshot(Snapshot::open(path.as_ref(), Kind::Treebank, options)?)
    }

    pub(crate) fn from_snapshot(snapshot: Snapshot) -> Result<Self> {
        let (metadata, _) = snapshot.metadata::<Metadata>()?;
        let (longest, leaf) = (metadata.most_leaves.get(), metadata.leaf.get() as usize);
        let Some(&leaf) = Leaf::ALL.get(leaf).filter(|_| longest as usize <= MAX_NODES) else {
            return Err(snapshot.damaged("a setting is out of range"));
        };
        let section = |tag| snapshot.section(tag);
        Ok(Self {
            trie: Trie::new(section(layout::TRIE)?, metadata.sequences.get(), longest)?,
            paths: Paths { steps: section(layout::STEPS)?, labels: section(layout::LABELS)? },
            postings: section(layout::POSTINGS)?,
            outlines: section(layout::OUTLINES)?,
            groups: section(layout::GROUPS)?,
            members: section(layout::MEMBERS)?,
            offsets: section(layout::OFFSETS)?,
            data: section(layout::DATA)?,
            snapshot,
            metadata,
            leaf,
        })
    }

    /// How many trees there are, equal ones included.
    pub fn len(&self) -> u64 {
        self.metadata.trees.get()
    }

    /// Whether there is no tree.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The column of CoNLL-U that labels its leaves, with which to [`parse`](super::parse) queries.
    pub fn leaf(&self) -> Leaf {
        self.leaf
    }

    /// The trees near `tree`, by rising cost and then by id. The search is over when this returns;
    /// each match is read from the file when it is asked for.
    pub fn similar<'a>(
        &'a self,
        tree: &'a Tree,
        options: &SimilarOptions,
    ) -> Result<impl ExactSizeIterator<Item = Result<Match>> + Send + use<'a>> {
        let prices = Prices {
            label: cost::of_edit("the label cost", options.label_cost)?,
            structure: cost::of_edit("the structure cost", options.structure_cost)?,
        };
        let query = Query::new(tree, &self.paths, prices)?;
        let list =
            nearest::search(self, &query, cost::of_limit(options.max_cost)?, options.nearest)?;
        Ok(list
            .into_ranked()
            .into_iter()
            .map(move |(cost, found)| self.describe(&query, cost, found)))
    }

    /// How the paging has gone, if the treebank was opened with a cache budget.
    pub fn cache_stats(&self) -> Option<CacheStats> {
        self.snapshot.cache_stats()
    }

    fn describe(&self, query: &Query, cost: Cost, found: Found) -> Result<Match> {
        let (id, tree, payload) = self.stored(found.tree)?;
        Ok(Match {
            id: id.into(),
            cost: cost::to_f64(cost + query.fixed_cost()),
            tree: tree.into(),
            edits: edits::between(query, &self.trie.sequence(found.rank)?, cost, &self.paths)?,
            payload: payload.into(),
        })
    }

    /// The id, the text and the payload of a tree.
    pub(super) fn stored(&self, tree: u32) -> Result<(&str, &str, &[u8])> {
        let offsets = self.offsets.record_at::<[U64; 4]>(3 * size_of::<U64>() * tree as usize)?;
        let [id, text, payload, end] = offsets.map(|offset| offset.get() as usize);
        Ok((
            self.data.str(id..text)?,
            self.data.str(text..payload)?,
            self.data.bytes(payload..end)?,
        ))
    }

    pub(crate) fn most_leaves(&self) -> usize {
        self.metadata.most_leaves.get() as usize
    }

    /// Where the trees that have the sequence of `rank` are among the members.
    pub(crate) fn members(&self, rank: u32) -> Result<Range<u32>> {
        let [start, end] = self.groups.record_at::<[U32; 2]>(size_of::<U32>() * rank as usize)?;
        Ok(start.get()..end.get())
    }

    pub(super) fn member(&self, place: u32) -> Result<u32> {
        self.members.record::<U32>(place as usize).map(|tree| tree.get())
    }

    /// The path that `symbol` stands for, as in `S/NP#2/owl`.
    pub(crate) fn path_name(&self, symbol: u32) -> Result<String> {
        let mut names = self.paths.above(symbol)?;
        names.push(self.paths.label(symbol)?.into());
        Ok(names.join("/"))
    }
}
