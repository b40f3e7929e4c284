//! Help, completions and manual pages cover every command.

use crate::Place;

fn commands(place: &Place) -> Vec<String> {
    let help = place.stdout(&["--help"]);
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.strip_prefix("  ")?.split(' ').next());
    let names: Vec<_> =
        names.filter(|name| !matches!(*name, "" | "help")).map(Into::into).collect();
    assert!(names.contains(&"build".into()) && names.contains(&"man".into()), "{names:?}");
    names
}

#[test]
fn every_command_has_an_example_that_uses_only_its_own_flags() {
    let place = Place::new();
    for name in commands(&place) {
        let help = place.stdout(&[&name, "--help"]);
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
    let place = Place::new();
    let names = commands(&place);
    for shell in ["bash", "zsh", "fish"] {
        let script = place.stdout(&["completions", shell]);
        assert!(names.iter().all(|name| script.contains(name)) && script.contains("id-field"));
    }
}

#[test]
fn every_command_has_a_manual_page() {
    let place = Place::new();
    place.stdout(&["man", "--dir", "pages"]);
    assert!(place.has("pages/pat.1"));
    assert!(commands(&place).iter().all(|name| place.has(&format!("pages/pat-{name}.1"))));
    assert!(place.stdout(&["man", "build"]).contains(r"\-\-split"));
    assert_eq!(place.run(&["man", "nothing"]).status.code(), Some(2));
}
