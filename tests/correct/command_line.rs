//! `pat lexicon`, `pat costs`, `pat correct`, and `patdump` on a lexicon.

use serde_json::json;

use crate::saved;
use crate::support::shell::Shell;

fn with_lexicon() -> Shell {
    let shell = Shell::with(&[]);
    shell.write("list", "room 5\nroam 2\nmodem 1\n");
    shell.run("pat lexicon lex list");
    shell
}

#[test]
fn results_are_rows_in_a_pipe_and_objects_in_json() {
    let shell = with_lexicon();
    assert_eq!(
        shell.run("pat correct lex rom x --limit 0 --max-cost 1"),
        "rom\troom\t1\t5\nrom\troam\t1\t2\nx\t\t\t\n"
    );
    let first =
        json!({"query": "modme", "suggestions": [{"text": "modem", "cost": 2.0, "count": 1}]});
    assert_eq!(
        shell.json("pat correct lex modme xxx --no-swaps --max-cost 2"),
        [first, json!({"query": "xxx", "suggestions": []})]
    );
}

#[test]
fn every_reader_takes_files_as_people_save_them() {
    let shell = Shell::with(&[]);
    let texts = [
        "pear 5\npêche 2\n",
        "rn\tm\t0.25\n\tr\t0.5\n",
        "pea\npeche\n",
        "peer\tpear\npeche\tpêche\n",
    ];
    let mut tables = Vec::new();
    for form in 0..saved::forms("").len() {
        for (name, text) in ["list", "costs", "queries", "pairs"].into_iter().zip(texts) {
            shell.write(name, &saved::forms(text)[form]);
        }
        shell.run("pat lexicon lex list --force");
        let found = shell.run("pat correct lex --queries queries --costs costs");
        assert_eq!(found, "pea\tpear\t0.5\t5\npeche\tpêche\t1\t2\n", "form {form}");
        let text = shell.run("pat correct lex --text queries");
        assert_eq!(text.replace("\r\n", "\n").replace('\r', "\n").trim_end(), "pear\npêche");
        shell.run("pat costs learnt pairs --force");
        tables.push(std::fs::read_to_string(shell.path("learnt")).unwrap());
    }
    assert!(tables[0].contains("\ne\tê\t") && tables.iter().all(|table| *table == tables[0]));
}

#[test]
fn errors_name_the_file_and_the_line() {
    let shell = with_lexicon();
    for cost in ["-1", "cheap", "nan"] {
        shell.write("costs", format!("0\to\t0.5\na\tb\t{cost}\n"));
        shell.refuses("pat correct lex x --costs costs", "costs: line 2");
    }
    shell.write("long", format!("owl\n{}\n", "x".repeat(10_000)));
    shell.refuses("pat correct lex --queries long", "long: line 2");
    shell.refuses("pat lexicon other long", "long: line 2");
    shell.refuses("pat lexicon lex list", "--force");
    shell.refuses("pat correct list x", "not a patforest file");
    assert!(!shell.path("other").exists());
}

#[test]
fn an_index_gives_words_and_context_and_a_learner_gives_keys() {
    let shell = Shell::with(&[]);
    shell.write("corpus", "a piece of cake\npeace now\npeace at last\n");
    shell.write("draft", "A pece of cak, 12/B");
    shell.run("pat build index corpus");
    shell.run("pat lexicon lex index");
    assert_eq!(shell.run("pat correct lex --text draft"), "A peace of cake, 12/B");
    let chosen = shell.run("pat correct lex --text draft --context index");
    assert_eq!(chosen, "A piece of cake, 12/B");
    shell.write("other", "peace at once");
    shell.run("pat build shard other");
    assert_eq!(shell.run("pat correct lex --text draft --context shard --also index"), chosen);
    shell.write("saved", "cak\r\npeac-\r\nlas\rcak\n");
    assert_eq!(shell.run("pat correct lex --text saved"), "cake\r\npeac-\r\nlas\rcake\n");
    assert_eq!(shell.run("pat correct lex -i CAK"), "CAK\tCAKE\t1\t1\n");
    shell.refuses("pat correct index x", "not a lexicon or a learner");

    shell.write("accents", "cafe\u{301}\n");
    shell.write("capital", "Cafe\u{301}");
    shell.run("pat learn decomposed accents --lines --capacity 8");
    shell.write("near", "caf\n");
    shell.run("pat learn decomposed near");
    assert_eq!(shell.run("pat correct decomposed --text capital"), "Cafe\u{301}");

    shell.run("pat learn keys corpus --words 1 --capacity 64");
    assert_eq!(shell.run("pat correct keys pece"), "pece\tpeace\t1\t2\n");
}

#[test]
fn patdump_reads_a_lexicon() {
    let shell = with_lexicon();
    shell.run("patdump lex --verify");
    let described = &shell.json("patdump lex")[0];
    assert_eq!(
        ["words", "nodes", "depth"].map(|name| described[name].as_u64()),
        [3, 12, 5].map(Some)
    );
    assert_eq!(shell.run("patdump lex --dot ro").matches("->").count(), 4);
}
