//! `pat build`, `add`, `remove`, `compact`, `docs`, `show` and `count`.

use serde_json::json;

use crate::support::shell::Shell;

fn library() -> Shell {
    let shell =
        Shell::with(&[("books/a.txt", "banana\tsplit\n"), ("books/more/b.txt", "山水 bandana")]);
    shell.run("pat build i.pat books");
    shell
}

#[test]
fn a_folder_is_built_listed_counted_and_shown() {
    let shell = library();
    assert_eq!(shell.run("pat docs i.pat"), "books/a.txt\t13\nbooks/more/b.txt\t14\n");
    assert_eq!(
        shell.json("pat docs i.pat --limit 1"),
        [json!({"doc": "books/a.txt", "bytes": 13})]
    );
    assert_eq!(shell.run("pat count i.pat ana 'a\ts' none"), "ana\t3\na\\ts\t1\nnone\t0\n");
    assert_eq!(shell.json("pat count i.pat 水"), [json!({"pattern": "水", "count": 1})]);
    assert_eq!(shell.run("pat show i.pat books/more/b.txt"), "山水 bandana");
    shell.refuses("pat show i.pat c.txt", "no document is called \"c.txt\"");
    shell.refuses("pat count i.pat ''", "the pattern is empty");
}

#[test]
fn lines_records_and_standard_input_are_documents() {
    let records = "{\"id\": 7, \"text\": \"old\"}\n{\"id\": 7, \"text\": \"new\"}\n";
    let shell = Shell::with(&[("l.txt", "one\ntwo\n"), ("r.jsonl", records)]);
    shell.run("pat build i.pat l.txt --split line");
    let (_, warning) = shell.ends_with(0, "pat add i.pat r.jsonl --field text --id-field id");
    assert!(warning.contains("same name: 1"), "{warning}");
    assert!(shell.feed("pat add i.pat -", "piped").status.success());
    assert_eq!(shell.run("pat docs i.pat"), "l.txt:1\t3\nl.txt:2\t3\n7\t3\n-\t5\n");
    assert_eq!(shell.run("pat show i.pat 7"), "new");
}

#[test]
fn documents_are_replaced_and_removed_all_or_none() {
    let shell = library();
    shell.write("books/a.txt", "cabana");
    shell.run("pat add i.pat books/a.txt");
    shell.refuses("pat remove i.pat books/a.txt missing", "\"missing\"");
    shell.refuses("pat add i.pat books missing.txt", "missing.txt");
    assert_eq!(shell.run("pat count i.pat ana"), "ana\t2\n");
    shell.run("pat remove i.pat books/more/b.txt books/more/b.txt");
    shell.run("pat compact i.pat");
    assert_eq!(shell.run("pat docs i.pat"), "books/a.txt\t6\n");
}

#[test]
fn only_our_own_files_are_replaced_and_only_when_forced() {
    let shell = library();
    shell.refuses("pat build i.pat books/a.txt", "--force");
    shell.refuses("pat build books/a.txt books --force", "not a patforest file");
    shell.refuses("pat build i.pat missing.txt --force", "missing.txt");
    shell.refuses("pat build no/i.pat books", "no/i.pat");
    shell.refuses("pat add books/a.txt books", "not a patforest file");
    assert_eq!(shell.run("pat count i.pat ana"), "ana\t3\n");
    shell.run("pat build i.pat books/a.txt --force --points word");
    assert_eq!(shell.run("pat count i.pat ana ban"), "ana\t0\nban\t1\n");
    assert_eq!(shell.names(), ["books", "i.pat"]);
}

#[test]
fn a_long_list_is_answered_in_order_on_any_number_of_threads() {
    let shell = library();
    let pattern =
        |line: usize| if line.is_multiple_of(7) { "ana".into() } else { format!(" {line}") };
    shell.write("list", (0..200_000).map(|line| pattern(line) + "\n").collect::<String>());
    let expected: String = (0..200_000)
        .map(|line| format!("{}\t{}\n", pattern(line), 3 * u8::from(line % 7 == 0)))
        .collect();
    for threads in [1, 5] {
        assert!(
            shell.run(&format!("pat count i.pat --queries list --threads {threads}")) == expected
        );
    }
}

#[test]
fn shards_share_one_cache_and_report_on_it() {
    let shell = library();
    shell.run("pat build j.pat books/a.txt --memory 32M");
    let (counts, report) = shell.ends_with(0, "pat count i.pat --also j.pat --cache 1M ana");
    assert_eq!(counts, "ana\t5\n");
    assert!(["hits", "loads", "releases"].iter().all(|word| report.contains(word)), "{report}");
}

#[test]
fn a_list_can_be_cut_short_and_its_errors_have_a_line() {
    let shell = library();
    shell.write("list", "an+a\n(\nb\n");
    assert_eq!(shell.run("pat count i.pat --regex --queries list --limit 1"), "an+a\t2\n");
    shell.refuses("pat count i.pat --regex --queries list", "list: line 2");
    shell.run("pat learn l.pat list --capacity 9 --key-bytes 4");
    assert!(shell.ends_with(0, "pat count l.pat banana").1.contains("--key-bytes"));
}

#[test]
fn a_missing_or_misplaced_index_is_explained() {
    let shell = library();
    shell.refuses("pat build - books", "must be a file");
    shell.refuses("pat build no/i.pat books", "its folder does not exist");
    shell.refuses("pat add no.pat books", "pat build");
}

#[test]
fn a_pattern_that_cannot_be_answered_says_why() {
    let shell = Shell::with(&[("text", "[one] two")]);
    shell.run("pat build index text --points word");
    let (count, warning) = shell.ends_with(0, "pat count index [one");
    assert!(count == "[one\t0\n" && warning.contains("--points word"), "{warning}");
    shell.write("list", format!("one\n\n{}\n", "a".repeat(300_000)));
    let (_, error) = shell.ends_with(2, "pat count index --queries list");
    assert!(error.contains("list: line 3: a pattern is past"), "{error}");
    assert_eq!(shell.run("patdump --dot index"), shell.run("patdump index --dot"));
}

#[test]
fn a_limit_on_file_size_is_an_error_that_leaves_no_draft() {
    let shell = Shell::with(&[("text", &"one two ".repeat(20_000))]);
    let script = format!("ulimit -f 100; exec {} build index text", env!("CARGO_BIN_EXE_pat"));
    let mut command = std::process::Command::new("sh");
    let output = command.args(["-c", &script]).current_dir(shell.path("")).output().unwrap();
    assert_eq!((output.status.code(), shell.names()), (Some(2), vec!["text".into()]));
}
