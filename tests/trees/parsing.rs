//! Brackets and CoNLL-U.

use patforest::ErrorKind;
use patforest::trees::{Leaf, Tree, parse};

use crate::{SENTENCE, tree};

fn leaves(text: &str, leaf: Leaf) -> Vec<String> {
    parse(text, leaf).map(|tree| tree.unwrap().leaves().collect::<Vec<_>>().join("|")).collect()
}

fn place_of_error(text: &str) -> (ErrorKind, u64, u64) {
    let error = parse(text, Leaf::Form).find_map(Result::err).unwrap();
    (error.kind(), error.line().unwrap(), error.column().unwrap())
}

#[test]
fn penn_escapes_are_leaves_and_print_back_the_same() {
    let text = "(S (P -LRB-) (N owl))";
    assert_eq!(leaves(text, Leaf::Form), ["-LRB-|owl"]);
    assert_eq!(tree(text).to_string(), text);
}

#[test]
fn penn_files_have_notices_outer_brackets_and_traces() {
    let text = "\u{FEFF}*x* (c) *x*\r\n( (S\r\n\t(NP-SBJ-1 (-NONE- *T*-2))\r\n(CD 1\\/2) (# #)))\r\n\r\n\
                <S ID=2>\n((A a)(B \u{3000}))(C)";
    assert_eq!(leaves(text, Leaf::Form), ["*T*-2|1\\/2|#", "a|\u{3000}", "C"]);
    assert_eq!(tree("( (S (N owl)) )"), tree("(S (N owl))"));
}

#[test]
fn a_backslash_escapes_unless_that_leaves_the_tree_open() {
    assert_eq!(leaves(r"(S (P \() (N a\ b\\) (P \)))", Leaf::Form), [r"(|a b\|)"]);
    assert_eq!(leaves(r"(S (SYM \) (N a)) (S (SYM :\))", Leaf::Form), [r"\|a", r":\"]);
}

#[test]
fn a_tree_built_in_code_prints_as_text_that_parses_to_it() {
    let odd = ["(", ")", "a b", "\\", "\n", "#", "e\u{301}"].map(Tree::leaf);
    for built in [Tree::leaf("owl"), Tree::node("", odd.clone()), Tree::node("x (y)", odd)] {
        assert_eq!(tree(&built.to_string()), built);
    }
}

#[test]
fn malformed_brackets_are_refused_with_line_and_column() {
    let cases = [
        ("(S (N owl)", 1, 1),
        ("(S a)\n (S 山水))", 2, 8),
        ("(S\n  (N ()))", 2, 6),
        ("(S a) owl", 1, 7),
    ];
    for (text, line, column) in cases {
        assert_eq!(place_of_error(text), (ErrorKind::Invalid, line, column), "{text}");
    }
    assert_eq!(place_of_error(&"(".repeat(1_000_000)), (ErrorKind::TooLarge, 1, 4097));
    assert_eq!(
        place_of_error(&format!("(S {})", "a ".repeat(1_000_000))),
        (ErrorKind::TooLarge, 1, 1)
    );
}

#[test]
fn ranges_and_empty_nodes_are_not_words() {
    let sentence = tree(SENTENCE);
    assert_eq!(sentence, tree("(root (aux can) (advmod not) flies)"));
    assert_eq!((sentence.id(), &*sentence.to_string()), (Some("s1"), SENTENCE));
    assert_eq!(leaves(SENTENCE, Leaf::Lemma), ["can|not|fly"]);
    assert_eq!(leaves(SENTENCE, Leaf::Upos), ["AUX|PART|VERB"]);
}

#[test]
fn sentences_are_found_however_the_file_was_saved() {
    let spaced = SENTENCE.replace('\t', "  ").replace('\n', "\r\n");
    let two_roots = "1\tNew York\t_\t_\t_\t_\t0\troot\n2\t#\t_\t_\t_\t_\t0\troot";
    let text = format!("# newdoc\n\n{SENTENCE}\n \n\n{spaced}\r\n\r\n{two_roots}");
    assert_eq!(leaves(&text, Leaf::Form), ["can|not|flies", "can|not|flies", "New York|#"]);
}

#[test]
fn malformed_sentences_are_refused_with_line_and_column() {
    let cases = [
        ("3\taux", "9\taux", 3, 19),
        ("3\taux", "_\taux", 3, 19),
        ("0\troot", "1\troot", 3, 19),
        ("2\tnot", "4\tnot", 4, 1),
        ("2\tnot", "2\t", 4, 3),
        ("\t0\troot\t_\t_", "", 6, 1),
    ];
    for (sound, broken, line, column) in cases {
        let text = SENTENCE.replace(sound, broken);
        assert_eq!(place_of_error(&text), (ErrorKind::Invalid, line, column), "{broken}");
    }
    let chain: String =
        (1..=5000).map(|n| format!("{n}\tw\t_\t_\t_\t_\t{}\tdep\n", n - 1)).collect();
    assert_eq!(place_of_error(&chain), (ErrorKind::TooLarge, 4097, 16));
}
