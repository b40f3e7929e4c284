//! The column of `pat keywords --pages`.

use patforest::extract::Occurrence;

use crate::cli::{self, Cell, Field};

/// In JSON every occurrence; otherwise a line of a book's index, as in `a.txt: 3, 7; b.txt: p. 2`.
pub fn field(occurrences: &[Occurrence], json: bool) -> Field<'_> {
    if json {
        return cli::field("pages", Cell::List(occurrences.iter().map(object).collect()));
    }
    let documents: Vec<_> =
        occurrences.chunk_by(|a, b| a.doc_id == b.doc_id).map(in_document).collect();
    cli::field("pages", documents.join("; "))
}

fn object(occurrence: &Occurrence) -> Cell<'_> {
    Cell::Object(vec![
        cli::field("doc", &occurrence.doc),
        cli::field("offset", occurrence.offset),
        cli::field("end", occurrence.end),
        cli::field("line", occurrence.line),
        cli::field("page", occurrence.page),
    ])
}

fn in_document(occurrences: &[Occurrence]) -> String {
    let mut numbers: Vec<_> =
        occurrences.iter().map(|place| place.page.unwrap_or(place.line).to_string()).collect();
    numbers.dedup();
    let Occurrence { doc, page, .. } = &occurrences[0];
    format!("{doc}: {}{}", if page.is_some() { "p. " } else { "" }, numbers.join(", "))
}
