//! Help, completions and manual pages cover every command.

use crate::Shell;

fn commands(shell: &Shell) -> Vec<String> {
    let help = shell.run("pat --help");
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.strip_prefix("  ")?.split(' ').next());
    let names: Vec<_> =
        names.filter(|name| !matches!(*name, "" | "help")).map(Into::into).collect();
    assert!(names.contains(&"build".into()) && names.contains(&"man".into()), "{names:?}");
    names
}

#[test]
fn every_command_has_an_example_that_uses_only_its_own_flags() {
    let shell = Shell::with(&[]);
    for name in commands(&shell) {
        let help = shell.run(&format!("pat {name} --help"));
        let (usage, examples) = help.split_once("\nExample").expect(&name);
        let call = format!("pat {name} ");
        let calls: Vec<_> = examples.lines().filter_map(|line| line.split_once(&call)).collect();
        assert!(!calls.is_empty(), "{name} has no example");
        let words = calls.iter().flat_map(|call| call.1.split(' ').take_while(|word| *word != "|"));
        for flag in words.filter(|word| word.starts_with("--")) {
            assert!(usage.contains(flag), "{name} has no {flag}");
        }
    }
}

#[test]
fn completions_know_every_command() {
    let shell = Shell::with(&[]);
    let names = commands(&shell);
    for language in ["bash", "zsh", "fish"] {
        let script = shell.run(&format!("pat completions {language}"));
        assert!(names.iter().all(|name| script.contains(name)) && script.contains("id-field"));
    }
}

#[test]
fn every_command_has_a_manual_page() {
    let shell = Shell::with(&[]);
    shell.run("pat man --dir pages");
    assert!(shell.path("pages/pat.1").exists());
    assert!(
        commands(&shell).iter().all(|name| shell.path(&format!("pages/pat-{name}.1")).exists())
    );
    let page = shell.run("pat man build");
    assert!(page.contains(r"\-\-split") && page.contains(".SH EXAMPLES"));
    shell.refuses("pat man nothing", "no command `nothing`");
}
