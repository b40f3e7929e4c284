//! The search commands, as scripts see them.

use assert_cmd::Command;
use serde_json::{Value, json};

use crate::support::Corpus;

const TEXTS: [&str; 3] = ["甲乙丙丁戊\noak..elm", "the oak\tand the Oak", "the oak"];

/// The status and the output of `pat`, whose first word is followed by the index.
fn pat(line: &str, input: &str) -> (i32, String) {
    let (corpus, words) = (Corpus::of(&TEXTS), line.split(' ').collect::<Vec<_>>());
    let mut command = Command::new(env!("CARGO_BIN_EXE_pat"));
    let output =
        command.arg(words[0]).arg(&corpus.path).args(&words[1..]).write_stdin(input).output();
    let output = output.unwrap();
    let shown = if output.status.code() == Some(2) { output.stderr } else { output.stdout };
    (output.status.code().unwrap(), String::from_utf8(shown).unwrap())
}

fn piped(line: &str) -> String {
    let (status, output) = pat(line, "");
    assert_eq!(status, 0, "{output}");
    output
}

fn objects(line: &str) -> Value {
    piped(&format!("{line} --json")).lines().map(|line| line.parse::<Value>().unwrap()).collect()
}

#[test]
fn find_prints_hits_or_documents() {
    let hit = json!({
        "doc": "0", "offset": 6, "end": 9, "line": 1, "match": "丙", "before": "乙", "after": "丁"
    });
    assert_eq!(objects("find 丙 --context 1"), json!([hit]));
    assert_eq!(
        piped("find oak -C 1 --limit 2"),
        "0\t16\t19\t2\toak\t\\n\t.\n1\t4\t7\t1\toak\t \t\\t\n"
    );
    assert_eq!(piped("find -l the"), "1\n2\n");
    assert_eq!(piped("find -ci oak --and the --not zzz"), "1\t4\n2\t2\n");
    assert_eq!(objects("find -l elm --or and --not 甲"), json!([{"doc": "1", "count": 1}]));
    for mode in ["--regex e.m", "--wildcard e?m", "--fuzzy 1 elf", "-i --word ELM"] {
        assert_eq!(objects(&format!("find {mode}"))[0]["offset"], 21, "{mode}");
    }
}

#[test]
fn the_status_tells_nothing_found_from_an_error() {
    assert_eq!(pat("find ash", ""), (1, String::new()));
    assert_eq!(pat("near oak elm --within 1", ""), (1, String::new()));
    assert_eq!(pat("repeats --min-length 99", ""), (0, String::new()));
    for (line, cause) in [
        ("find --regex a(", "unclosed group"),
        ("find ", "the pattern is empty"),
        ("find --regex --fuzzy 1 oak", "cannot be used with"),
        ("find oak --not elm", "--documents"),
        ("top --chars 0", "at least one"),
    ] {
        let (status, message) = pat(line, "");
        assert!(status == 2 && message.contains(cause), "{line}: {message}");
    }
}

#[test]
fn the_other_searches_have_their_fields() {
    let pair = json!({"doc": "0", "offset": 21, "other_offset": 16, "gap": 2, "line": 2, "text": "oak..elm"});
    assert_eq!(objects("near elm oak --within 2"), json!([pair]));
    assert_eq!(piped("range oak the --count"), "3\n");
    assert_eq!(objects("range e1 f")[0]["match"], "el");
    assert_eq!(objects("top --words 2 --limit 1"), json!([{"text": "the oak", "count": 2}]));
    assert_eq!(piped("top --chars 2 --prefix a --limit 2"), "ak\t4\nan\t1\n");
    let hits = ["1", "2"].map(|doc| json!({"doc": doc, "offset": 0, "end": 7, "line": 1}));
    assert_eq!(
        objects("repeats --limit 1"),
        json!([{"text": "the oak", "count": 2, "length": 7, "hits": hits}])
    );
    let span: Value = pat("overlap - --min-length 5 --json", "bathe oaks").1.parse().unwrap();
    assert_eq!([&span["offset"], &span["end"], &span["count"]], [2, 9, 2]);
    assert!(span["doc"].is_string() && span["text"] == "the oak");
}
