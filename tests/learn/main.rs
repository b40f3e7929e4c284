//! The learner and the model, through the public API and the programs.

#[cfg(feature = "cli")]
mod commands;
#[cfg(feature = "cli")]
mod crashes;
mod damage;
mod eviction;
mod files;
mod fixtures;
mod keys;
mod model;
mod next;
#[path = "../support/mod.rs"]
mod support;
