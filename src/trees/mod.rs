//! The trees module.
