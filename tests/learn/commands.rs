//! The commands, as a user runs them.

use std::fs;

use serde_json::json;

use crate::support::shell::Shell;

#[test]
fn learn_continues_and_keys_and_forget_agree_with_it() {
    let shell = Shell::with(&[("one", "b\na\tb\n山水画\nb"), ("two", "b\r\nbe\r\n")]);
    let (_, said) = shell.ends_with(0, "pat learn l one --lines --capacity 9 --key-bytes 6");
    assert!(said.contains("4 read, 0 evicted, 3 held of 9"), "{said}");
    assert!(said.contains("keys cut to 6 bytes: 1"), "{said}");
    shell.run("pat learn l two");
    assert_eq!(shell.run("pat keys l"), "b\t3\na\\tb\t1\nbe\t1\n山水\t1\n");
    let found = shell.json("pat keys l --wildcard ?? --from c");
    assert_eq!(found, [json!({"text": "山水", "count": 1})]);
    assert_eq!(shell.run("pat keys l --suffix b --to c --limit 1"), "b\t3\n");

    assert!(shell.ends_with(0, "pat forget l b absent").1.contains("\"absent\" is not held"));
    assert_eq!(shell.run("pat keys l --prefix b"), "be\t1\n");
    shell.refuses("pat learn l two --words 2", "fixed at `lines`");
    shell.write("records", "{\"say\": \"x y\"}\n");
    shell.run("pat learn l records --words 2 --size 64K --force --field say");
    assert_eq!(shell.run("pat keys l"), "x y\t1\n");
}

#[test]
fn keys_lists_a_lexicon_too_but_no_text_index() {
    let shell = Shell::with(&[("words", "cart 2\ncat 7\ndog 9\n")]);
    shell.run("pat lexicon lexicon words");
    assert_eq!(shell.run("pat keys lexicon --wildcard c*t"), "cat\t7\ncart\t2\n");
    shell.run("pat build index words");
    shell.refuses("pat keys index", "not a learner or a lexicon");
}

#[test]
fn an_error_discards_what_files_gave_and_keeps_what_a_pipe_gave() {
    let records = "{\"text\": \"kept\"}\n{\"other\": 1}\n";
    let shell = Shell::with(&[("bad.jsonl", records)]);
    shell.refuses("pat learn l bad.jsonl --lines --capacity 9 --field text", "line 2");
    assert_eq!(shell.names(), ["bad.jsonl"]);
    let piped = shell.feed("pat learn l - --lines --capacity 9 --field text", records);
    assert_eq!(piped.status.code(), Some(2));
    assert!(String::from_utf8(piped.stderr).unwrap().contains("committed before the error: 1"));
    assert_eq!(shell.run("pat keys l"), "kept\t1\n");

    shell.refuses("pat learn bad.jsonl - --force", "never replaced");
    assert_eq!(fs::read_to_string(shell.path("bad.jsonl")).unwrap(), records);
}

#[test]
fn a_number_of_keys_commits_at_the_end_of_the_line_that_reaches_it() {
    let shell = Shell::with(&[("text", "山水\na\nbcd\ne\nf\ng\n\nhijklmnop\nq")]);
    shell.run("pat learn l text --chars 1 --capacity 99 --commit-every 3");
    assert_eq!(shell.json("patdump l")[0]["generation"], 5);
}

#[test]
fn the_model_commands_take_a_learner_or_an_index() {
    let shell = Shell::with(&[
        ("english", "the cat. the cow. the dog"),
        ("chinese", "山水之间"),
        ("lines", "the cow\n\n山水\n"),
    ]);
    shell.run("pat learn learner english --capacity 99");
    shell.run("pat build index english");
    shell.run("pat learn other chinese --capacity 99");
    for file in ["learner", "index"] {
        let next = shell.json(&format!("pat next {file} zc"));
        assert_eq!(next[1], json!({"text": "o", "count": 1, "probability": 0.5, "context": "c"}));
        assert_eq!(shell.run(&format!("pat next {file} dog --left --words")), "the\t1\t1\tdog\n");

        let scores = shell.json(&format!("pat score {file} lines"));
        let bits = |row: usize| scores[row]["bits_per_char"].as_f64().unwrap();
        assert!(bits(1) == 0.0 && bits(0) < bits(2) && scores[2]["text"] == "山水");

        let classes = shell.json(&format!("pat classify --class en={file} --class zh=other lines"));
        assert_eq!([&classes[0]["class"], &classes[2]["class"]], ["en", "zh"]);
        assert!(classes[2]["scores"]["zh"].as_f64().unwrap() > 0.9);
    }
    shell.run("pat build shard chinese");
    let sharded =
        shell.json("pat classify --class a=learner --class b=index --class b=shard lines");
    assert_eq!([&sharded[0]["class"], &sharded[2]["class"]], ["a", "b"]);
    shell.refuses("pat classify --class learner lines", "a name and a file");
    shell.refuses("pat next learner a --also index", "only text indexes");
    shell.ends_with(2, "pat learn new lines --skip-bad");
    shell.refuses("pat learn index lines", "a text index, not a learner");
}

#[test]
fn patdump_shows_the_cursor_as_a_place_in_the_file() {
    let shell = Shell::with(&[("text", "aabcd")]);
    shell.run("pat learn l text --chars 1 --capacity 3 --policy frequency");
    let about = &shell.json("patdump l")[0];
    let figures = ["held", "seen", "evictions", "cursor_slot"].map(|name| &about[name]);
    assert_eq!(figures, [3, 5, 1, 2]);
    let offset = about["cursor_offset"].as_u64().unwrap() as usize;
    assert_eq!(fs::read(shell.path("l")).unwrap()[offset + 28..][..2], *b"c\xFF");

    let slots = shell.json("patdump l --slots 0..9");
    assert_eq!(Vec::from_iter(slots.iter().map(|slot| &slot["key"])), ["a", "d", "c"]);
    let dot = shell.run("patdump l --dot");
    assert!(dot.contains("total 4") && dot.matches("->").count() == 4, "{dot}");
    shell.run("patdump l --verify");
}
