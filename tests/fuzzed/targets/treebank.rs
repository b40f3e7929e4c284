//! Opens an edited treebank, and searches it.

use std::sync::LazyLock;

use patforest::Result;
use patforest::trees::{Op, SimilarOptions, Tree, Treebank, TreebankWriter};

use super::image::Seed;
use super::trial::{self, Probe, Trial};

const TREES: [&str; 6] = [
    "(S (N owls) (V hoot))",
    "(S (N hens) (V lay) (N eggs))",
    "(S (NP (D the) (N 山)) (VP (V sat) (NP (D a) (N mat) (N mat))))",
    "(S (N owls) (V hunt) a a b)",
    "(X)",
    "(S (N owls) (V hoot))",
];

pub static SEEDS: LazyLock<[Seed; 4]> = LazyLock::new(|| {
    [(0, 0), (2, 0), (6, 0), (6, 60)].map(|(trees, variants)| {
        Seed::of(|path| {
            let mut writer = TreebankWriter::create(path)?;
            for (id, tree) in TREES[..trees].iter().enumerate() {
                writer.add_with_payload(&id.to_string(), &tree.parse()?, b"\xFFpayload")?;
            }
            // Enough trees that a search goes by the postings, and meets a very wide node.
            for n in 0..variants {
                writer.add_text("more", &format!("(S (N n{}) (V v{}))", n % 53, n % 7))?;
            }
            writer.finish()
        })
    })
});

pub const PROBES: [Probe; 3] = [
    |trial| search(trial, &SimilarOptions::new().max_cost(2.0)),
    |trial| search(trial, &SimilarOptions::new().nearest(3)),
    |trial| search(trial, &SimilarOptions::new().max_cost(1000.0)),
];

pub fn run(input: &[u8]) {
    trial::run(&*SEEDS, &PROBES, input);
}

fn search(trial: &Trial, options: &SimilarOptions) -> Result<()> {
    let treebank = Treebank::open_with(&trial.path, &trial.options)?;
    for query in TREES[1..].iter().chain(&["(S (N n3) (V sing) (Q z))"]) {
        let query: Tree = query.parse()?;
        let found = treebank.similar(&query, options).and_then(Iterator::collect);
        let found: Vec<_> = trial.trusted(found).unwrap_or_default();
        assert!(found.is_sorted_by_key(|found| found.cost));
        for found in found {
            let costs = found.edits.iter().map(|edit| if edit.op == Op::Relabel { 1 } else { 2 });
            assert_eq!(f64::from(costs.sum::<u32>()), found.cost, "{query}: {found:?}");
        }
    }
    Ok(())
}
