//! The frequent units, numbered. A unit's number is also that of its pattern.

use foldhash::HashMap;

use super::patterns::Id;

pub struct Vocabulary {
    /// The first is the empty string.
    texts: Vec<Box<str>>,
    /// By code point. Most text is one character a unit, and this spares it the hashing.
    characters: Vec<Id>,
    words: HashMap<Box<str>, Id>,
}

impl Vocabulary {
    pub fn new(units: impl Iterator<Item = Box<str>>) -> Self {
        let texts: Vec<_> = [Box::default()].into_iter().chain(units).collect();
        let (mut characters, mut words) = (Vec::new(), HashMap::default());
        for (number, text) in texts.iter().enumerate() {
            match code_point(text) {
                Some(code) => {
                    characters.resize(characters.len().max(code + 1), Id::EMPTY);
                    characters[code] = Id::new(number);
                }
                None => _ = words.insert(text.clone(), Id::new(number)),
            }
        }
        Self { texts, characters, words }
    }

    /// The number of `unit`, if it is frequent.
    #[inline]
    pub fn id(&self, unit: &str) -> Option<Id> {
        let id =
            code_point(unit).map_or_else(|| self.words.get(unit), |at| self.characters.get(at));
        id.copied().filter(|&id| id != Id::EMPTY)
    }

    pub fn text(&self, unit: Id) -> &str {
        &self.texts[unit.index()]
    }
}

#[inline]
fn code_point(text: &str) -> Option<usize> {
    text.chars().next().filter(|c| c.len_utf8() == text.len()).map(|c| c as usize)
}
