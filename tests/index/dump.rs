//! `patdump` on a text index.

use serde_json::json;

use crate::support::shell::Shell;

fn built(text: &str) -> Shell {
    let shell = Shell::with(&[("a.txt", text)]);
    shell.run("pat build i.pat a.txt");
    shell
}

#[test]
fn a_file_is_described_and_its_pages_decoded() {
    let shell = built("banana");
    let file = &shell.json("patdump i.pat")[0];
    assert_eq!(
        [&file["kind"], &file["version"], &file["documents"]],
        [&json!("text index"), &json!(1), &json!(1)]
    );
    assert_eq!(file["segments"][0]["sistrings"], 6);
    let leaf = &shell.json(&format!("patdump i.pat --page {}", file["sections"][2]["page"]))[0];
    let texts: Vec<_> = leaf["entries"]
        .as_array()
        .unwrap()
        .iter()
        .map(|entry| entry["text"].as_str().unwrap())
        .collect();
    assert_eq!(texts, ["anana", "ana", "a", "banana", "nana", "na"]);
    assert!(shell.run("patdump i.pat --page 2").contains("62 61 6e 61 6e 61 ff"));
    assert_eq!(shell.json("patdump i.pat --verify"), [json!({"ok": true, "error": null})]);
    shell.refuses("patdump i.pat --page 7", "there is no page 7");
    shell.refuses("patdump a.txt", "not a patforest file");
}

#[test]
fn slots_link_up_as_one_tree() {
    let shell = built(&(0..4000).map(|n| format!("{n} ")).collect::<String>());
    let slots = shell.json("patdump i.pat --slots ..");
    let mut linked: Vec<_> = slots
        .iter()
        .flat_map(|slot| [&slot["left"], &slot["right"]])
        .filter_map(|link| link.as_u64())
        .collect();
    linked.sort();
    assert!(slots.len() > 10);
    assert_eq!(linked, Vec::from_iter(1..slots.len() as u64));
    assert_eq!(shell.json("patdump i.pat --slots 2..4"), slots[2..4]);
    shell.refuses("patdump i.pat --slots 900..901", "there is no slot 900");
}

#[test]
fn a_drawing_has_a_leaf_for_each_match() {
    let shell = built("say \"ban\" to banana");
    assert_eq!(shell.run("patdump i.pat --dot an").matches("shape=box").count(), 3);
    assert!(shell.run("patdump i.pat --dot").contains(r#"label="\"ban\" to banana\nat 4""#));
    assert!(shell.run("patdump i.pat --dot --limit 3").contains("Cut short"));
}

#[test]
fn a_damaged_file_is_shown_as_far_as_it_can_be() {
    let shell = built("banana");
    let mut bytes = std::fs::read(shell.path("i.pat")).unwrap();
    bytes[4 * 4096 + 20] ^= 1;
    shell.write("i.pat", &bytes);
    shell.refuses("patdump i.pat --verify", "page 4 of the file fails its checksum");
    assert!(shell.ends_with(2, "patdump i.pat --page 4").0.contains("hex"));
    shell.write("i.pat", &bytes[..9000]);
    let (shown, error) = shell.ends_with(2, "patdump i.pat");
    assert!(
        shown.contains("kind\ttext index") && error.contains("cut off at 9000"),
        "{shown}{error}"
    );
}
