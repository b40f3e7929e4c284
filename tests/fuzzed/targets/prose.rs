//! The text that seed files are made of, and the strings that are asked of them.

const WORDS: &str = "the cat sat on a mat banana band bandana 山水 山水画 水 😀 café cafe\u{301} Ａb \
                     да Cat x\0y 1848 owl, owls. hoot\n aaaaaaaaaaaaaaaaaaaaaaaa ab abc 。 \n";

/// Longer than a key of the jump table, and than a page's decision bits reach.
const LONG: &str = "zzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzz";

pub const PATTERNS: [&str; 10] =
    ["a", "an", "the cat", "山", "水画", "😀", "\0", " ", LONG, "zebra"];

/// `length` words, the same for the same `seed`.
pub fn prose(seed: u32, length: usize) -> String {
    let words: Vec<_> = WORDS.split(' ').collect();
    let pick = |place: usize| crc32fast::hash(format!("{place} {seed}").as_bytes()) as usize;
    (0..length).map(|place| words[pick(place) % words.len()]).collect::<Vec<_>>().join(" ")
}

/// Where `pattern` starts in `text`, overlaps included.
pub fn starts<'a>(text: &'a str, pattern: &'a str) -> impl Iterator<Item = usize> + 'a {
    text.char_indices().map(|(at, _)| at).filter(move |&at| text[at..].starts_with(pattern))
}
