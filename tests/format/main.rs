//! Holds the library to `format.md`, and to the files of earlier releases.

mod example;
