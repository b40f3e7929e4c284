//! Holds the library to `format.md`, and to the files of earlier releases.
//!
//! `v1/` has a file of each kind as format 1 was released. They are never written again: every
//! later release must open them and answer from them.

mod example;
mod independent;
mod reader;
mod released;
mod samples;
