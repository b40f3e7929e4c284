//! Kind 2, the learner.

use super::{Container, bit_of, number};

const TO_KEY: usize = 1 << 31;

/// The total of the keys that start with `prefix`.
pub fn count(file: &Container, prefix: &[u8]) -> u64 {
    let size = 28 + number(&file.metadata, 4, 4);
    let slot = |link: usize| &file.section("SLOT")[link % TO_KEY * size..][..size];
    let mut link = number(&file.metadata, 24, 4);
    while link < TO_KEY && number(slot(link), 8, 2) < 8 * prefix.len() {
        link = number(slot(link), 4 * bit_of(prefix, number(slot(link), 8, 2)), 4);
    }
    let total = number(slot(link), if link < TO_KEY { 12 } else { 20 }, 8);
    if slot(link)[28..].starts_with(prefix) { total as u64 } else { 0 }
}
