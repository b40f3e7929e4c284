//! Keys a second on the bigrams, with slots for 8/64 of the distinct ones. The peers keep them all.

use std::collections::HashMap;
use std::path::Path;

use patforest::learn::{LearnerOptions, LearnerWriter, Policy};
use patforest_benches::{Result, fastest};
use redb::{Database, ReadableTable, TableDefinition};

use crate::bigrams;

pub fn run() -> Result {
    let stream = bigrams::read()?;
    let slots = bigrams::count(&stream).len().div_ceil(8) as u64;
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("file");
    let in_memory = fastest(3, || Ok(hash_map(&stream)))?;
    let on_disk = fastest(3, || redb(&stream, &path))?;
    println!("\n| Counter | Million keys a second | Against `HashMap` | Against `redb` | File |");
    println!("|---|---|---|---|---|");
    let row = |name: &str, seconds: f64, bytes: Option<u64>| {
        let rate = stream.len() as f64 / seconds / 1e6;
        let size = bytes.map_or("none".into(), |bytes| format!("{:.1} MB", bytes as f64 / 1e6));
        let (map, redb) = (in_memory / seconds, on_disk / seconds);
        println!("| {name} | {rate:.2} | {map:.2}× | {redb:.1}× | {size} |");
    };
    row("`HashMap<String, u64>`", in_memory, None);
    row("`redb`, one transaction", on_disk, Some(path.metadata()?.len()));
    std::fs::remove_file(&path)?;
    for policy in [Policy::Remember, Policy::Frequency, Policy::Association] {
        let options = LearnerOptions::new().capacity(slots).policy(policy);
        let seconds = fastest(3, || bigrams::learn(&stream, &path, options.clone()))?;
        row(&format!("learner, `{policy}`"), seconds, Some(path.metadata()?.len()));
    }
    let one_by_one = fastest(3, || {
        let options = LearnerOptions::new().capacity(slots).overwrite(true);
        let mut writer = LearnerWriter::create_with(&path, &options)?;
        stream.iter().try_for_each(|key| writer.add(key))?;
        Ok(writer.commit()?)
    })?;
    row("learner, `remember`, one `add` a key", one_by_one, Some(path.metadata()?.len()));
    Ok(())
}

fn hash_map(stream: &[String]) -> HashMap<String, u64> {
    let mut counts = HashMap::new();
    for key in stream {
        match counts.get_mut(key) {
            Some(count) => *count += 1,
            None => drop(counts.insert(key.clone(), 1)),
        }
    }
    counts
}

fn redb(stream: &[String], path: &Path) -> Result {
    std::fs::write(path, [])?;
    let database = Database::create(path)?;
    let transaction = database.begin_write()?;
    let mut table = transaction.open_table(TableDefinition::<&str, u64>::new("counts"))?;
    for key in stream {
        let count = table.get(key.as_str())?.map_or(0, |count| count.value());
        table.insert(key.as_str(), count + 1)?;
    }
    drop(table);
    Ok(transaction.commit()?)
}
