//! The bodies of the targets, which live with the tests so that every test run compiles them.

#[path = "../../tests/fuzzed/targets/mod.rs"]
mod targets;

pub use targets::*;
