//! The learner and the model, through the public API and the programs.

#[cfg(feature = "cli")]
mod commands;
#[cfg(feature = "cli")]
mod crashes;
mod damage;
mod eviction;
mod files;
mod keys;
mod model;
mod next;
mod support;
