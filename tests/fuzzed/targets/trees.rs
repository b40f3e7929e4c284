//! The two notations of trees.

use patforest::Result;
use patforest::trees::{Leaf, Tree, parse};

pub fn brackets(input: &[u8]) {
    for tree in parsed(&String::from_utf8_lossy(input), Leaf::Form) {
        assert_prints_as_itself(tree);
    }
}

pub fn conllu(input: &[u8]) {
    // The first line settles the notation.
    let text = format!("0.1\n{}", String::from_utf8_lossy(input));
    let [forms, lemmas, tags] = [Leaf::Form, Leaf::Lemma, Leaf::Upos].map(|l| parsed(&text, l));
    for ((form, lemma), tag) in forms.iter().zip(&lemmas).zip(&tags) {
        let shape = |tree: &Tree| (tree.leaves().count(), tree.id().map(String::from));
        assert_eq!([shape(lemma), shape(tag)], [shape(form), shape(form)]);
    }
    forms.into_iter().for_each(assert_prints_as_itself);
}

/// The trees before the first error, which must be the last item and point into the text.
fn parsed(text: &str, leaf: Leaf) -> Vec<Tree> {
    let mut trees: Vec<_> = parse(text, leaf).collect();
    if let Some(Err(error)) = trees.pop_if(|last| last.is_err()) {
        let line = text.split('\n').nth(error.line().unwrap() as usize - 1).unwrap();
        assert!(error.column().unwrap() <= line.chars().count() as u64 + 1, "{error}");
    }
    trees.into_iter().collect::<Result<_>>().unwrap()
}

/// A tree under a new root has no source to print, so it goes through the printer.
fn assert_prints_as_itself(tree: Tree) {
    let tree = Tree::node("root", [tree]);
    match tree.to_string().parse::<Tree>() {
        Ok(again) => assert_eq!(again, tree),
        Err(error) => assert_eq!(error.kind(), patforest::ErrorKind::TooLarge, "{tree}: {error}"),
    }
}
