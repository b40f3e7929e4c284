//! The inside of a learner: its slots, its eviction cursor and its tree.

use std::collections::VecDeque;
use std::ops::Range;

use super::{Graph, Node, Record, Structure};
use crate::Result;
use crate::cursor::Cursor;
use crate::learn::{Learner, policy_name};
use crate::slots::{self, Prefix, SlotId};
use crate::store::{PAGE, Section, Snapshot};

pub fn open(snapshot: &Snapshot) -> Result<Box<dyn Structure>> {
    Ok(Box::new(Learner::from_snapshot(snapshot.clone())?))
}

impl Structure for Learner {
    fn describe(&self) -> Result<Record> {
        let (settings, stats, cursor) = (self.settings(), self.stats(), self.eviction_cursor());
        let record = Record::default()
            .with("key_kind", settings.key_kind.to_string())
            .with("policy", policy_name(settings.policy))
            .with("window", settings.window)
            .with("key_bytes", settings.key_bytes)
            .with("slot_bytes", settings.shape().slot_bytes())
            .with("capacity", settings.capacity)
            .with("held", stats.held)
            .with("fill", stats.held as f64 / settings.capacity as f64)
            .with("seen", stats.seen)
            .with("cut", stats.cut)
            .with("evictions", stats.evictions)
            .with("cursor_slot", cursor.0)
            .with("cursor_offset", offset(self, cursor));
        // The header's figures are worth showing even where the tree is damaged.
        Ok(match describe_tree(self) {
            Ok(tree) => record.followed_by(tree),
            Err(error) => record.with("damage", error.to_string()),
        })
    }

    fn verify(&self) -> Result<()> {
        Learner::verify(self)
    }

    fn slots(&self, range: Range<u64>) -> Result<Vec<Record>> {
        let range = range.start..range.end.min(self.settings().capacity);
        range.map(|id| describe_slot(self, SlotId(id as u32))).collect()
    }

    fn page(&self, section: &Section, page: usize) -> Result<Option<Record>> {
        let width = match section.entry() {
            entry if entry == self.slots.entry() => self.settings().shape().slot_bytes(),
            entry if entry == self.ratings.entry() => size_of::<f64>(),
            _ => return Ok(None),
        };
        let (first, end) = (page * PAGE / width, ((page + 1) * PAGE).div_ceil(width));
        Ok(Some(Record::default().with("slots", self.slots(first as u64..end as u64)?)))
    }

    fn graph(&self, prefix: &str, limit: usize) -> Result<Graph> {
        let (view, mut graph) = (self.view(), Graph::default());
        let top = Prefix::root(view)?.step(prefix)?.and_then(|prefix| prefix.node());
        let mut queue = VecDeque::from_iter(top.map(|top| (top, None)));
        while let Some((node, parent)) = queue.pop_front() {
            let (label, leaf) = (label(self, node)?, node.link.is_key());
            let Some(place) = graph.add(Node { label, leaf, parent }, limit) else { break };
            if !leaf {
                let sides = view.children(node)?.into_iter().zip(["0", "1"]);
                queue.extend(sides.map(|(child, side)| (child, Some((place, side.into())))));
            }
        }
        Ok(graph)
    }
}

/// Where `slot` is in the file.
fn offset(learner: &Learner, slot: SlotId) -> u64 {
    learner.slots.entry().offset() + learner.settings().shape().range(slot).start as u64
}

fn describe_tree(learner: &Learner) -> Result<Record> {
    let (root, census) = (learner.view().root()?, learner.view().census()?);
    Ok(Record::default()
        .with("total", learner.count("")?)
        .with("root", root.map(|root| root.link.to_string()))
        .with("max_depth", census.max_depth)
        .with("mean_depth", census.depths as f64 / census.keys.max(1) as f64))
}

fn describe_slot(learner: &Learner, id: SlotId) -> Result<Record> {
    let slot = learner.view().slot(id)?;
    let (used, branch) = (!slot.is_free(), slot.has_branch().then_some(&slot.branch));
    Ok(Record::default()
        .with("slot", id.0)
        .with("offset", offset(learner, id))
        .with("bit", branch.map(|branch| u32::from(branch.bit().0)))
        .with("left", branch.map(|branch| branch.links[0].to_string()))
        .with("right", branch.map(|branch| branch.links[1].to_string()))
        .with("total", branch.map(|branch| branch.total.get()))
        .with("count", slot.count.get())
        .with("rating", used.then_some(learner.rating(id)?))
        .with("key", used.then(|| String::from_utf8_lossy(slot.unpadded()).into_owned())))
}

fn label(learner: &Learner, node: slots::Node<'_>) -> Result<Vec<String>> {
    let (id, total) = (node.link.slot(), node.total());
    Ok(match node.link.is_key() {
        true => vec![learner.view().key(id)?.into(), format!("count {total}"), id.to_string()],
        false => vec![format!("bit {}", node.bit().0), format!("total {total}"), id.to_string()],
    })
}
