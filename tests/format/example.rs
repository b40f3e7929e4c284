//! The worked example of `format.md`.

use patforest::index::IndexWriter;

/// The bytes that the page lists: an offset, two spaces, bytes, two spaces, a remark.
fn listed() -> Vec<u8> {
    let (_, listing) = include_str!("../../format.md").split_once("```hex\n").unwrap();
    let mut file = vec![0; 28_672];
    for line in listing.lines().take_while(|&line| line != "```").filter(|line| !line.is_empty()) {
        let mut columns = line.split("  ");
        let offset = usize::from_str_radix(columns.next().unwrap(), 16).unwrap();
        let bytes = columns.next().unwrap();
        let (bytes, times) = bytes.split_once(" × ").unwrap_or((bytes, "1"));
        let bytes: Vec<_> =
            bytes.split(' ').map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect();
        let bytes = bytes.repeat(times.parse().unwrap());
        file[offset..][..bytes.len()].copy_from_slice(&bytes);
    }
    file.copy_within(..4096, 4096);
    file
}

#[test]
fn the_library_writes_the_bytes_of_the_example() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("banana.pat");
    let mut writer = IndexWriter::create(&path).unwrap();
    writer.add("a", "banana").unwrap();
    writer.commit().unwrap();
    let (written, listed) = (std::fs::read(path).unwrap(), listed());
    assert_eq!(written.len(), listed.len());
    assert_eq!(written.iter().zip(&listed).position(|(a, b)| a != b), None);
}
