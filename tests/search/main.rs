//! Every search, against a naive one over the same documents.

#[cfg(feature = "cli")]
mod commands;
mod corpus;
mod damage;
mod documents;
mod find;
mod folding;
mod fuzzy;
mod limits;
mod overlap;
mod repeats;
#[path = "../support/mod.rs"]
mod support;
mod top;
