//! Gathers trees in memory and writes them as a treebank.

use std::fmt;
use std::path::Path;

use zerocopy::IntoBytes;
use zerocopy::little_endian::{U32, U64};

use super::layout::{self, Metadata, StepRecord};
use super::overlay::{Arranged, Overlay};
use super::{Leaf, Tree, clues};
use crate::progress::Reporter;
use crate::store::{Checksums, Entry, Output, SharedStorage};
use crate::trie::{self, Sequences, Symbol};
use crate::{Error, Kind, Progress, Result};

/// How to write a treebank.
#[derive(Clone, Debug, Default)]
pub struct TreebankOptions {
    overwrite: bool,
    leaf: Leaf,
    progress: Reporter,
    pub(crate) storage: SharedStorage,
}

impl TreebankOptions {
    /// The defaults: forms are the leaves, and an existing file is not replaced.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether an existing patforest file may be replaced. No other file ever is.
    #[must_use]
    pub fn overwrite(mut self, overwrite: bool) -> Self {
        self.overwrite = overwrite;
        self
    }

    /// Which column of CoNLL-U labels the leaves. The file remembers it for queries.
    #[must_use]
    pub fn leaf(mut self, leaf: Leaf) -> Self {
        self.leaf = leaf;
        self
    }

    /// Has `callback` told how far [`TreebankWriter::finish`] is.
    #[must_use]
    pub fn on_progress(mut self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.progress = Reporter::new(callback);
        self
    }
}

/// Writes a [`Treebank`](super::Treebank). The file appears, whole, at [`finish`](Self::finish).
///
/// ```
/// use patforest::trees::{SimilarOptions, Tree, Treebank, TreebankWriter};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("examples.trees");
/// let phrase = |noun| Tree::node("NP", [Tree::leaf("the"), Tree::node("N", [Tree::leaf(noun)])]);
/// let mut writer = TreebankWriter::create(&path)?;
/// writer.add_with_payload("example 1", &phrase("owl"), b"le hibou")?;
/// writer.finish()?;
///
/// let (treebank, query) = (Treebank::open(&path)?, phrase("hen"));
/// let nearest = treebank.similar(&query, &SimilarOptions::new().nearest(1))?.next().unwrap()?;
/// assert_eq!((nearest.cost, &nearest.payload[..]), (1.0, &b"le hibou"[..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct TreebankWriter {
    output: Output,
    options: TreebankOptions,
    overlay: Overlay,
    sequences: Sequences,
    data: Vec<u8>,
    /// For each tree, where its id, its text and its payload start in `data`, and where they end.
    places: Vec<[usize; 4]>,
}

impl TreebankWriter {
    /// Starts a new treebank.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        Self::create_with(path, &TreebankOptions::new())
    }

    /// Starts a new treebank, with options.
    pub fn create_with(path: impl AsRef<Path>, options: &TreebankOptions) -> Result<Self> {
        let output =
            Output::create(path.as_ref(), Kind::Treebank, options.overwrite, &options.storage)?;
        let (overlay, sequences, data, places) = Default::default();
        Ok(Self { output, options: options.clone(), overlay, sequences, data, places })
    }

    /// Adds a tree. Neither trees nor ids need be distinct.
    pub fn add(&mut self, id: &str, tree: &Tree) -> Result<()> {
        self.add_with_payload(id, tree, &[])
    }

    /// Adds a tree, and bytes to get back whenever it matches.
    pub fn add_with_payload(&mut self, id: &str, tree: &Tree, payload: &[u8]) -> Result<()> {
        if tree.leaves().any(str::is_empty) {
            return Err(Error::invalid(format_args!("a leaf of the tree {id:?} has no label")));
        }
        self.sequences.push(self.overlay.add(&tree.steps()?)?)?;
        let text = tree.to_string();
        self.places.push([&[], id.as_bytes(), text.as_bytes(), payload].map(|part| {
            self.data.extend_from_slice(part);
            self.data.len()
        }));
        Ok(())
    }

    /// Adds every tree that [`parse`](super::parse) finds in `text`, and tells how many there were.
    /// The id of the Nth is its `sent_id`, or else `name:N`. Errors name `name` as their file.
    pub fn add_text(&mut self, name: &str, text: &str) -> Result<u64> {
        self.add_parsed(name, text).map_err(|error| error.in_file(name))
    }

    /// Adds every tree of a file, as [`add_text`](Self::add_text) does.
    #[cfg(feature = "input")]
    pub fn add_source(&mut self, mut source: crate::input::Source) -> Result<u64> {
        let text = source.read_all()?;
        self.add_parsed(source.name(), &text).map_err(|error| error.in_file(source.path()))
    }

    fn add_parsed(&mut self, name: &str, text: &str) -> Result<u64> {
        let mut number = 0;
        for tree in super::parse(text, self.options.leaf) {
            number += 1;
            let tree = tree?;
            match tree.id() {
                Some(id) => self.add(id, &tree)?,
                None => self.add(&format!("{name}:{number}"), &tree)?,
            }
            if self.places.len().is_multiple_of(1024) {
                self.options.progress.report("adding", self.places.len() as u64, 0);
            }
        }
        Ok(number)
    }

    /// Writes the file.
    pub fn finish(mut self) -> Result<()> {
        let progress = self.options.progress.clone();
        progress.report("writing", 0, 4);
        let Arranged { mut records, labels, renumbered } =
            std::mem::take(&mut self.overlay).arrange();
        let mut sequences = std::mem::take(&mut self.sequences);
        sequences.change(|sequence| {
            sequence.iter_mut().for_each(|leaf| *leaf = renumbered[*leaf as usize]);
            sequence.sort_unstable();
        });
        progress.report("writing", 1, 4);
        let mut by_id: Vec<_> = (0..self.places.len()).collect();
        by_id.sort_by_key(|&tree| &self.data[self.places[tree][0]..self.places[tree][1]]);
        let mut sections = self.write_trees(&by_id)?.to_vec();
        progress.report("writing", 2, 4);
        let distinct =
            self.write_groups(by_id.iter().map(|&tree| sequences.get(tree)), &mut sections)?;
        let postings = postings(&distinct, &mut records);
        let outlines: Vec<_> = distinct.iter().copied().map(clues::outline).collect();
        progress.report("writing", 3, 4);
        sections.extend([
            self.output.write_section(layout::STEPS, records.as_bytes())?,
            self.output.write_section(layout::LABELS, labels.as_bytes())?,
            self.output.write_section(layout::POSTINGS, postings.as_bytes())?,
            self.output.write_section(layout::OUTLINES, outlines.as_bytes())?,
            trie::write(&mut self.output, layout::TRIE, &distinct, |_| 0)?,
        ]);
        let metadata = Metadata {
            trees: (by_id.len() as u64).into(),
            sequences: (distinct.len() as u64).into(),
            most_leaves: distinct
                .iter()
                .map(|leaves| leaves.len() as u32)
                .max()
                .unwrap_or(0)
                .into(),
            leaf: (self.options.leaf as u32).into(),
            ..Metadata::default()
        };
        self.output.commit(&sections, metadata.as_bytes())?;
        progress.report("writing", 4, 4);
        Ok(())
    }

    fn write_trees(&mut self, order: &[usize]) -> Result<[Entry; 2]> {
        let (data, mut offsets) = (std::mem::take(&mut self.data), vec![U64::ZERO]);
        self.output.begin(layout::DATA, Checksums::Table);
        for &tree in order {
            let [start, ends @ ..] = self.places[tree];
            let written = offsets[offsets.len() - 1];
            offsets.extend(ends.map(|end| written + (end - start) as u64));
            self.output.write(&data[start..ends[2]])?;
        }
        Ok([self.output.end()?, self.output.write_section(layout::OFFSETS, offsets.as_bytes())?])
    }

    /// Writes which trees have each sequence, and gives the distinct sequences in order.
    fn write_groups<'a>(
        &mut self,
        trees: impl Iterator<Item = &'a [Symbol]>,
        sections: &mut Vec<Entry>,
    ) -> Result<Vec<&'a [Symbol]>> {
        let mut trees: Vec<_> = trees.zip(0u32..).collect();
        trees.sort_unstable();
        let members: Vec<_> = trees.iter().map(|&(_, tree)| U32::new(tree)).collect();
        let (mut distinct, mut starts) = (Vec::new(), vec![U32::ZERO]);
        for equal in trees.chunk_by(|a, b| a.0 == b.0) {
            starts.push(starts[distinct.len()] + equal.len() as u32);
            distinct.push(equal[0].0);
        }
        sections.push(self.output.write_section(layout::GROUPS, starts.as_bytes())?);
        sections.push(self.output.write_section(layout::MEMBERS, members.as_bytes())?);
        Ok(distinct)
    }
}

/// The postings of all steps, whose records are told where theirs start.
fn postings(sequences: &[&[Symbol]], records: &mut [StepRecord]) -> Vec<U32> {
    let parents: Vec<_> = records.iter().map(|record| record.parent.get()).collect();
    let posted = |sequence| clues::posted(sequence, |leaf| parents[leaf as usize]);
    sequences
        .iter()
        .copied()
        .flat_map(posted)
        .for_each(|step| records[step as usize].postings += 1);
    let mut total = 0;
    for record in records.iter_mut() {
        total += record.postings.get();
        record.postings = total.into();
    }
    // Filling each list from its end leaves the record at its start.
    let mut postings = vec![U32::ZERO; total as usize];
    for (rank, sequence) in sequences.iter().enumerate().rev() {
        for step in posted(sequence) {
            records[step as usize].postings -= 1;
            postings[records[step as usize].postings.get() as usize] = (rank as u32).into();
        }
    }
    postings
}

impl fmt::Debug for TreebankWriter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TreebankWriter").field("path", &self.output.path()).finish_non_exhaustive()
    }
}
