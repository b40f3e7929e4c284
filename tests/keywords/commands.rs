//! `pat keywords`

use serde_json::json;

use crate::support::shell::Shell;

fn shell() -> Shell {
    let shell = Shell::with(&[
        ("a.txt", "吃螺蛳粉吧\n买螺蛳粉去，煮螺蛳粉时\n带U盘来\n"),
        ("b.txt", "封面\n\x0c目录\n\x0c借U盘用\n"),
        ("general.txt", "他的U盘坏了\n"),
    ]);
    shell.run("pat build own.pat a.txt b.txt");
    shell
}

#[test]
fn rows_have_a_text_a_count_a_score_and_an_estimate() {
    let shell = shell();
    assert_eq!(shell.run("pat keywords own.pat --method se"), "螺蛳粉\t3\t3\t1\nU盘\t2\t2\t1\n");
    let first = json!({"text": "螺蛳粉", "count": 3, "score": 3.0, "se": 1.0});
    assert_eq!(shell.json("pat keywords own.pat --method se --limit 1"), [first]);
    assert_eq!(shell.run("pat keywords own.pat --jieba"), "螺蛳粉 3\nU盘 2\n");
    assert_eq!(shell.run("pat keywords own.pat --min-count 9"), "");
}

#[test]
fn pages_make_a_book_index() {
    let shell = shell();
    let index = shell.run("pat keywords own.pat --pages");
    let pages: Vec<_> = index.lines().map(|row| row.rsplit('\t').next().unwrap()).collect();
    assert_eq!(pages, ["a.txt: 1, 2", "a.txt: 3; b.txt: p. 3"]);
    assert_eq!(
        shell.json("pat keywords own.pat --pages")[1]["pages"],
        json!([
            {"doc": "a.txt", "offset": 53, "end": 57, "line": 3, "page": null},
            {"doc": "b.txt", "offset": 19, "end": 23, "line": 3, "page": 3},
        ])
    );
}

#[test]
fn documents_of_one_name_keep_their_own_pages() {
    let shell = shell();
    shell.run("pat build old.pat b.txt");
    shell.write("b.txt", "插U盘时");
    shell.run("pat build new.pat b.txt");
    let index = shell.run("pat keywords old.pat --also new.pat --pages");
    assert!(index.ends_with("\tb.txt: p. 3; b.txt: 1\n"), "{index}");
}

#[test]
fn lists_and_backgrounds_remove_common_words() {
    let shell = shell();
    shell.write("jieba.txt", "\u{FEFF}U盘 300 n\r\n电脑 900 n\r\n");
    shell.run("pat build general.pat general.txt");
    shell.run("pat learn stream.pat general.txt --capacity 100");
    for removal in ["--exclude jieba.txt", "--background general.pat", "--background stream.pat"] {
        assert_eq!(shell.run(&format!("pat keywords own.pat --jieba {removal}")), "螺蛳粉 3\n");
    }
}

#[test]
fn shards_and_learners_give_the_same_words() {
    let shell = shell();
    shell.run("pat build a.pat a.txt");
    shell.run("pat build b.pat b.txt");
    shell.run("pat learn stream.pat a.txt b.txt --capacity 100");
    for corpus in ["a.pat --also b.pat", "stream.pat"] {
        assert_eq!(shell.run(&format!("pat keywords {corpus} --jieba")), "螺蛳粉 3\nU盘 2\n");
    }
    shell.refuses("pat keywords stream.pat --pages", "needs a text index");
}

#[test]
fn mistakes_are_named() {
    let shell = shell();
    shell.refuses("pat keywords a.txt", "a.txt: not a patforest file");
    shell.refuses("pat keywords own.pat --exclude gone.txt", "gone.txt");
    shell.refuses("pat keywords own.pat --background gone.pat", "gone.pat");
    shell.refuses("pat keywords own.pat --se 60", "give 0 to 1");
    shell.refuses("pat keywords own.pat --jieba --json", "cannot be used with");
}
