//! How often the first suggestion is right for misspellings of words that training never saw.

use std::path::Path;

use patforest::correct::{CorrectOptions, Corrector, Costs, CostsLearner};
use patforest_benches::{Result, timed};

use crate::{pairs, words, write_lexicon};

pub fn run(folder: &Path) -> Result {
    let corrector = Corrector::open(write_lexicon(folder, &words("words-82k.txt")?)?)?;
    let (training, test) = (pairs("misspellings-train.tsv")?, pairs("misspellings-test.tsv")?);
    let learnt = |step: usize| -> Result<_> {
        let (mut learner, mut pairs) = (CostsLearner::new(), training.iter().step_by(step));
        let name = format!("learnt from {} pairs", pairs.len());
        pairs.try_for_each(|(wrong, right)| learner.add(wrong, right, 1))?;
        Ok((name, learner.finish()?))
    };
    println!("| Costs | Right first, of {} | µs a word |\n|---|---|---|", test.len());
    let given = [("unit".into(), Costs::unit()), ("QWERTY".into(), Costs::qwerty())];
    for (name, costs) in given.into_iter().chain([learnt(100)?, learnt(1)?]) {
        let options = CorrectOptions::new().costs(costs);
        let is_right = |(wrong, right): &(String, String)| {
            corrector.suggest(wrong, &options).map(|found| u32::from(found[0].text == *right))
        };
        let (right, seconds) = timed(|| test.iter().map(is_right).sum::<Result<u32, _>>());
        let each = |total: f64| total / test.len() as f64;
        println!("| {name} | {:.1}% | {:.1} |", each(f64::from(100 * right?)), each(seconds * 1e6));
    }
    Ok(())
}
