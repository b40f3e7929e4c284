//! The tree beside a plain map, with every invariant checked after every step.

use std::collections::BTreeMap;

use super::{Link, Prefix, Shape, SlotId, Trail, Tree};
use crate::cursor::Cursor;
use crate::store::mapping::scratch;

type Plain = BTreeMap<String, (SlotId, u64)>;

const KEY_BYTES: usize = 9;

fn random_key(rng: &mut fastrand::Rng) -> String {
    let letters = ['a', 'a', 'a', 'b', '\0', '\x7F', 'é', '山', '屲', '😀', char::MAX];
    let key: String = (0..rng.usize(1..10)).map(|_| rng.choice(letters).unwrap()).collect();
    let key = &key[..key.floor_char_boundary(KEY_BYTES)];
    key.chars().take(rng.usize(1..10)).collect()
}

fn total(plain: &Plain, prefix: &str) -> u64 {
    plain.iter().filter(|(key, _)| key.starts_with(prefix)).map(|(_, (_, count))| count).sum()
}

fn check(tree: &Tree, plain: &Plain, prefix: &str, at_least: u64) {
    tree.view().verify(plain.len() as u64).unwrap();
    assert_eq!(tree.held(), plain.len() as u64);
    for (key, &(id, count)) in plain {
        assert_eq!((tree.view().key(id).unwrap(), tree.slot(id).count.get()), (&**key, count));
    }
    let root = Prefix::root(tree.view()).unwrap();
    assert_eq!(root.total(prefix).unwrap(), total(plain, prefix));

    let mut expected = BTreeMap::new();
    for (key, (_, count)) in plain {
        if let Some(next) = key.strip_prefix(prefix).and_then(|rest| rest.chars().next()) {
            *expected.entry(next).or_insert(0) += count;
        }
    }
    expected.retain(|_, count| *count >= at_least);
    let mut children = Vec::new();
    if let Some(cursor) = root.step(prefix).unwrap() {
        cursor.children(at_least, &mut children).unwrap();
    }
    let found: Vec<_> = children.iter().map(|(c, child)| (*c, child.count())).collect();
    assert_eq!(found, Vec::from_iter(expected));
    for (c, child) in children {
        assert_eq!(child.total("a").unwrap(), total(plain, &format!("{prefix}{c}a")));
    }
}

#[test]
fn every_invariant_holds_after_each_insert_and_delete() {
    for capacity in (1..=12).chain([33, 100]) {
        let mut rng = fastrand::Rng::with_seed(capacity.into());
        let shape = Shape { capacity, key_bytes: KEY_BYTES as u32 };
        let mut tree = Tree::new(scratch(shape.bytes()).unwrap(), shape, Link::NONE);
        let (mut plain, mut trail, mut other) =
            (Plain::new(), Trail::new(shape), Trail::new(shape));
        for step in 0..1500 {
            let (key, weight) = (random_key(&mut rng), rng.u64(1..4));
            let found = tree.seek(trail.aim(key.as_bytes()));
            assert_eq!(found, plain.get(&key).map(|held| held.0));
            // Phases of growth and of decline take the tree from empty to full and back.
            let declining = step / 300 % 2 == 1 && rng.u8(..4) > 0;
            if found.is_some() {
                tree.raise(&trail, weight);
                plain.get_mut(&key).unwrap().1 += weight;
            } else if !plain.is_empty() && (declining || tree.is_full()) {
                let victim = rng.choice(plain.keys()).unwrap().clone();
                tree.seek(other.aim(victim.as_bytes())).unwrap();
                tree.remove(&other);
                plain.remove(&victim);
                check(&tree, &plain, "", 1);
                assert_eq!(tree.seek(&mut trail), None);
            }
            if found.is_none() && !declining {
                let first_free = shape.slots().find(|&id| plain.values().all(|held| held.0 != id));
                assert_eq!(Some(tree.insert(&trail, weight)), first_free);
                plain.insert(key.clone(), (first_free.unwrap(), weight));
            }
            let prefix: String = key.chars().take(rng.usize(..10)).collect();
            check(&tree, &plain, &prefix, rng.u64(..4));
            if step % 97 == 0 {
                let mut copy = scratch(shape.bytes()).unwrap();
                copy.copy_from_slice(tree.bytes());
                tree = Tree::new(copy, shape, tree.root());
            }
        }
    }
}
