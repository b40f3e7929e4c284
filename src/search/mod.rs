//! The search module.

pub(crate) mod wildcard;
