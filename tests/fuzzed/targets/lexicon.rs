//! Opens an edited lexicon, and corrects against it.

use std::sync::LazyLock;

use patforest::Result;
use patforest::correct::{CorrectOptions, Corrector, Costs, Lexicon, LexiconWriter};
use patforest::learn::KeyQuery;

use super::image::Seed;
use super::prose::prose;
use super::trial::{self, Probe, Trial};

const TYPED: [&str; 5] = ["bnad", "a", "山画", "bandanna", "owls"];

pub static SEEDS: LazyLock<[Seed; 3]> = LazyLock::new(|| {
    [(0, 1), (5, u64::MAX / 32), (100, 1)].map(|(words, scale)| {
        Seed::of(|path| {
            let mut writer = LexiconWriter::create(path)?;
            for (word, count) in prose(0, words).split_whitespace().zip(0..) {
                writer.add(word, count * count * scale)?;
            }
            // A root with so many children is searched rather than scanned.
            for letter in ('山'..).take(words * 2 / 3) {
                writer.add(&letter.to_string(), 1)?;
            }
            writer.finish()
        })
    })
});

pub const PROBES: [Probe; 3] = [words, suggestions, weighted];

pub fn run(input: &[u8]) {
    trial::run(&*SEEDS, &PROBES, input);
}

fn words(trial: &Trial) -> Result<()> {
    let lexicon = Lexicon::open_with(&trial.path, &trial.options)?;
    for word in TYPED {
        trial.allow(lexicon.get(word));
    }
    trial.allow(lexicon.keys(&KeyQuery::new().prefix("ban").limit(2)));
    trial.allow(lexicon.keys(&KeyQuery::new().suffix("at")));
    if let Some(words) = trial.trusted(lexicon.keys(&KeyQuery::new())) {
        assert_eq!(words.len() as u64, lexicon.len());
        assert_eq!(words.iter().map(|word| word.count).sum::<u64>(), lexicon.total());
    }
    Ok(())
}

fn suggestions(trial: &Trial) -> Result<()> {
    let corrector = Corrector::open_with(&trial.path, &trial.options)?;
    let words = trial.trusted(Lexicon::open(&trial.path)?.keys(&KeyQuery::new()));
    let costs = Costs::unit().without_swaps();
    let options = CorrectOptions::new().costs(costs).max_cost(2.0).limit(usize::MAX);
    for typed in TYPED {
        if let (Some(found), Some(words)) =
            (trial.allow(corrector.suggest(typed, &options)), &words)
        {
            let near = words.iter().filter(|word| distance(typed, &word.text) <= 2);
            assert_eq!(found.len(), near.count(), "{typed:?}: {found:?}");
        }
    }
    Ok(())
}

pub fn weighted(trial: &Trial) -> Result<()> {
    let corrector = Corrector::open_with(&trial.path, &trial.options)?;
    let costs = Costs::qwerty().with_rule("nn", "n", 0.25)?.with_frequency(0.1)?;
    let options = CorrectOptions::new().costs(costs).max_cost(30.0).limit(2);
    for typed in TYPED {
        trial.allow(corrector.suggest(typed, &options));
    }
    corrector.correct_text("Teh cta, 山水 BNAD", &CorrectOptions::new()).map(drop)
}

fn distance(a: &str, b: &str) -> usize {
    let mut row: Vec<_> = (0..=b.chars().count()).collect();
    for a in a.chars() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (b, at) in b.chars().zip(1..) {
            let best = (diagonal + usize::from(a != b)).min(row[at].min(row[at - 1]) + 1);
            diagonal = std::mem::replace(&mut row[at], best);
        }
    }
    row[row.len() - 1]
}
