//! `pat treebank`, `pat similar`, and `patdump` on a treebank.

use serde_json::json;

use crate::SENTENCE;
use crate::saved;
use crate::support::shell::Shell;

fn with_treebank() -> Shell {
    let shell = Shell::with(&[]);
    shell.write("birds", "(S (N owl) (V sang))\n\n(S (N hen)\n   (V sang))\n(X y)");
    shell.run("pat treebank bank birds");
    shell
}

#[test]
fn results_are_rows_in_a_pipe_and_objects_in_json() {
    let shell = with_treebank();
    let rows = shell.run("pat similar bank '(S (N hen))' --max-cost 3");
    let expected = "1\tbirds:2\t2\t(S (N hen)\\n   (V sang))\t+S/V/sang\n\
                    1\tbirds:1\t3\t(S (N owl) (V sang))\tS/N/hen→owl +S/V/sang\n";
    assert_eq!(rows, expected);
    let edit = json!({"op": "relabel", "path": ["X"], "from": "z", "to": "y"});
    let found = json!({"query": 1, "id": "birds:3", "cost": 0.5, "tree": "(X y)", "edits": [edit]});
    assert_eq!(shell.json("pat similar bank '(X z)' --label-cost 0.5"), [found]);
}

#[test]
fn no_result_is_status_1_and_a_bad_tree_status_2() {
    let shell = with_treebank();
    shell.ends_with(1, "pat similar bank '(Q r)' --max-cost 1");
    shell.refuses("pat similar bank '(S (N owl)'", "line 1, column 1");
    shell.write("broken", "(S a)\n(S b))");
    shell.refuses("pat treebank other broken", "broken: line 2, column 6");
    assert!(!shell.path("other").exists());
}

#[test]
fn trees_and_queries_are_read_as_people_save_them() {
    let shell = Shell::with(&[]);
    shell.write("clean", SENTENCE.replace("flies", "flew"));
    for (sentence, brackets) in
        saved::forms(SENTENCE).iter().zip(saved::forms("(root\n(aux can) (advmod not) fly)\n"))
    {
        shell.write("sentence", sentence);
        shell.write("brackets", brackets);
        shell.run("pat treebank bank sentence --leaf lemma --force");
        for queries in ["clean", "brackets"] {
            let found = shell.json(&format!("pat similar bank --queries {queries}"));
            assert_eq!(
                found,
                [json!({"query": 1, "id": "s1", "cost": 0.0, "tree": SENTENCE, "edits": []})]
            );
        }
    }
}

#[test]
fn patdump_reads_a_treebank() {
    let shell = with_treebank();
    shell.run("patdump bank --verify");
    let described = &shell.json("patdump bank")[0];
    assert_eq!(
        ["trees", "nodes", "depth"].map(|name| described[name].as_u64()),
        [3, 6, 2].map(Some)
    );
    assert_eq!(shell.run("patdump bank --dot S/N/owl").matches("->").count(), 1);
}
