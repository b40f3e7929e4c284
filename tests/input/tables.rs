//! Word lists, pairs and cost tables in the layouts that people use.

use crate::{Heard, source, source_with};

/// The entries of a word list, as in `pear=5|fig`.
fn words(file: &str) -> String {
    let entries = source(file).words().map(|word| match word {
        Ok(word) => word.count.map_or(word.text.clone(), |count| format!("{}={count}", word.text)),
        Err(error) => error.to_string(),
    });
    entries.collect::<Vec<_>>().join("|")
}

fn pairs(file: &str) -> String {
    let entries = source(file).pairs().map(|pair| match pair {
        Ok(pair) => format!("{}>{}*{}", pair.wrong, pair.right, pair.count.unwrap_or(1)),
        Err(error) => error.to_string(),
    });
    entries.collect::<Vec<_>>().join("|")
}

fn rows(file: &str) -> String {
    let entries = source(file).rows().map(|row| match row {
        Ok(row) => format!("{}={}", row.fields.join(">"), row.number),
        Err(error) => error.to_string(),
    });
    entries.collect::<Vec<_>>().join("|")
}

/// Lays out a table of each kind with `lay_out`, which is given its header and rows with tabs.
fn check(lay_out: impl Fn(&str, &str) -> String) {
    let file = lay_out("word\tcount\n", "pear\t1200\nfig\t7\npear\t3\n");
    assert_eq!(words(&file), "pear=1200|fig=7|pear=3", "{file:?}");
    let file = lay_out("wrong\tright\n", "teh\tthe\nadn\tand\n");
    assert_eq!(pairs(&file), "teh>the*1|adn>and*1", "{file:?}");
    let file = lay_out("from\tto\tcost\n", "0\to\t0.25\nrn\tm\t2\n");
    assert_eq!(rows(&file), "0>o=0.25|rn>m=2", "{file:?}");
}

/// Checks `lay_out` with each delimiter.
fn check_delimited(lay_out: impl Fn(&str, &str) -> String) {
    for delimiter in ["\t", " ", "   ", ",", ", ", ";", " ; "] {
        check(|header, rows| lay_out(header, rows).replace('\t', delimiter));
    }
}

#[test]
fn any_delimiter() {
    check_delimited(|_, rows| rows.into());
}

#[test]
fn a_header() {
    check_delimited(|header, rows| format!("{header}{rows}"));
    check_delimited(|header, rows| format!("{}{rows}", header.to_uppercase()));
}

#[test]
fn a_title() {
    check_delimited(|header, rows| format!("Exported\n\n{header}{rows}"));
    check_delimited(|_, rows| format!("My own list of things\n{rows}"));
    check(|header, rows| format!("sep=;\n{header}{rows}").replace('\t', ";"));
    check(|header, rows| format!("Report 2024,,\n,,\n{header}{rows}").replace('\t', ","));
}

#[test]
fn quotes() {
    let quote = |line: &str| format!("\"{}\"\n", line.replace('\t', "\"\t\""));
    check_delimited(|header, rows| header.lines().chain(rows.lines()).map(quote).collect());
    assert_eq!(words("\"a, \"\"b\"\"\",5\nc,6\n"), "a, \"b\"=5|c=6");
    assert_eq!(words("\"\t9\n\"tis\t5\n5\"\t6\n"), "\"=9|\"tis=5|5\"=6");
    assert_eq!(words("\"New York\"\npear\n"), "New York|pear");
}

#[test]
fn comments_and_blank_lines() {
    check_delimited(|_, rows| format!("# made in 2024\n\n{}#end\n", rows.replace('\n', "\n \n")));
    assert_eq!(words("#tag 5\n# 9\nC# 6\n"), "#tag=5|#=9|C#=6");
    assert_eq!(words("# nothing\n\n"), "");
}

#[test]
fn padding_and_empty_columns() {
    check_delimited(|_, rows| rows.replace('\n', "\t\n"));
    check(|_, rows| format!(" {}", rows.replace('\t', " \t ").replace('\n', " \n ")));
}

#[test]
fn files_that_were_joined() {
    check(|_, rows| rows.replace('\n', "\n\u{FEFF}") + "\x1A");
}

#[test]
fn thousands_separators() {
    for file in ["a 1,200\n", "a\t1.200\n", "a;1 200\n", "a,\"1,200\"\n", "a 1\u{A0}200\n"] {
        assert_eq!(words(file), "a=1200", "{file:?}");
    }
    assert!(words("a,5\nb,1,200\nc,6\n").starts_with("a=5|in: line 2: the row has too many"));
}

#[test]
fn decimal_commas() {
    for file in ["a;b;0,25\n", "a\tb\t0,25\n", "a b 0,25\n", "a,b,\"0,25\"\n"] {
        assert_eq!(rows(file), "a>b=0.25", "{file:?}");
    }
    assert_eq!(words("a;12,0\nb;1.200,0\n"), "a=12|b=1200");
    assert!(rows("a;b;1,250\n").starts_with("in: line 1: `1,250` could be"));
}

#[test]
fn entries_of_several_words() {
    for delimiter in ["\t", " ", ",", ";"] {
        let file = "New York|5\nroute 66|7\n1984|2\n".replace('|', delimiter);
        assert_eq!(words(&file), "New York=5|route 66=7|1984=2", "{file:?}");
    }
    assert_eq!(
        words("New York\nroute 66\nParis, Texas\nword\n"),
        "New York|route 66|Paris, Texas|word"
    );
    assert_eq!(pairs("alot\ta lot\n"), "alot>a lot*1");
}

#[test]
fn punctuation_may_be_a_word() {
    assert_eq!(words(", 9\n; 8\nthe 7\n"), ",=9|;=8|the=7");
    assert_eq!(words(",\t9\n.\t8\n"), ",=9|.=8");
}

#[test]
fn jieba_dictionaries() {
    let file = "AT&T 3 nz\n云计算 5\n凱特琳 nz\n台中\n李小福 2 nr\n";
    assert_eq!(words(file), "AT&T=3|云计算=5|凱特琳|台中|李小福=2");
    assert_eq!(words("台中\n云计算 5 n\n凱特琳 nz\n"), "台中|云计算=5|凱特琳");
}

#[test]
fn counts_may_come_first_or_be_missing() {
    assert_eq!(words("     12 the\n      3 New York\n"), "the=12|New York=3");
    assert_eq!(words("12\tthe\n3\tof\n"), "the=12|of=3");
    assert_eq!(words("apple\npear 5\n"), "apple|pear=5");
    assert_eq!(words("apple\nfig\nplum\npear\t5\n"), "apple|fig|plum|pear=5");
}

#[test]
fn blanks_and_digits_as_people_type_them() {
    assert_eq!(words("pear\t5\nfig 7\nNew York \t 9\n"), "pear=5|fig=7|New York=9");
    assert_eq!(words("山水\u{3000}１２\n风景\u{3000}７\n"), "山水=12|风景=7");
    assert_eq!(words("\"a\tb\",5\nc,6\n"), "a\tb=5|c=6");
    assert!(words(&("word\n".repeat(2000) + "pear\t5")).ends_with("word|pear=5"));
}

#[test]
fn a_header_alone_is_no_data() {
    for delimiter in ["\t", ",", ";"] {
        assert_eq!(words(&format!("word{delimiter}count\n")), "");
        assert_eq!(pairs(&format!("wrong{delimiter}right\n")), "");
        assert_eq!(rows(&format!("from{delimiter}cost\n")), "");
    }
}

#[test]
fn further_columns() {
    assert_eq!(rows("cost,to,from,note\n0.5,o,0,seen\n"), "0>o=0.5");
    assert_eq!(words("rank,count,word\n1,50,the\n2,9,of\n"), "the=50|of=9");
    assert_eq!(words(",word,count\n0,the,50\n"), "the=50");
    assert_eq!(words("the\tDET\t50\nof\tADP\t9\n"), "the=50|of=9");
    assert_eq!(words("1,the\n2,of\n3,and\n"), "the|of|and");
    assert_eq!(pairs("teh\tthe\t12\n"), "teh>the*12");
}

#[test]
fn a_cost_table_may_have_empty_and_blank_fields() {
    assert_eq!(rows("\te\t0.5\ne\t\t1\n \t-\t2\n,\t.\t3\n"), ">e=0.5|e>=1| >-=2|,>.=3");
}

#[test]
fn a_bad_row_is_an_error_with_its_line() {
    for (count, cause) in [("many", "not a number"), ("-3", "negative"), ("0.5", "not a whole")] {
        let found = words(&format!("a\t5\n\nb\t{count}\nc\t6\n"));
        assert!(found.starts_with("a=5|in: line 3: ") && found.contains(cause), "{found}");
    }
    assert!(words("word\tcount\na\tmany\nb\t6\n").starts_with("in: line 2: "));
    assert!(words("a\tn/a\nb\t6\n").starts_with("in: line 1: "));
    assert!(words("a,5\n\"b\nc\",6\n").starts_with("a=5|in: line 2: "));
    assert!(words("a\t5x\nb\t6\nc\t7\n").starts_with("in: line 1: "));
    assert!(pairs("teh\tthe\nlonely\n").starts_with("teh>the*1|in: line 2: "));
    for first in ["a\tb\t0.x", "a\tb\tcheap", "a\tb\tinf", "insert\tabc"] {
        assert!(rows(&format!("{first}\nc\td\t1\n")).starts_with("in: line 1: "), "{first}");
    }
    assert!(rows("a\tb\t1\nc\td\tNaN\n").starts_with("a>b=1|in: line 2: "));
}

#[test]
fn what_is_not_data_is_told() {
    let heard = Heard::default();
    let file = "# a note\nword,count,tag\npear,5,n\n";
    assert_eq!(source_with(file, &heard.options()).words().count(), 1);
    for part in ["`word,count,tag`", "of 3 columns", "1 line starting with #"] {
        assert!(heard.text().contains(part), "{}", heard.text());
    }
}

#[test]
fn a_doubtful_layout_is_an_error_or_is_told() {
    assert!(words("plum\t3\npear\tabout 1200\nfig\t4\n").starts_with("plum=3|in: line 2: "));
    assert!(rows("rn m 0.25 # scanner\n0 o 0.25\n").starts_with("in: line 1: "));
    for (file, entry) in [
        ("plum 3\nfig 2\npear NaN\nnut 4\n", "`pear NaN`"),
        ("1 the 500\n2 of 300\n", "`1 the`"),
        ("the DT 500\nof IN 300\n", "`the DT`"),
        ("pear，5\nplum，3\n", "`pear，5`"),
        ("pear|5\nplum|3\n", "`pear|5`"),
        ("pear:5\nplum:3\n", "`pear:5`"),
    ] {
        let heard = Heard::default();
        source_with(file, &heard.options()).words().for_each(drop);
        assert!(heard.text().contains(entry), "{file}: {}", heard.text());
    }
}

#[test]
fn a_blank_field_is_a_space_unless_it_is_padding() {
    assert_eq!(rows("x, , 0.5\n, e, 1\n"), "x>=0.5|>e=1");
    assert_eq!(rows("x, ,0.5\nx, \" \", 1\n"), "x> =0.5|x> =1");
    assert!(rows("0\to\t1\nrn\tm\t\n").contains("line 2: the number is missing"));
}

#[test]
fn json_is_no_word_list() {
    for file in ["[\"pear\",\"plum\"]", "[\n  \"pear\"\n]", "{\"pear\": 5}", "[{\"text\":\"a\"}]"] {
        assert!(words(file).contains("line 1: this is JSON"), "{file}");
    }
    assert_eq!(words("[\n{\npear\n"), "[|{|pear");
}
