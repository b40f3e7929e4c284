//! The forest module.
