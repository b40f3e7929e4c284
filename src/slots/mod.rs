//! The slots module.
