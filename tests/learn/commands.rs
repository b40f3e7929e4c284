//! The commands, as a user runs them.

use std::fs;
use std::process::Output;

use serde_json::{Value, json};

use crate::support::Scratch;

/// Runs a command line, split at spaces, in the scratch folder.
fn run(scratch: &Scratch, line: &str, input: &str) -> Output {
    let (program, args) = line.split_once(' ').unwrap();
    let program =
        if program == "pat" { env!("CARGO_BIN_EXE_pat") } else { env!("CARGO_BIN_EXE_patdump") };
    let mut command = assert_cmd::Command::new(program);
    command.current_dir(&scratch.folder).args(args.split(' ')).write_stdin(input).output().unwrap()
}

/// The standard output and standard error of a command that must end with `status`.
fn ends(scratch: &Scratch, status: i32, line: &str, input: &str) -> (String, String) {
    let output = run(scratch, line, input);
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(output.status.code(), Some(status), "{line}: {err}");
    (out, err)
}

fn rows(scratch: &Scratch, line: &str, input: &str) -> Vec<Value> {
    let (out, _) = ends(scratch, 0, &format!("{line} --json"), input);
    out.lines().map(|row| serde_json::from_str(row).unwrap()).collect()
}

#[test]
fn learn_continues_and_keys_and_forget_agree_with_it() {
    let s = &Scratch::new();
    let (_, said) =
        ends(s, 0, "pat learn l - --lines --capacity 9 --key-bytes 6", "b\na\tb\n山水画\nb");
    assert!(said.contains("4 read, 0 evicted, 3 held of 9"), "{said}");
    assert!(said.contains("keys cut to 6 bytes: 1"), "{said}");
    ends(s, 0, "pat learn l -", "b\r\nbe\r\n");
    assert_eq!(ends(s, 0, "pat keys l", "").0, "b\t3\na\\tb\t1\nbe\t1\n山水\t1\n");
    assert_eq!(
        rows(s, "pat keys l --wildcard ?? --from c", ""),
        [json!({"text": "山水", "count": 1})]
    );
    assert_eq!(ends(s, 0, "pat keys l --suffix b --to c --limit 1", "").0, "b\t3\n");

    assert!(ends(s, 0, "pat forget l b absent", "").1.contains("\"absent\" is not held"));
    assert_eq!(ends(s, 0, "pat keys l --prefix b", "").0, "be\t1\n");
    assert!(ends(s, 2, "pat learn l - --words 2", "").1.contains("fixed at `lines`"));
    ends(s, 0, "pat learn l - --words 2 --size 64K --force --field say", "{\"say\": \"x y\"}\n");
    assert_eq!(ends(s, 0, "pat keys l", "").0, "x y\t1\n");
}

#[test]
fn an_error_discards_what_files_gave_and_keeps_what_a_pipe_gave() {
    let s = &Scratch::new();
    let records = "{\"text\": \"kept\"}\n{\"other\": 1}\n";
    fs::write(s.folder.path().join("bad.jsonl"), records).unwrap();
    ends(s, 2, "pat learn l bad.jsonl --lines --capacity 9 --field text", "");
    assert_eq!(s.folder.path().read_dir().unwrap().count(), 1);
    let (_, said) = ends(s, 2, "pat learn l - --lines --capacity 9 --field text", records);
    assert!(said.contains("committed before the error") && said.contains("line 2"), "{said}");
    assert_eq!(ends(s, 0, "pat keys l", "").0, "kept\t1\n");

    ends(s, 2, "pat learn bad.jsonl - --force", "text");
    assert_eq!(fs::read_to_string(s.folder.path().join("bad.jsonl")).unwrap(), records);
}

#[test]
fn the_model_commands_take_a_learner_or_an_index() {
    let s = &Scratch::new();
    ends(s, 0, "pat learn learner - --capacity 99", "the cat. the cow. the dog");
    ends(s, 0, "pat build index -", "the cat. the cow. the dog");
    ends(s, 0, "pat learn other - --capacity 99", "山水之间");
    for file in ["learner", "index"] {
        let next = rows(s, &format!("pat next {file} zc"), "");
        assert_eq!(next[1], json!({"text": "o", "count": 1, "probability": 0.5, "context": "c"}));
        let before = ends(s, 0, &format!("pat next {file} dog --left --words"), "").0;
        assert_eq!(before, "the\t1\t1\tdog\n");

        let scores = rows(s, &format!("pat score {file} -"), "the cat\n\nxyzzy\n");
        let bits = |row: usize| scores[row]["bits_per_char"].as_f64().unwrap();
        assert!(bits(1) == 0.0 && bits(0) < bits(2) && scores[2]["text"] == "xyzzy");

        let line = format!("pat classify --class en={file} --class zh=other -");
        let classes = rows(s, &line, "the cow\n山水\n");
        assert_eq!([&classes[0]["class"], &classes[1]["class"]], ["en", "zh"]);
        assert!(classes[1]["scores"]["zh"].as_f64().unwrap() > 0.9);
    }
    assert!(ends(s, 2, "pat classify --class learner -", "").1.contains("a name and a file"));
    assert!(ends(s, 2, "pat next learner a --also index", "").1.contains("only text indexes"));
    assert!(ends(s, 2, "pat learn index -", "").1.contains("a text index, not a learner"));
}

#[test]
fn patdump_shows_the_cursor_as_a_place_in_the_file() {
    let s = &Scratch::new();
    ends(s, 0, "pat learn l - --chars 1 --capacity 3 --policy frequency", "aabcd");
    let about = &rows(s, "patdump l", "")[0];
    let figures = ["held", "seen", "evictions", "cursor_slot"].map(|name| &about[name]);
    assert_eq!(figures, [3, 5, 1, 2]);
    let offset = about["cursor_offset"].as_u64().unwrap() as usize;
    assert_eq!(fs::read(s.folder.path().join("l")).unwrap()[offset + 28..][..2], *b"c\xFF");

    let slots = rows(s, "patdump l --slots 0..9", "");
    assert_eq!(Vec::from_iter(slots.iter().map(|slot| &slot["key"])), ["a", "d", "c"]);
    let dot = ends(s, 0, "patdump l --dot", "").0;
    assert!(dot.contains("total 4") && dot.matches("->").count() == 4, "{dot}");
    ends(s, 0, "patdump l --verify", "");
}
