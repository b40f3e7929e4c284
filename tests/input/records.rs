//! Documents from JSON and CSV.

use patforest::input::{InputOptions, NoticeKind};

use crate::{Heard, documents};

fn texts(file: &str, field: &str) -> Vec<String> {
    documents(file, &InputOptions::new().field(field)).unwrap()
}

fn refusal(file: &str, field: &str) -> String {
    documents(file, &InputOptions::new().field(field)).unwrap_err().to_string()
}

#[test]
fn a_field_may_be_nested() {
    let file = r#"{"a": {"b": [{"c": "deep"}]}, "x.y": "dotted", "x": {"y": "no"}}"#;
    assert_eq!(texts(file, "a.b.0.c"), ["in:1=deep"]);
    assert_eq!(texts(file, "x.y"), ["in:1=dotted"]);
}

#[test]
fn a_numeric_id_keeps_every_digit() {
    let file =
        "{\"id\": 123456789012345678901234, \"text\": \"a\"}\n\n{\"id\": \"b\", \"text\": 5}";
    let found = documents(file, &InputOptions::new().id_field("id")).unwrap();
    assert_eq!(found, ["123456789012345678901234=a", "b=5"]);
}

#[test]
fn the_records_of_an_array_are_named_by_their_place() {
    assert_eq!(texts(r#" [{"t": "a"}, {"t": "b"}] "#, "t"), ["in:1=a", "in:2=b"]);
    assert!(texts("[]", "t").is_empty() && texts("\n", "t").is_empty());
    assert!(refusal(r#"[{"t": "a"},"#, "t").contains("cut short"));
    assert!(refusal("[{\"t\": \"a\"},\n{\"t\":\n?}]", "t").starts_with("in: line 3: malformed"));
}

#[test]
fn a_bad_record_is_an_error_with_its_line_or_is_counted() {
    let bad = [
        (r#"{"body": "x"}"#, "no field `text` (--field); it has [`body`]"),
        (r#"{"text": null}"#, "is null"),
        (r#"{"text": ["x"]}"#, "not text"),
        (r#"{"text": "cut"#, "malformed JSON"),
        (r#"{"text":"#, "malformed JSON"),
        ("[1, 2]", "not a JSON object"),
        ("oops", "malformed JSON"),
    ];
    for (line, cause) in bad {
        let file = format!("{{\"text\": \"a\"}}\n{line}\n{{\"text\": \"b\"}}\n");
        let error = refusal(&file, "text");
        assert!(error.starts_with("in: line 2: ") && error.ends_with("--skip-bad"), "{error}");
        assert!(error.contains(cause), "{error}");
        let heard = Heard::default();
        let found = documents(&file, &heard.options().field("text").skip_bad(true)).unwrap();
        assert_eq!(found, ["in:1=a", "in:3=b"]);
        assert_eq!(heard.kinds(), [NoticeKind::SkippedRecords(1)]);
    }
}

#[test]
fn two_records_never_share_a_name() {
    assert!(refusal(r#"{"t": "a"} {"t": "b"}"#, "t").contains("second record"));
}

#[test]
fn half_an_emoji_is_replaced_and_told() {
    let heard = Heard::default();
    let found = documents(r#"{"text": "\ud83d\ude00 \ud83d!"}"#, &heard.options().field("text"));
    assert_eq!(found.unwrap(), ["in:1=😀 \u{FFFD}!"]);
    assert_eq!(heard.kinds(), [NoticeKind::BadBytes(1)]);
}

#[test]
fn numbers_that_only_python_writes_are_null() {
    let file = r#"{"x": [NaN, -Infinity], "t": "\" NaN \\", "y": Infinity}"#;
    for padding in (64 << 10) - file.len()..=64 << 10 {
        assert_eq!(texts(&(" ".repeat(padding) + file), "t"), [r#"in:1=" NaN \"#]);
    }
    assert!(refusal(r#"{"t": NaN}"#, "t").contains("is null"));
}

#[test]
fn nesting_takes_no_stack() {
    let deep = "[".repeat(500_000) + &"]".repeat(500_000);
    assert_eq!(texts(&format!(r#"{{"x": {deep}, "t": "a"}}"#), "t"), ["in:1=a"]);
}

#[test]
fn a_column_goes_by_name_or_number() {
    assert_eq!(texts("id; Text\n1;a, b\n;\n2;c\n", "text"), ["in:2=a, b", "in:4=c"]);
    assert_eq!(texts("id, text\n1, a\n2, \"b, c\"\n", "text"), ["in:2=a", "in:3=b, c"]);
    assert_eq!(texts("1\ta, b, c\n2\td\n", "2"), ["in:1=a, b, c", "in:2=d"]);
    assert_eq!(texts("text\na, b\n\"c\nd\"\n", "text"), ["in:2=a, b", "in:3=c\nd"]);
    assert_eq!(texts("Reviews, 2024\n\nid,text\n1,a\n", "text"), ["in:4=a"]);
    assert!(refusal("id,body\n1,a\n", "text").contains("no column `text` among `id`, `body`"));
}

#[test]
fn a_stray_quote_swallows_no_row() {
    let tsv = "id\ttext\n1\t\"Yes,\" she said\n2\t\"open\n3\t5\" disk, 3\" too\n";
    assert_eq!(
        texts(tsv, "text"),
        ["in:2=\"Yes,\" she said", "in:3=\"open", "in:4=5\" disk, 3\" too"]
    );
    let (closed, heard) = ("id\ttext\n1\t\"open\n2\tb\n3\t5\"", Heard::default());
    let options = heard.options().field("text");
    assert_eq!(documents(closed, &options).unwrap(), ["in:2=open\n2\tb\n3\t5"]);
    let unquoted = documents(closed, &options.quotes(false)).unwrap();
    assert_eq!(unquoted, ["in:2=\"open", "in:3=b", "in:4=5\""]);
    let first_row = InputOptions::new().field("3").quotes(false);
    assert_eq!(documents("1\t\"a\tb\"\n", &first_row).unwrap(), ["in:1=b\""]);
    assert!(heard.kinds().len() == 1 && heard.text().contains("--no-quotes"));
    assert!(refusal("id,text\n1,\"open\n2,b\n", "text").starts_with("in: line 2: a quoted field"));
}

#[test]
fn a_row_of_another_width_is_refused() {
    assert!(refusal("id,text\n1,a, b\n", "text").starts_with("in: line 2: the row has 3 fields"));
    assert!(refusal("id,text\n1\n", "text").starts_with("in: line 2: the row has 1 field "));
}

#[test]
fn a_delimiter_in_doubt_is_told_and_can_be_set() {
    assert_eq!(texts("1,a; b; c\n2,d\n", "2"), ["in:1=a; b; c", "in:2=d"]);
    let (file, heard) = ("1,a; b; c\n2,d; e; f\n", Heard::default());
    let options = heard.options().field("2");
    assert_eq!(documents(file, &options).unwrap(), ["in:1=b", "in:2=e"]);
    let with = |delimiter, file| documents(file, &options.clone().delimiter(delimiter));
    assert_eq!(with(',', file).unwrap(), ["in:1=a; b; c", "in:2=d; e; f"]);
    assert_eq!(with('|', "1|a,b\n").unwrap(), ["in:1=a,b"]);
    assert!(with('，', file).is_err());
    assert_eq!(heard.kinds(), [NoticeKind::Layout]);
}

#[test]
fn an_id_past_the_limit_is_refused_with_its_place() {
    let file = format!("id,text\n1,a\n{},b\n", "7".repeat(70_000));
    let error = documents(file, &InputOptions::new().id_field("id")).unwrap_err();
    assert!(error.to_string().contains("the id of the record in:3"), "{error}");
}
