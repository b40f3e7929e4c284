//! A volume: a run of documents, their forest, and the shadows of those that were removed.

use zerocopy::little_endian::U32;

use super::partition::partition;
use super::{Documents, Segment};
use crate::Result;
use crate::store::Section;

/// A text, and segments whose stretches cover it in order.
#[derive(Clone, Debug)]
pub struct Forest {
    pub text: Section,
    pub segments: Vec<Segment>,
}

/// Documents removed from a volume, indexed again so that their counts can be subtracted.
#[derive(Clone, Debug)]
pub struct Shadow {
    pub forest: Forest,
    /// The documents' numbers, rising.
    pub list: Section,
}

impl Shadow {
    /// How many documents it removes.
    pub fn len(&self) -> usize {
        self.list.len() / size_of::<U32>()
    }

    /// The `index`th document that it removes.
    pub fn document(&self, index: usize) -> Result<usize> {
        Ok(self.list.record::<U32>(index)?.get() as usize)
    }

    fn removes(&self, document: usize) -> Result<bool> {
        let index = partition(0..self.len(), |index| Ok(self.document(index)? < document))?;
        Ok(index < self.len() && self.document(index)? == document)
    }
}

#[derive(Clone, Debug)]
pub struct Volume {
    pub forest: Forest,
    pub documents: Documents,
    /// No two remove the same document.
    pub shadows: Vec<Shadow>,
}

impl Volume {
    /// Whether `document` has not been removed.
    #[inline]
    pub fn is_live(&self, document: usize) -> Result<bool> {
        for shadow in &self.shadows {
            if shadow.removes(document)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// How many documents have not been removed.
    pub fn live_documents(&self) -> usize {
        self.documents.len().saturating_sub(self.shadows.iter().map(Shadow::len).sum())
    }

    /// The bytes of those documents, with the byte that ends each.
    pub fn live_bytes(&self) -> usize {
        let removed = self.shadows.iter().map(|shadow| shadow.forest.text.len()).sum();
        self.forest.text.len().saturating_sub(removed)
    }

    /// Its own forest with the weight 1, then each shadow's with the weight −1.
    pub fn forests(&self) -> impl Iterator<Item = (&Forest, i64)> {
        std::iter::once((&self.forest, 1))
            .chain(self.shadows.iter().map(|shadow| (&shadow.forest, -1)))
    }
}
