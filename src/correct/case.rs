//! Corrects a word whatever its capitals, and gives them back to the suggestions.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::{CorrectOptions, Corrector, Suggestion, checked_length};
use crate::Result;
use crate::trie::{composed, cost};

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Case {
    Lower,
    Title,
    Upper,
}

impl Case {
    /// From the fewest capitals to the most.
    pub const ALL: [Self; 3] = [Self::Lower, Self::Title, Self::Upper];

    /// The case of `word`, unless it is mixed, as in `iPhone`.
    pub fn of(word: &str) -> Option<Self> {
        let mut letters = word.chars();
        let starts_upper = letters.next()?.is_uppercase();
        match (starts_upper, letters.clone().any(char::is_uppercase)) {
            (false, false) => Some(Self::Lower),
            (true, false) => Some(Self::Title),
            (true, true) if !letters.any(char::is_lowercase) => Some(Self::Upper),
            _ => None,
        }
    }

    /// `word` with the capitals that this case calls for. Those that it has stay, so `iPhone` is
    /// fit to start a sentence.
    pub fn apply(self, word: &str) -> String {
        let mut letters = word.chars();
        match self {
            Self::Lower => word.into(),
            Self::Title if word.contains(char::is_uppercase) => word.into(),
            Self::Title => {
                letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
            }
            Self::Upper => word.to_uppercase(),
        }
    }
}

impl Corrector {
    /// The best suggestions for `word` as it is and in each of `cases`, with its capitals.
    pub(super) fn suggest_in_cases(
        &self,
        word: &str,
        cases: &[Case],
        options: &CorrectOptions,
    ) -> Result<Vec<Suggestion>> {
        checked_length(&composed(word))?;
        let mut forms = Vec::from_iter(cases.iter().map(|case| case.apply(&word.to_lowercase())));
        forms.push(word.into());
        forms.sort_unstable();
        forms.dedup();
        let mut found = Vec::new();
        // Another case may be longer, as `SS` is than `ß`.
        for form in forms.iter().filter(|form| checked_length(&composed(form)).is_ok()) {
            found.extend(self.search(form, options)?.0);
        }
        found.sort_by_cached_key(|found| {
            let score = cost::nearest(found.cost) + options.costs.0.rarity(found.count);
            (!forms.contains(&found.text), score, Reverse(found.count), found.text.clone())
        });
        let (case, mut given) = (Case::of(word).unwrap_or(Case::Lower), HashSet::new());
        found.iter_mut().for_each(|found| found.text = case.apply(&found.text));
        found.retain(|found| given.insert(found.text.clone()));
        found.truncate(options.limit);
        Ok(found)
    }
}
