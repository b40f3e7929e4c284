//! How `repeats` and `overlap` grow on the worst text there is for them: one file held twice.

use patforest::index::{Index, IndexOptions, IndexWriter};
use patforest::search::{Limits, RepeatOptions};
use patforest_benches::{Corpus, Result, fastest, scratch};

pub fn run() -> Result {
    let (english, path) = (Corpus::named("english")?.text, scratch("repeats.pat")?);
    let slice = |from: usize, bytes: usize| {
        &english[english.floor_char_boundary(from)..english.floor_char_boundary(from + bytes)]
    };
    println!(
        "| File held twice | Segments | `repeats` | `overlap`, that file | `overlap`, other text |"
    );
    println!("|---|--:|--:|--:|--:|");
    for (kind, segments) in [("English", 1), ("English", 3), ("one letter", 1)] {
        for bytes in [2_500_000, 10_000_000] {
            let run = "a".repeat(bytes);
            let file = if kind == "English" { slice(0, bytes) } else { &run };
            let options = IndexOptions::new().segment_bytes(2 * bytes as u64 / segments + 8);
            let mut writer = IndexWriter::create_with(&path, &options.overwrite(true))?;
            writer.add("first", file)?;
            writer.add("second", file)?;
            writer.commit()?;
            let (index, limits) = (Index::open(&path)?, Limits::new());

            let whole = |text: String, count| match text == file && count == 2 {
                true => Ok(()),
                false => Err("the file was not found whole, twice".into()),
            };
            let repeats = fastest(2, || {
                let longest =
                    index.repeats(&RepeatOptions::new(), &limits)?.next().ok_or("none")??;
                whole(longest.text, longest.count)
            })?;
            let same = fastest(2, || {
                let span = index.overlap(file, 50, &limits).next().ok_or("none")??;
                whole(span.text, span.count)
            })?;
            let other = fastest(2, || {
                let spans = index.overlap(slice(20_000_000, bytes), 50, &limits);
                Ok(spans.collect::<Result<Vec<_>, _>>()?)
            })?;
            let [repeats, same, other] =
                [repeats, same, other].map(|time| format!("{:.0} ms", time * 1e3));
            println!(
                "| {kind}, {} MB | {segments} | {repeats} | {same} | {other} |",
                bytes as f64 / 1e6
            );
        }
    }
    Ok(std::fs::remove_file(path)?)
}
