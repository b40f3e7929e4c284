//! A real `pat learn` on an endless pipe, read while it runs and ended by signals.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use patforest::learn::Learner;

use crate::fixtures::{Scratch, held, verify};

fn start(scratch: &Scratch, flags: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pat"));
    command.arg("learn").arg(&scratch.path).args(["-", "--lines", "--capacity", "2000"]);
    command.args(flags.split_whitespace()).stdin(Stdio::piped()).stderr(Stdio::null());
    command.spawn().unwrap()
}

fn seen(scratch: &Scratch) -> u64 {
    if scratch.path.exists() { Learner::open(&scratch.path).unwrap().stats().seen } else { 0 }
}

fn wait_until_seen(scratch: &Scratch, keys: u64) {
    let start = Instant::now();
    while seen(scratch) < keys {
        assert!(start.elapsed() < Duration::from_secs(60), "no commit of {keys} keys came");
        thread::sleep(Duration::from_millis(2));
    }
}

#[test]
fn after_kill_9_the_file_is_a_whole_commit_and_the_next_run_tidies_up() {
    let (scratch, mut rng) = (Scratch::new(), fastrand::Rng::with_seed(10));
    let round = String::from_iter((0..500).map(|key| format!("key {key}\n")));
    for _ in 0..15 {
        let before = seen(&scratch);
        let mut child = start(&scratch, "--commit-every 500");
        let (mut pipe, round) = (child.stdin.take().unwrap(), round.as_bytes());
        thread::scope(|scope| {
            scope.spawn(move || while pipe.write_all(round).is_ok() {});
            wait_until_seen(&scratch, before + 1);
            thread::sleep(Duration::from_micros(rng.u64(..8000)));
            child.kill().and_then(|()| child.wait()).unwrap();
        });
        verify(&scratch.path);
        let counts = Vec::from_iter(held(&Learner::open(&scratch.path).unwrap()).into_values());
        assert_eq!((counts, seen(&scratch) % 500), (vec![seen(&scratch) / 500; 500], 0));
    }
    assert!(start(&scratch, "").wait().unwrap().success());
    assert_eq!(scratch.folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_pipe_that_falls_silent_is_committed_all_the_same() {
    for flags in ["", "--commit-every 20ms"] {
        let scratch = Scratch::new();
        let mut child = start(&scratch, flags);
        child.stdin.as_ref().unwrap().write_all("one\n山水\n".as_bytes()).unwrap();
        wait_until_seen(&scratch, 2);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn ctrl_c_commits_what_was_read_since_the_last_commit() {
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let scratch = Scratch::new();
        let mut child = start(&scratch, "--commit-every 3");
        // One write, so the commit of the third line shows that the fifth was read.
        let mut pipe = child.stdin.take().unwrap();
        pipe.write_all(b"a\nb\nc\nd\ne\n").unwrap();
        wait_until_seen(&scratch, 3);
        assert_eq!(seen(&scratch), 3);
        let kill = format!("kill -{name} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!((seen(&scratch), scratch.folder.path().read_dir().unwrap().count()), (5, 1));
    }
}
