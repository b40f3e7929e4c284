//! The search commands, as scripts see them.

use serde_json::json;

use crate::support::shell::Shell;

fn shell() -> Shell {
    let shell = Shell::with(&[
        ("a", "甲乙丙丁戊\noak..elm"),
        ("b", "the oak\tand the Oak"),
        ("c", "the oak"),
        ("new", "bathe oaks"),
    ]);
    shell.run("pat build i a b c");
    shell
}

#[test]
fn find_prints_hits_or_documents() {
    let shell = shell();
    let hit = json!({
        "doc": "a", "offset": 6, "end": 9, "line": 1, "match": "丙", "before": "乙", "after": "丁"
    });
    assert_eq!(shell.json("pat find i 丙 --context 1"), [hit]);
    let rows = "a\t16\t19\t2\toak\t\\n\t.\nb\t4\t7\t1\toak\t \t\\t\n";
    assert_eq!(shell.run("pat find i oak -C 1 --limit 2"), rows);
    assert_eq!(shell.run("pat find i -l the"), "b\nc\n");
    assert_eq!(shell.run("pat find i -ci oak --and the --not zzz"), "b\t4\nc\t2\n");
    let only = json!({"doc": "b", "count": 1});
    assert_eq!(shell.json("pat find i -l elm --or and --not 甲"), [only]);
    for mode in ["--regex e.m", "--wildcard e?m", "--fuzzy 1 elf", "-i --word ELM"] {
        assert_eq!(shell.json(&format!("pat find i {mode}"))[0]["offset"], 21, "{mode}");
    }
}

#[test]
fn a_long_listing_is_whole_and_in_order() {
    let shell = Shell::with(&[("run", &"a".repeat(20_000))]);
    shell.run("pat build i run");
    let rows = shell.run("pat find i aa --limit 19000");
    let offsets = rows.lines().map(|row| row.split('\t').nth(1).unwrap().parse::<u32>().unwrap());
    assert!(offsets.eq(0..19_000));
}

#[test]
fn the_status_tells_nothing_found_from_an_error() {
    let shell = shell();
    shell.ends_with(1, "pat find i ash");
    shell.ends_with(1, "pat near i oak elm --within 1");
    assert_eq!(shell.run("pat repeats i --min-length 99"), "");
    shell.refuses("pat find i --regex a(", "unclosed group");
    shell.refuses("pat find i ''", "the pattern is empty");
    shell.refuses("pat find i --regex --fuzzy 1 oak", "cannot be used with");
    shell.refuses("pat find i oak --not elm", "--documents");
    shell.refuses("pat top i --chars 0", "at least one");
}

#[test]
fn the_other_searches_have_their_fields() {
    let shell = shell();
    let pair = json!({
        "doc": "a", "offset": 21, "other_offset": 16, "gap": 2, "line": 2, "text": "oak..elm"
    });
    assert_eq!(shell.json("pat near i elm oak --within 2"), [pair]);
    assert_eq!(shell.run("pat range i oak the --count"), "3\n");
    assert_eq!(shell.json("pat range i e1 f")[0]["match"], "el");
    let gram = json!({"text": "the oak", "count": 2});
    assert_eq!(shell.json("pat top i --words 2 --limit 1"), [gram]);
    assert_eq!(shell.run("pat top i --chars 2 --prefix a --limit 2"), "ak\t4\nan\t1\n");
    let hits = ["b", "c"].map(|doc| json!({"doc": doc, "offset": 0, "end": 7, "line": 1}));
    let repeat = json!({"text": "the oak", "count": 2, "length": 7, "hits": hits});
    assert_eq!(shell.json("pat repeats i --limit 1"), [repeat]);
    let span = json!({"doc": "new", "offset": 2, "end": 9, "text": "the oak", "count": 2});
    assert_eq!(shell.json("pat overlap i new --min-length 5"), [span]);
}

#[test]
fn a_space_has_two_widths() {
    let shell = Shell::with(&[("text", "x y, X\u{3000}Y")]);
    shell.run("pat build index text");
    for flags in ["", "--regex", "--fuzzy 0"] {
        let counts = shell.json(&format!("pat count index -i {flags} 'x y' 'x\u{3000}y'"));
        assert_eq!([&counts[0]["count"], &counts[1]["count"]], [2, 2], "{flags}");
    }
}

#[test]
fn the_places_of_a_repeat_count_as_memory() {
    let shell = Shell::with(&[("run", &"a".repeat(100_000))]);
    shell.run("pat build index run");
    shell.run("pat repeats index --memory 16M --min-count 1000 --limit 1");
    shell.refuses("pat repeats index --memory 16M --min-count 90000 --limit 1", "90000 places");
}
