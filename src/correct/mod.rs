//! Corrects garbled words against a mapped dictionary.
//!
//! Write a [`Lexicon`] once, then ask a [`Corrector`] for the nearest words. The costs that it
//! reports are exact: the same as comparing the query with every word.
//!
//! ```
//! use patforest::correct::{CorrectOptions, Corrector, Costs, LexiconWriter};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("words.lex");
//! let mut writer = LexiconWriter::create(&path)?;
//! for (word, count) in [("modern", 80), ("modem", 30), ("room", 500)] {
//!     writer.add(word, count)?;
//! }
//! writer.finish()?;
//!
//! let corrector = Corrector::open(&path)?;
//! assert_eq!(corrector.suggest("mdoern", &CorrectOptions::new())?[0].text, "modern");
//!
//! // A scanner reads "m" as "rn" far more readily than it makes two other slips.
//! let scanned = CorrectOptions::new().costs(Costs::unit().with_rule("rn", "m", 0.25)?);
//! assert_eq!(corrector.suggest("roorn", &scanned)?[0].cost, 0.25);
//!
//! // In running text, all but the misspelt words stays as it is.
//! assert_eq!(corrector.correct_text("Rooom 12/B!", &CorrectOptions::new())?, "Room 12/B!");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`CostsLearner`] makes costs from examples. With those, words rank by cost and frequency
//! together.

mod case;
mod context;
mod corrector;
mod costs;
mod edits;
mod keys;
mod learn;
mod lexicon;
mod listing;
mod nearest;
mod sweep;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
mod writer;

pub use corrector::{CorrectOptions, Corrector, Suggestion};
pub use costs::Costs;
pub use learn::CostsLearner;
pub use lexicon::Lexicon;
pub(crate) use lexicon::WordTrie;
pub(crate) use nearest::Words;
pub use writer::{LexiconOptions, LexiconWriter};

use crate::{Error, Result};

/// The most characters in a word or a query.
const MAX_WORD_CHARS: usize = 256;

/// The characters in `word`, unless they are too many.
fn checked_length(word: &str) -> Result<usize> {
    match word.chars().take(MAX_WORD_CHARS + 1).count() {
        length @ ..=MAX_WORD_CHARS => Ok(length),
        _ => {
            let start: String = word.chars().take(20).collect();
            let limit = format_args!("{MAX_WORD_CHARS} characters");
            Err(Error::too_large(format_args!("the word \"{start}…\""), limit))
        }
    }
}
