//! Keyword extraction, through the public API and the program.

mod cases;
#[cfg(feature = "cli")]
mod commands;
mod corpora;
mod learners;
mod oracle;
mod scripts;
#[path = "../support/mod.rs"]
mod support;
