//! What the benchmarks share: where the data is, timing, and peak memory.

mod corpus;

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;

pub use corpus::Corpus;

/// The result of a benchmark.
pub type Result<T = (), E = Box<dyn std::error::Error>> = std::result::Result<T, E>;

/// The path of a file that `benches/get-data.sh` has fetched.
pub fn data(name: &str) -> Result<PathBuf> {
    let path = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("data").join(name);
    match path.exists() {
        true => Ok(path),
        false => Err(format!("{} is missing: run benches/get-data.sh", path.display()).into()),
    }
}

/// The path of a file that a benchmark makes. It is beside the data, on a real disk.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = data("")?.join("scratch");
    std::fs::create_dir_all(&folder)?;
    Ok(folder.join(name.replace('/', "-")))
}

/// The `pat` that was built with this benchmark, with `arguments`.
pub fn pat_command(arguments: &[&dyn AsRef<OsStr>]) -> Result<Command> {
    let program = std::env::current_exe()?.with_file_name("pat");
    if !program.exists() {
        return Err("build `pat` first: cargo build --release --workspace".into());
    }
    let mut command = Command::new(program);
    command.args(arguments);
    Ok(command)
}

/// Runs `pat` to its end, and discards its results.
pub fn pat(arguments: &[&dyn AsRef<OsStr>]) -> Result {
    let output = pat_command(arguments)?.stdout(Stdio::null()).output()?;
    if output.status.success() {
        Ok(())
    } else {
        Err(String::from_utf8_lossy(&output.stderr).into())
    }
}

/// What `work` returns, and the seconds it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// The seconds that the fastest of `runs` runs took.
pub fn fastest<T>(runs: usize, mut work: impl FnMut() -> Result<T>) -> Result<f64> {
    (0..runs).try_fold(f64::INFINITY, |best, _| {
        let (result, seconds) = timed(&mut work);
        result.map(|_| best.min(seconds))
    })
}

/// A number from a `name: value` file of `/proc/self`, such as `io` or `status`.
pub fn process_figure(file: &str, name: &str) -> Result<u64> {
    let text = std::fs::read_to_string(format!("/proc/self/{file}"))?;
    let value = text.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(':'));
    Ok(value.and_then(|value| value.split_whitespace().next()).ok_or("no such figure")?.parse()?)
}

/// The most memory that this process has had resident, in bytes.
pub fn peak_rss() -> Result<u64> {
    Ok(process_figure("status", "VmHWM")? << 10)
}
