//! Searches beside their peers: `pat find` and ripgrep, `top` and a hash table, and the growth of
//! `repeats` and `overlap`.
//!
//! Usage: `search find [INDEX] | top | repeats`. `find` takes an index of the source set, or builds
//! one the first time. `pat` must have been built in the same profile.

mod find;
mod repeats;
mod top;

use patforest_benches::Result;

fn main() -> Result {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match arguments.first().map(String::as_str) {
        Some("find") => find::run(arguments.get(1).map(Into::into)),
        Some("top") => top::run(),
        Some("repeats") => repeats::run(),
        _ => Err("usage: search find [INDEX] | top | repeats".into()),
    }
}
