//! Shortens text that can be megabytes long, for a terminal.

const MAX_CHARS: usize = 72;

/// `text`, or its start and an ellipsis.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(MAX_CHARS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
