//! Kinds 3 and 4, which are level tries.

use super::{Container, number};

/// The rank and symbols of every sequence under `node`, in order.
fn sequences(trie: &[u8], node: usize, prefix: &[usize]) -> Vec<(usize, Vec<usize>)> {
    let field = |node: usize, offset| number(trie, 20 * node + offset, 4);
    let own = (trie[20 * node + 13] == 0).then(|| (field(node, 8), prefix.to_vec()));
    let below = |child| sequences(trie, child, &[prefix, &[field(child, 0)]].concat());
    own.into_iter().chain((field(node, 4)..field(node + 1, 4)).flat_map(below)).collect()
}

/// The words of one of a lexicon's tries, with their counts.
pub fn words(file: &Container, trie: &str, sums: &str) -> Vec<(String, u64)> {
    let before = |rank: usize| number(file.section(sums), 8 * rank, 8) as u64;
    let text = |symbols: Vec<usize>| {
        symbols.iter().map(|&symbol| char::from_u32(symbol as u32).unwrap()).collect()
    };
    let word = |(rank, symbols)| (text(symbols), before(rank + 1) - before(rank));
    sequences(file.section(trie), 0, &[]).into_iter().map(word).collect()
}

/// Each tree of a treebank: its id, its text, and the paths to its leaves.
pub fn trees(file: &Container) -> Vec<[String; 3]> {
    let item = |tag, index: usize, size: usize| number(file.section(tag), size * index, size);
    let data = |index| {
        String::from_utf8(
            file.section("DATA")[item("OFFS", index, 8)..item("OFFS", index + 1, 8)].into(),
        )
        .unwrap()
    };
    let mut trees = vec![Default::default(); number(&file.metadata, 0, 8)];
    for (rank, steps) in sequences(file.section("TRIE"), 0, &[]) {
        let paths: Vec<_> = steps.iter().map(|&step| path(file, step)).collect();
        for tree in
            (item("GRPS", rank, 4)..item("GRPS", rank + 1, 4)).map(|member| item("MEMB", member, 4))
        {
            trees[tree] = [data(3 * tree), data(3 * tree + 1), paths.join(" ")];
        }
    }
    trees
}

fn path(file: &Container, step: usize) -> String {
    let field = |offset| number(file.section("STEP"), 32 * step + offset, 4);
    let label = str::from_utf8(&file.section("LABL")[field(4)..][..field(8)]).unwrap();
    let above = if field(0) == 0 { String::new() } else { path(file, field(0)) + "/" };
    if field(12) > 1 { format!("{above}{label}#{}", field(12)) } else { above + label }
}
