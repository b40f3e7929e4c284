//! `pat treebank`, `pat similar`, and `patdump` on a treebank.

use serde_json::json;

use crate::SENTENCE;
use crate::programs::{Folder, saved_forms};

fn with_treebank() -> Folder {
    let folder = Folder::new();
    folder.write("birds", "(S (N owl) (V sang))\n\n(S (N hen)\n   (V sang))\n(X y)");
    folder.pat(&["treebank", "bank", "birds"]).output();
    folder
}

#[test]
fn results_are_rows_in_a_pipe_and_objects_in_json() {
    let folder = with_treebank();
    let rows = folder.pat(&["similar", "bank", "(S (N hen))", "--max-cost", "3"]).output();
    let expected = "1\tbirds:2\t2\t(S (N hen)\\n   (V sang))\t+S/V/sang\n\
                    1\tbirds:1\t3\t(S (N owl) (V sang))\tS/N/hen→owl +S/V/sang\n";
    assert_eq!(rows, expected);
    let edit = json!({"op": "relabel", "path": ["X"], "from": "z", "to": "y"});
    let found = json!({"query": 1, "id": "birds:3", "cost": 0.5, "tree": "(X y)", "edits": [edit]});
    assert_eq!(
        folder.pat(&["similar", "bank", "(X z)", "--label-cost", "0.5", "--json"]).json(),
        [found]
    );
}

#[test]
fn no_result_is_status_1_and_a_bad_tree_status_2() {
    let folder = with_treebank();
    assert_eq!(
        folder.pat(&["similar", "bank", "(Q r)", "--max-cost", "1"]).0.status.code(),
        Some(1)
    );
    assert!(folder.pat(&["similar", "bank", "(S (N owl)"]).error().contains("line 1, column 1"));
    folder.write("broken", "(S a)\n(S b))");
    assert!(
        folder.pat(&["treebank", "other", "broken"]).error().contains("broken: line 2, column 6")
    );
    assert!(!folder.path().join("other").exists());
}

#[test]
fn trees_and_queries_are_read_as_people_save_them() {
    let folder = Folder::new();
    folder.write("clean", SENTENCE.replace("flies", "flew"));
    for (sentence, brackets) in
        saved_forms(SENTENCE).iter().zip(saved_forms("(root\n(aux can) (advmod not) fly)\n"))
    {
        folder.write("sentence", sentence);
        folder.write("brackets", brackets);
        folder.pat(&["treebank", "bank", "sentence", "--leaf", "lemma", "--force"]).output();
        for queries in ["clean", "brackets"] {
            let found = folder.pat(&["similar", "bank", "--queries", queries, "--json"]).json();
            assert_eq!(
                found,
                [json!({"query": 1, "id": "s1", "cost": 0.0, "tree": SENTENCE, "edits": []})]
            );
        }
    }
}

#[test]
fn patdump_reads_a_treebank() {
    let folder = with_treebank();
    folder.patdump(&["bank", "--verify"]).output();
    let described = &folder.patdump(&["bank", "--json"]).json()[0];
    assert_eq!(
        ["trees", "nodes", "depth"].map(|name| described[name].as_u64()),
        [3, 6, 2].map(Some)
    );
    assert_eq!(folder.patdump(&["bank", "--dot", "S/N/owl"]).output().matches("->").count(), 1);
}
