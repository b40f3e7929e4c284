//! Small cases with known answers, and trees at the limits.

use patforest::ErrorKind;
use patforest::trees::{Edit, SimilarOptions, Tree, TreebankWriter};

use crate::{similar, tree, treebank_of};

/// The cost and the edits that turn `query` into `stored`.
fn difference(query: &str, stored: &str) -> String {
    let found = similar(&treebank_of(&[tree(stored)]), &tree(query), &SimilarOptions::new());
    let edits: Vec<_> = found[0].edits.iter().map(Edit::to_string).collect();
    format!("{}: {}", found[0].cost, edits.join(" "))
}

#[test]
fn edits_name_the_leaves_that_differ() {
    let (query, stored) = ("(S (N owl) (V sang) (P .))", "(S (D an) (N hen) (V sang))");
    assert_eq!(difference(query, stored), "5: +S/D/an S/N/owl→hen -S/P/.");
}

#[test]
fn only_siblings_with_one_label_have_an_order() {
    assert_eq!(difference("(S (V b) (N a))", "(S (N a) (V b))"), "0: ");
    assert_eq!(difference("(S (N b) (N a))", "(S (N a) (N b))"), "2: S/N/b→a S/N#2/a→b");
}

#[test]
fn no_real_label_collides_with_a_numbered_one() {
    assert_eq!(difference("(S (N a) (N#2 b))", "(S (N a) (N b))"), "4: +S/N#2/b -S/N#2/b");
    assert_eq!(difference("(S N (N b))", "(S x (N b))"), "1: S/N→x");
}

#[test]
fn equal_trees_keep_their_ids_and_their_own_text() {
    let treebank = treebank_of(&["(S (N owl))", "(S hen)", "( (S\n  (N owl)) )"].map(tree));
    let found = similar(&treebank, &tree("(S(N owl))"), &SimilarOptions::new().max_cost(0.0));
    let found: Vec<_> = found.iter().map(|found| (&*found.id, &*found.tree)).collect();
    assert_eq!(found, [("0000", "(S (N owl))"), ("0002", "( (S\n  (N owl)) )")]);
}

#[test]
fn an_empty_treebank_has_no_match() {
    assert_eq!(similar(&treebank_of(&[]), &tree("(S owl)"), &SimilarOptions::new().nearest(1)), []);
}

#[test]
fn a_node_may_have_very_many_children() {
    let wide = |first: u32| {
        Tree::node("S", (first..first + 30_000).map(|n| Tree::leaf(&format!("{n:06}"))))
    };
    let treebank = treebank_of(&[wide(0), wide(1), wide(30_000)]);
    let found = similar(&treebank, &wide(0), &SimilarOptions::new().nearest(2));
    assert_eq!((found[0].cost, found[1].cost, found[1].edits.len()), (0.0, 4.0, 2));
    let error = treebank.similar(&wide(0), &SimilarOptions::new()).err().unwrap();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
}

#[test]
fn nesting_is_limited_in_code_as_in_text() {
    let deepest = tree(&format!("{}owl{}", "(S ".repeat(4096), ")".repeat(4096)));
    let deepest = similar(&treebank_of(&[deepest]), &tree("(S hen)"), &SimilarOptions::new());
    assert_eq!(deepest[0].edits[1].path.len(), 4096);

    let folder = tempfile::tempdir().unwrap();
    let mut writer = TreebankWriter::create(folder.path().join("trees")).unwrap();
    let deeper = Tree::node("S", [tree(&deepest[0].tree)]);
    assert_eq!(writer.add("deeper", &deeper).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(writer.add("blank", &Tree::leaf("")).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn bad_costs_are_refused() {
    let (treebank, query, new) = (treebank_of(&[]), tree("(S owl)"), SimilarOptions::new);
    for options in [new().label_cost(-1.0), new().structure_cost(f64::NAN), new().max_cost(-0.5)] {
        assert_eq!(treebank.similar(&query, &options).err().unwrap().kind(), ErrorKind::Invalid);
    }
}

#[test]
fn damage_gives_an_error_or_the_right_answer() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trees");
    let text: String = (0..400).map(|n| format!("(S (A a{}) (B b{}))", n % 57, n % 11)).collect();
    let mut writer = TreebankWriter::create(&path).unwrap();
    writer.add_text("text", &text).unwrap();
    writer.finish().unwrap();
    let (query, options) = (tree("(S (A a3) (B b0))"), SimilarOptions::new().nearest(20));
    crate::support::damage::gives_an_error_or_the_right_answer(&path, 300, true, || {
        patforest::trees::Treebank::open(&path)?
            .similar(&query, &options)?
            .collect::<Result<Vec<_>, _>>()
    });
}
