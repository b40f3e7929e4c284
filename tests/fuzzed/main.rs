//! The fuzz targets on saved and seeded inputs, and files that were forged by design.

#![cfg(feature = "input")]

mod forged;
mod replay;
mod targets;
