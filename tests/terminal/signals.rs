//! A signal leaves no draft behind, and takes none that is another writer's.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};

use crate::{Shell, other, with_index};

const DRAFT: &str = ".x.pat.pat-draft";

/// Starts a command on a pipe that has one line and then stays silent.
fn start(command: &mut Command) -> Child {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(b"owl\n").unwrap();
    child
}

fn wait_until(mut is_so: impl FnMut() -> bool) {
    assert!((0..3000).any(|_| {
        thread::sleep(Duration::from_millis(10));
        is_so()
    }));
}

fn send(signal: i32, child: &Child) {
    let kill = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

/// Sends `signal` with the pipe still open, and checks that the child dies of it.
fn stop(signal: i32, mut child: Child) {
    let _open = child.stdin.take();
    send(signal, &child);
    assert_eq!(child.wait().unwrap().signal(), Some(signal));
}

#[test]
fn an_interrupted_build_leaves_the_old_index_and_nothing_else() {
    let shell = with_index("old");
    for signal in [SIGINT, SIGTERM] {
        let child = start(&mut shell.command("pat build x.pat - --force"));
        wait_until(|| shell.path(DRAFT).exists());
        stop(signal, child);
        assert!(!shell.path(DRAFT).exists());
        assert_eq!(shell.run("pat count x.pat old owl"), "old\t1\nowl\t0\n");
    }
}

#[test]
fn a_build_under_nohup_outlives_a_hangup_and_a_rival() {
    let shell = Shell::with(&[]);
    let mut child = start(&mut other(&shell, "sh", &["-c", "exec nohup \"$PAT\" build x.pat -"]));
    wait_until(|| shell.path(DRAFT).exists());
    send(signal_hook::consts::SIGHUP, &child);
    shell.refuses("pat build x.pat -", "locked");
    assert!(child.wait().unwrap().success());
    assert_eq!(shell.run("pat count x.pat owl"), "owl\t1\n");
}
