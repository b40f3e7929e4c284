//! Wildcards, as regular expressions. Neither `?` nor `*` matches a line end.

/// The regex for `pattern`, where `?` is one character, `*` any run of them, and a backslash makes
/// the next character literal.
pub fn to_regex(pattern: &str) -> String {
    let (mut regex, mut chars) = (String::new(), pattern.chars().peekable());
    while let Some(c) = chars.next() {
        match c {
            '*' if chars.peek() == Some(&'*') => {}
            '*' => regex.push_str(r"[^\n]*"),
            '?' => regex.push_str(r"[^\n]"),
            _ => {
                let literal = if c == '\\' { chars.next().unwrap_or(c) } else { c };
                regex_syntax::escape_into(literal.encode_utf8(&mut [0; 4]), &mut regex);
            }
        }
    }
    regex
}
