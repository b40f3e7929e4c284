//! The names by which a header is known, separated by spaces.

pub const WORD: &str =
    "word term text token lemma entry phrase key ngram wort mot palabra 词 词语 詞 単語";
pub const COUNT: &str = "count freq frequency occurrence weight n total anzahl häufigkeit fréquence \
                         词频 频率 次数 頻度";
pub const WRONG: &str = "wrong misspelling misspelled misspelt typo error incorrect mistake \
                         observed typed noisy ocr input source from bad";
pub const RIGHT: &str = "right correct correction corrected intended meant truth gold expected \
                         clean word output target to good";
pub const NUMBER: &str = "cost weight price penalty distance score value number kosten coût 代价";
/// What programs write for a number that they lack, and so no column's name.
pub const MISSING: &str = "na n/a #n/a nan inf infinity null none - ?";

/// Whether `field` is one of `names`, or the plural of one.
pub fn is_named(field: &str, names: &str) -> bool {
    let field = field.to_lowercase();
    names.split(' ').any(|name| matches!(field.strip_prefix(name), Some("" | "s")))
}

/// The first column of `row` that has one of `names`.
pub fn column(row: &[impl AsRef<str>], names: &str) -> Option<usize> {
    row.iter().position(|field| is_named(field.as_ref(), names))
}
