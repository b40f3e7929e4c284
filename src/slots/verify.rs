//! Checks every link, total and key. A tree that passes is safe to change.

use zerocopy::IntoBytes;

use super::slot::PAD;
use super::{SlotId, View};
use crate::Result;

/// What a walk of the whole tree finds.
#[derive(Clone, Copy, Debug, Default)]
pub struct Census {
    pub keys: u64,
    /// The most branches above any key.
    pub max_depth: u64,
    /// The sum of that number over all keys.
    pub depths: u64,
}

impl View<'_> {
    /// Walks every link.
    pub fn census(&self) -> Result<Census> {
        let mut census = Census::default();
        let mut stack = Vec::from_iter(self.root()?.map(|root| (root, 0)));
        while let Some((node, depth)) = stack.pop() {
            if node.link.is_key() {
                census.keys += 1;
                census.max_depth = census.max_depth.max(depth);
                census.depths += depth;
            } else {
                stack.extend(self.children(node)?.map(|child| (child, depth + 1)));
            }
        }
        Ok(census)
    }

    /// Checks that the slots are one tree of `held` keys, and nothing else.
    pub fn verify(&self, held: u64) -> Result<()> {
        let (mut keys, mut branches) = (0, 0);
        for id in self.shape().slots() {
            self.verify_slot(id)?;
            let slot = self.slot(id)?;
            keys += u64::from(!slot.is_free());
            branches += u64::from(slot.has_branch());
        }
        // No node is reached twice, so equal numbers mean that each is reached.
        if self.census()?.keys != keys || branches != keys.saturating_sub(1) {
            return Err(self.damaged("the tree", "does not reach every slot in use"));
        }
        match keys == held {
            true => Ok(()),
            false => Err(self.damaged("the tree", "has not as many keys as the header says")),
        }
    }

    fn verify_slot(&self, id: SlotId) -> Result<()> {
        let slot = self.slot(id)?;
        let all = |bytes: &[u8], filler| bytes.iter().fold(true, |all, &b| all & (b == filler));
        let fault = if slot.is_free() {
            (!all(slot.as_bytes(), 0)).then_some("is free, but not zeros")
        } else if !slot.has_branch() && !all(slot.branch.as_bytes(), 0) {
            Some("has links, but no total")
        } else {
            let (key, padding) = slot.key.split_at(self.key(id)?.len());
            (key.is_empty() || !all(padding, PAD)).then_some("has an empty or ill-padded key")
        };
        fault.map_or(Ok(()), |fault| Err(self.damaged(id, fault)))
    }
}
