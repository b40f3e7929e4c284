//! The sections and records of a treebank file.

use zerocopy::little_endian::{U32, U64};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

use crate::store::Tag;

/// The trie of the distinct sequences of leaf paths.
pub const TRIE: Tag = *b"TRIE";
/// All trees laid over one another, as [`StepRecord`]s.
pub const STEPS: Tag = *b"STEP";
/// The text of their labels.
pub const LABELS: Tag = *b"LABL";
/// For each step, the ranks of the sequences that have it as a leaf or right above one.
pub const POSTINGS: Tag = *b"POST";
/// For each rank, the outline of its sequence alone.
pub const OUTLINES: Tag = *b"OUTL";
/// For each rank, where its trees start among the members.
pub const GROUPS: Tag = *b"GRPS";
/// The numbers of the trees, rank by rank. Trees are numbered in the order of their ids.
pub const MEMBERS: Tag = *b"MEMB";
/// For each tree, where its id, its text and its payload start.
pub const OFFSETS: Tag = *b"OFFS";
/// Those ids, texts and payloads.
pub const DATA: Tag = *b"DATA";

#[derive(Clone, Copy, Debug, Default, FromBytes, Immutable, IntoBytes)]
#[repr(C)]
pub struct Metadata {
    pub trees: U64,
    pub sequences: U64,
    pub most_leaves: U32,
    pub leaf: U32,
    pub reserved: [U64; 2],
}

/// The end of a path from a root. Steps are stored level by level, below a step 0 that stands for
/// no node. The number of a leaf is the symbol of its path.
#[derive(Clone, Copy, Debug, Default, FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned)]
#[repr(C)]
pub struct StepRecord {
    pub parent: U32,
    pub label_start: U32,
    pub label_length: U32,
    pub ordinal: U32,
    /// Its children are leaves from here, sorted by label.
    pub leaves: U32,
    /// Then branches from here to the next record's `leaves`, sorted by label and ordinal.
    pub branches: U32,
    /// Its postings run from here to the next record's.
    pub postings: U64,
}
