//! `pat lexicon`, `pat costs`, `pat correct`, and `patdump` on a lexicon.

use serde_json::json;

use crate::programs::{Folder, saved_forms};

fn with_lexicon() -> Folder {
    let folder = Folder::new();
    folder.write("list", "room 5\nroam 2\nmodem 1\n");
    folder.pat(&["lexicon", "lex", "list"]).output();
    folder
}

#[test]
fn results_are_rows_in_a_pipe_and_objects_in_json() {
    let folder = with_lexicon();
    let ask = ["correct", "lex", "rom", "x", "--limit", "0", "--max-cost", "1"];
    assert_eq!(folder.pat(&ask).output(), "rom\troom\t1\t5\nrom\troam\t1\t2\nx\t\t\t\n");
    let first =
        json!({"query": "modme", "suggestions": [{"text": "modem", "cost": 2.0, "count": 1}]});
    let ask = ["correct", "lex", "modme", "xxx", "--no-swaps", "--max-cost", "2", "--json"];
    assert_eq!(folder.pat(&ask).json(), [first, json!({"query": "xxx", "suggestions": []})]);
}

#[test]
fn every_reader_takes_files_as_people_save_them() {
    let folder = Folder::new();
    let texts = [
        "pear 5\npêche 2\n",
        "rn\tm\t0.25\n\tr\t0.5\n",
        "pea\npeche\n",
        "peer\tpear\npeche\tpêche\n",
    ];
    let mut tables = Vec::new();
    for form in 0..saved_forms("").len() {
        for (name, text) in ["list", "costs", "queries", "pairs"].into_iter().zip(texts) {
            folder.write(name, &saved_forms(text)[form]);
        }
        folder.pat(&["lexicon", "lex", "list", "--force"]).output();
        let found = folder.pat(&["correct", "lex", "--queries", "queries", "--costs", "costs"]);
        assert_eq!(found.output(), "pea\tpear\t0.5\t5\npeche\tpêche\t1\t2\n", "form {form}");
        assert_eq!(
            folder.pat(&["correct", "lex", "--text", "queries"]).output().trim_end(),
            "pear\npêche"
        );
        folder.pat(&["costs", "learnt", "pairs", "--force"]).output();
        tables.push(std::fs::read_to_string(folder.path().join("learnt")).unwrap());
    }
    assert!(tables[0].contains("\ne\tê\t") && tables.iter().all(|table| *table == tables[0]));
}

#[test]
fn errors_name_the_file_and_the_line() {
    let folder = with_lexicon();
    for cost in ["-1", "cheap", "nan"] {
        folder.write("costs", format!("0\to\t0.5\na\tb\t{cost}\n"));
        assert!(
            folder
                .pat(&["correct", "lex", "x", "--costs", "costs"])
                .error()
                .contains("costs: line 2")
        );
    }
    folder.write("long", format!("owl\n{}\n", "x".repeat(10_000)));
    assert!(folder.pat(&["correct", "lex", "--queries", "long"]).error().contains("long: line 2"));
    assert!(folder.pat(&["lexicon", "other", "long"]).error().contains("long: line 2"));
    assert!(folder.pat(&["lexicon", "lex", "list"]).error().contains("--force"));
    assert!(folder.pat(&["correct", "list", "x"]).error().contains("not a patforest file"));
    assert!(!folder.path().join("other").exists());
}

#[test]
fn an_index_gives_words_and_context_and_a_learner_gives_keys() {
    let folder = Folder::new();
    folder.write("corpus", "a piece of cake\npeace now\npeace at last\n");
    folder.write("draft", "A pece of cak, 12/B");
    folder.pat(&["build", "index", "corpus"]).output();
    folder.pat(&["lexicon", "lex", "index"]).output();
    assert_eq!(
        folder.pat(&["correct", "lex", "--text", "draft"]).output(),
        "A peace of cake, 12/B"
    );
    let chosen = folder.pat(&["correct", "lex", "--text", "draft", "--context", "index"]);
    assert_eq!(chosen.output(), "A piece of cake, 12/B");
    assert!(folder.pat(&["correct", "index", "x"]).error().contains("not a lexicon or a learner"));

    folder.pat(&["learn", "keys", "corpus", "--words", "1", "--capacity", "64"]).output();
    assert_eq!(folder.pat(&["correct", "keys", "pece"]).output(), "pece\tpeace\t1\t2\n");
}

#[test]
fn patdump_reads_a_lexicon() {
    let folder = with_lexicon();
    folder.patdump(&["lex", "--verify"]).output();
    let described = &folder.patdump(&["lex", "--json"]).json()[0];
    assert_eq!(
        ["words", "nodes", "depth"].map(|name| described[name].as_u64()),
        [3, 12, 5].map(Some)
    );
    assert_eq!(folder.patdump(&["lex", "--dot", "ro"]).output().matches("->").count(), 4);
}
