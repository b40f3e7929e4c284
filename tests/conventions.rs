//! What holds alike across the whole API.

use patforest::correct::{CorrectOptions, Corrector};
use patforest::extract::KeywordOptions;
use patforest::learn::KeyQuery;
use patforest::model::{Model, NextOptions};
use patforest::search::{Limits, RepeatOptions, TopOptions};
use patforest::trees::{SimilarOptions, Tree};
use patforest::{Index, IndexWriter, Learner, Lexicon, Result, Treebank};

fn sample(kind: &str) -> String {
    format!("{}/tests/format/v1/{kind}.pat", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn a_limit_is_the_most_results_even_when_it_is_0() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("i.pat");
    let mut writer = IndexWriter::create(&path)?;
    writer.add("one", "青柠好\n青柠酸\n青柠贵")?;
    writer.commit()?;
    let (index, unbounded) = (Index::open(&path)?, Limits::new());
    let tree = Tree::node("S", [Tree::leaf("ran")]);
    for limit in [0, 1] {
        let lengths = [
            index.top(&TopOptions::chars(1).limit(limit), &unbounded)?.len(),
            index.repeats(&RepeatOptions::new().limit(limit), &unbounded)?.count(),
            index.keywords(&KeywordOptions::new().limit(limit))?.len(),
            Model::new(index.clone())
                .next("柠", &NextOptions::new().limit(limit), &unbounded)?
                .len(),
            Learner::open(sample("learner"))?.keys(&KeyQuery::new().limit(limit))?.len(),
            Lexicon::open(sample("lexicon"))?.keys(&KeyQuery::new().limit(limit))?.len(),
            Corrector::open(sample("lexicon"))?
                .suggest("lamp", &CorrectOptions::new().limit(limit))?
                .len(),
            Treebank::open(sample("treebank"))?
                .similar(&tree, &SimilarOptions::new().nearest(limit))?
                .count(),
        ];
        assert_eq!(lengths, [limit; 8]);
    }
    Ok(())
}
