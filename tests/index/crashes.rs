//! Real signals to real writers.

use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::support::shell::Shell;

/// A writer that has taken in more than a pipe holds, and waits for the rest.
fn stalled(shell: &Shell, line: &str) -> Child {
    let mut child = shell.command(line).stdin(Stdio::piped()).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all("é stream\n".repeat(600_000).as_bytes()).unwrap();
    child
}

#[test]
fn an_interrupted_build_leaves_nothing_and_harms_nothing() {
    let shell = Shell::with(&[("a.txt", "old")]);
    shell.run("pat build i.pat a.txt");
    for line in ["pat build new.pat -", "pat build i.pat - --force"] {
        let mut child = stalled(&shell, line);
        // Waiting would close the pipe, and the build might then finish before the signal is seen.
        let _pipe = child.stdin.take();
        assert!(
            Command::new("sh")
                .arg("-c")
                .arg(format!("kill -TERM {}", child.id()))
                .status()
                .unwrap()
                .success()
        );
        assert!(!child.wait().unwrap().success());
        assert_eq!(shell.names(), ["a.txt", "i.pat"]);
        assert_eq!(shell.run("pat count i.pat old"), "old\t1\n");
    }
}

#[test]
fn the_next_writer_clears_what_a_killed_one_left() {
    let shell = Shell::with(&[("a.txt", "old")]);
    shell.run("pat build i.pat a.txt");
    for line in ["pat add i.pat -", "pat build i.pat - --force"] {
        let mut child = stalled(&shell, line);
        shell.refuses("pat add i.pat a.txt", "another writer");
        child.kill().unwrap();
        child.wait().unwrap();
        assert_eq!(shell.run("pat count i.pat old stream"), "old\t1\nstream\t0\n");
        shell.run("pat add i.pat a.txt");
        assert_eq!(shell.names(), ["a.txt", "i.pat"]);
        assert_eq!(
            shell.json("patdump i.pat")[0]["bytes"],
            shell.path("i.pat").metadata().unwrap().len()
        );
    }
}

#[test]
fn a_writer_killed_at_any_moment_leaves_the_last_commit_or_the_new_one() {
    let shell =
        Shell::with(&[("base.txt", &"base ".repeat(30_000)), ("a.txt", "<0>"), ("b.txt", "<0>")]);
    shell.run("pat build i.pat base.txt a.txt b.txt");
    let (mut rng, mut version, mut span) = (fastrand::Rng::with_seed(9), 0, Duration::ZERO);
    for round in 1..40 {
        ["a.txt", "b.txt"]
            .iter()
            .for_each(|name| shell.write(name, format!("<{round}>") + &"x".repeat(9000)));
        let line = if round % 4 == 0 { "pat compact i.pat" } else { "pat add i.pat a.txt b.txt" };
        let (started, mut child) = (Instant::now(), shell.command(line).spawn().unwrap());
        // The first round runs to its end, to learn over how long to spread the kills.
        if round > 1 {
            sleep(span.mul_f64(1.2 * rng.f64()));
            child.kill().unwrap();
        }
        let finished = child.wait().unwrap().success();
        span = if round == 1 { started.elapsed() } else { span };
        let counts = shell.json(&format!("pat count i.pat <{version}> <{round}> base"));
        match [0, 1, 2].map(|row| counts[row]["count"].as_u64().unwrap()) {
            [0, 2, 30_000] => version = round,
            [2, 0, 30_000] if !finished || round % 4 == 0 => {}
            other => panic!("round {round}: {other:?}"),
        }
    }
    shell.run("pat add i.pat a.txt");
    shell.run("patdump i.pat --verify");
    assert_eq!(shell.names(), ["a.txt", "b.txt", "base.txt", "i.pat"]);
}
