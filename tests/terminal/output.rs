//! Results and messages, in a pipe and on a terminal.

use std::process::Stdio;

use crate::{Shell, other, with_index};

#[test]
fn a_pipe_gets_one_result_a_line() {
    let shell = with_index("a\tb\n");
    assert_eq!(shell.run("pat count x.pat a\tb\n \\"), "a\\tb\\n\t1\n\\\\\t0\n");
    let json = shell.run("pat count x.pat a\tb\n --json");
    assert_eq!(json, "{\"pattern\":\"a\\tb\\n\",\"count\":1}\n");
}

#[test]
fn a_closed_pipe_is_a_quiet_stop() {
    let shell = with_index("owl");
    for line in ["pat count x.pat o", "pat show x.pat a.txt", "pat man"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = shell.command(line).stdout(Stdio::from(writer)).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let shell = with_index("owl");
    let full = std::fs::File::create("/dev/full").unwrap();
    let output = shell.command("pat count x.pat o").stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stderr.starts_with(b"pat: error: standard output: "));
}

#[test]
fn an_error_has_status_2_and_no_control_character() {
    let (out, errors) = Shell::with(&[]).ends_with(2, "pat build x.pat \x1b[2Jgone");
    assert_eq!(out, "");
    assert!(errors.starts_with(r"pat: error: \x1b[2Jgone: "), "{errors}");
}

#[test]
fn notices_go_to_standard_error_and_are_counted_when_many() {
    let shell = Shell::with(&[]);
    shell.write("a.txt", b"caf\xE9");
    (0..25).for_each(|number| shell.write(&format!("b{number}.o"), [0; 9]));
    let (_, errors) = shell.ends_with(0, "pat build x.pat .");
    for part in ["a.txt: read as windows-1252", "b0.o: skipped: a binary file", "(26 in all)"] {
        assert!(errors.contains(part), "{errors}");
    }
    assert_eq!(shell.run("pat count x.pat é"), "é\t1\n");
}

/// What the shell command `line` shows on a terminal, with `$PAT` as the program.
#[cfg(target_os = "linux")]
fn on_terminal(shell: &Shell, line: &str) -> String {
    let mut script = other(shell, "script", &["--quiet", "--command", line, "/dev/null"]);
    script.env("SHELL", "/bin/sh").env("TERM", "xterm").env_remove("NO_COLOR");
    // `script` types an end of file when its own input ends.
    let (open, _held) = std::io::pipe().unwrap();
    let output = script.stdin(open).output().unwrap();
    String::from_utf8(output.stdout).unwrap().replace("\r\n", "\n")
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_gets_aligned_and_escaped_columns() {
    let shell = with_index(&"山水\x07".repeat(10));
    let shown = on_terminal(&shell, "\"$PAT\" count x.pat 山水 \"$(printf '\\a')\" owl");
    assert_eq!(shown, "山水  10\n\\x07  10\nowl    0\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_match_is_coloured_unless_that_is_refused() {
    let shell = with_index("an owl");
    assert!(on_terminal(&shell, "\"$PAT\" find x.pat owl").contains("an \x1b[1;31mowl\x1b[0m"));
    let plain = on_terminal(&shell, "NO_COLOR=1 \"$PAT\" find x.pat owl");
    assert!(plain.contains("an owl") && !plain.contains('\x1b'), "{plain:?}");
}
