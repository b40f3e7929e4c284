//! Every search, against a naive one over the same documents.

#[cfg(feature = "cli")]
mod commands;
mod damage;
mod documents;
mod find;
mod folding;
mod fuzzy;
mod limits;
mod overlap;
mod repeats;
mod support;
mod top;
