//! Shares a writer's memory budget out among its parts.

use std::fs;
use std::path::Path;

use super::IndexOptions;

/// The program, its threads and its buffers.
const OVERHEAD: u64 = 12 << 20;
/// What to assume where the system does not say.
const MODEST_MACHINE: u64 = 4 << 30;

/// The sizes that keep a writer within its budget.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The most text in a segment.
    pub segment: usize,
    /// The size of a table of documents at which its volume ends.
    pub table: usize,
    /// What may be resident of the file, where the writer reads it.
    pub cache: u64,
}

impl Budget {
    pub fn new(options: &IndexOptions) -> Self {
        let memory = options.memory.unwrap_or_else(|| machine_memory() / 2);
        let cache = (memory / 32).clamp(1 << 20, 256 << 20);
        let work = memory.saturating_sub(OVERHEAD + cache).max(2 << 20);
        // A byte of text, four of its position, and a share of the top tree and of word marks.
        let segment = (work / 21 * 4).min(options.segment_bytes.unwrap_or(u64::MAX));
        // A growing table is at times held twice; its 32-bit offsets set the other bound.
        Self { segment: segment as usize, table: (work / 4).min(1 << 30) as usize, cache }
    }
}

/// The memory of the machine, or the least limit of the control groups that this process is in.
pub fn machine_memory() -> u64 {
    memory_under(Path::new("/")).unwrap_or(MODEST_MACHINE)
}

fn memory_under(root: &Path) -> Option<u64> {
    let read = |path: &Path| fs::read_to_string(root.join(path)).unwrap_or_default();
    let installed = read(Path::new("proc/meminfo")).lines().find_map(|line| {
        line.strip_prefix("MemTotal:")?.split_whitespace().next()?.parse::<u64>().ok()
    });
    let groups = read(Path::new("proc/self/cgroup"));
    let limits =
        groups.lines().filter_map(|line| line.split_once(":/")).flat_map(|(controllers, group)| {
            let (mount, file) = match controllers.ends_with("memory") {
                true => ("sys/fs/cgroup/memory", "memory.limit_in_bytes"),
                false => ("sys/fs/cgroup", "memory.max"),
            };
            let files = Path::new(group)
                .ancestors()
                .map(move |group| Path::new(mount).join(group).join(file));
            files.filter_map(|file| read(&file).trim().parse().ok())
        });
    limits.chain(installed.map(|kib| kib << 10)).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_limit_counts() {
        let root = tempfile::tempdir().unwrap();
        let after_writing = |path: &str, text: &str| {
            let path = root.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
            memory_under(root.path())
        };
        assert_eq!(after_writing("proc/self/cgroup", "4:memory:/job\n0::/pod/app\n"), None);
        assert_eq!(after_writing("proc/meminfo", "MemTotal:   8 kB\n"), Some(8192));
        assert_eq!(after_writing("sys/fs/cgroup/pod/app/memory.max", "max\n"), Some(8192));
        assert_eq!(after_writing("sys/fs/cgroup/pod/memory.max", "5000\n"), Some(5000));
        assert_eq!(after_writing("sys/fs/cgroup/memory/memory.limit_in_bytes", "700\n"), Some(700));
    }
}
