//! Removes what a general corpus has too, and for terms favours what it lacks.

use super::tree::{self, Tree};
use super::{Keyword, Method};
use crate::Result;
use crate::cursor::Cursor;
use crate::model::Corpus;

/// A keyword stays if its rate in the text is over this many times its rate in the background.
const LEAST_RATIO: f64 = 8.0;

/// Those of `found`, from a text of `bytes`, that are not common in `background`.
pub fn contrast(
    found: Vec<Keyword>,
    bytes: u64,
    method: Method,
    background: &Corpus,
) -> Result<Vec<Keyword>> {
    match background {
        Corpus::Index(index) => against(found, bytes, method, &tree::of_index(index)?),
        Corpus::Learner(learner) => against(found, bytes, method, &tree::of_learner(learner)?),
    }
}

fn against(
    found: Vec<Keyword>,
    bytes: u64,
    method: Method,
    background: &Tree<impl Cursor>,
) -> Result<Vec<Keyword>> {
    let scale = background.bytes as f64 / bytes.max(1) as f64;
    let mut kept = Vec::new();
    for mut keyword in found {
        let (here, there) = (keyword.count as f64, background.count(&keyword.text)? as f64);
        // One occurrence is left out, since in a short text any word has a high rate.
        let stands_out = method != Method::Se && (here - 1.0) * scale > LEAST_RATIO * there;
        if method == Method::Terms {
            keyword.score *= (here / (there + 1.0)).sqrt();
        }
        kept.extend((there == 0.0 || stands_out).then_some(keyword));
    }
    Ok(kept)
}
