//! Builds the top tree of a segment from the first sistring of each page.

use zerocopy::IntoBytes;

use super::top::{FAN_OUT, KEY, Key, Slot, level_sizes};
use super::{Bit, END};

#[derive(Debug, Default)]
pub struct TopWriter {
    keys: Vec<Key>,
    slots: Vec<Slot>,
    /// The slots from the root down the right edge. The tree can be deep, so nothing recurses.
    right_edge: Vec<u32>,
}

impl TopWriter {
    /// Adds the next page, whose first sistring is at `position` of `text` and differs from the
    /// page before's in `bit`.
    pub fn push(&mut self, text: &[u8], position: u32, bit: Bit) {
        let mut key = [0; KEY];
        key.copy_from_slice(&text[position as usize..][..KEY]);
        self.keys.push(key);

        let number = self.slots.len() as u32;
        let mut slot = Slot { bit: (bit.0 as u16).into(), ..Slot::default() };
        slot.position[..4].copy_from_slice(&position.to_le_bytes());
        if number > 0 {
            while let Some(deeper) =
                self.right_edge.pop_if(|&mut last| self.slots[last as usize].bit() > bit)
            {
                slot.left = deeper.into();
            }
            let parent = self.right_edge.last().map_or(0, |&parent| parent as usize);
            self.slots[parent].right = number.into();
            self.right_edge.push(number);
        }
        self.slots.push(slot);
    }

    /// The bytes of the section: the jump table from its root down, then the slots.
    pub fn finish(self) -> Vec<u8> {
        let mut levels = Vec::new();
        let mut keys = self.keys;
        for size in level_sizes(self.slots.len()).into_iter().rev() {
            keys.resize(size, [END; KEY]);
            let above = keys.chunks(FAN_OUT).map(|node| node[FAN_OUT - 1]).collect();
            levels.push(std::mem::replace(&mut keys, above));
        }
        let parts = levels.iter().rev().map(|keys| keys.as_bytes()).chain([self.slots.as_bytes()]);
        parts.collect::<Vec<_>>().concat()
    }
}
