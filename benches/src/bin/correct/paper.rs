//! The experiment of Oommen and Badr: 342 common words of seven letters or more, four noisy copies
//! of each, and costs that are the logarithms of the noise's own chances.
//!
//! Their word list and confusion matrix are not at hand. The words here are the most frequent of
//! that length, and a mistyped key is one that touches the right one nine times in ten.

use std::path::Path;

use fastrand::Rng;
use patforest::correct::{CorrectOptions, Corrector, Costs};
use patforest_benches::{Result, fastest};

use crate::{words, write_lexicon};

const LETTERS: std::ops::RangeInclusive<u8> = b'a'..=b'z';
const DELETION: f64 = 1.0 / 20.0;
const SUBSTITUTION: f64 = 0.1;
/// The chance of one more insertion, which makes their number geometric.
const INSERTION: f64 = 0.7;
/// The paper's sets, each with the most errors that a letter may have.
const SETS: [(&str, f64); 3] = [("SA", 0.3), ("SC", 0.5), ("SE", 1.0)];

pub fn run(folder: &Path) -> Result {
    let is_long = |word: &String| word.len() >= 7 && word.bytes().all(|b| LETTERS.contains(&b));
    let words = words("words-82k.txt")?.into_iter().map(|(word, _)| word).filter(is_long);
    let mut words: Vec<_> = words.take(342).map(|word| (word, 1)).collect();
    words.sort();
    let (corrector, model) = (Corrector::open(write_lexicon(folder, &words)?)?, Model::new());
    let (options, mut rng) = (CorrectOptions::new().costs(model.costs()?), Rng::with_seed(1));
    println!(
        "| Set | Errors a letter | Operations: word by word | trie | Saved | ms: word by word | trie \
         | Saved | Right: word by word | trie |\n|{}",
        "---|".repeat(10)
    );
    for (name, most) in SETS {
        let meant: Vec<_> = words.iter().flat_map(|(word, _)| [word; 4]).collect();
        let (noisy, errors): (Vec<_>, Vec<_>) =
            meant.iter().map(|word| garble(word, most, &mut rng)).unzip();
        let (mut plain, mut ours) = (Vec::new(), Vec::new());
        let plain_time = fastest(3, || {
            plain = noisy.iter().map(|typed| model.nearest(typed, &words)).collect();
            Ok(())
        })?;
        let our_time = fastest(3, || {
            let best = |typed: &String| Ok(corrector.suggest(typed, &options)?.remove(0).text);
            ours = noisy.iter().map(best).collect::<Result<_>>()?;
            Ok(())
        })?;
        let letters =
            |words: &mut dyn Iterator<Item = &String>| words.map(String::len).sum::<usize>() as f64;
        // A cell takes three additions and two comparisons.
        let plain_work =
            5.0 * letters(&mut noisy.iter()) * letters(&mut words.iter().map(|word| &word.0));
        let our_work = noisy.iter().map(|typed| corrector.operations(typed, &options));
        let our_work = our_work.sum::<Result<u64, _>>()? as f64;
        let right = |found: &[String]| {
            100.0 * found.iter().zip(&meant).filter(|(a, b)| a == *b).count() as f64
                / meant.len() as f64
        };
        println!(
            "| {name} | {:.1}% | {:.1} M | {:.1} M | {:.1}% | {:.0} | {:.0} | {:.1}% | {:.2}% | {:.2}% |",
            100.0 * errors.iter().sum::<usize>() as f64 / letters(&mut meant.iter().copied()),
            plain_work / 1e6,
            our_work / 1e6,
            100.0 * (1.0 - our_work / plain_work),
            plain_time * 1e3,
            our_time * 1e3,
            100.0 * (1.0 - our_time / plain_time),
            right(&plain),
            right(&ours),
        );
    }
    Ok(())
}

/// The letters whose keys touch that of `letter`.
fn neighbours(letter: u8) -> Vec<u8> {
    let place = |letter| {
        let rows = ["qwertyuiop", "asdfghjkl", "zxcvbnm"].into_iter().zip(0i32..);
        rows.filter_map(|(keys, row)| Some((row, 2 * keys.find(char::from(letter))? as i32 + row)))
            .next()
    };
    let touch = |(a, b): ((i32, i32), (i32, i32))| (a.0 - b.0).abs() <= 1 && (a.1 - b.1).abs() <= 2;
    LETTERS
        .filter(|&other| other != letter && place(letter).zip(place(other)).is_some_and(touch))
        .collect()
}

/// A copy of `word` with at least one error and at most `most` a letter, and how many it has.
fn garble(word: &str, most: f64, rng: &mut Rng) -> (String, usize) {
    loop {
        let (mut typed, mut errors) = (Vec::new(), 0);
        for letter in word.bytes() {
            let (chance, near) = (rng.f64(), neighbours(letter));
            let wrong =
                if rng.u8(..10) > 0 { near[rng.usize(..near.len())] } else { rng.u8(LETTERS) };
            let key = if chance < DELETION + SUBSTITUTION { wrong } else { letter };
            errors += usize::from(chance < DELETION || key != letter);
            typed.extend((chance >= DELETION).then_some(char::from(key)));
        }
        while rng.f64() < INSERTION {
            typed.insert(rng.usize(..=typed.len()), rng.u8(LETTERS).into());
            errors += 1;
        }
        if errors > 0 && errors as f64 <= most * word.len() as f64 {
            return (typed.into_iter().collect(), errors);
        }
    }
}

/// Costs in hundredths, relative to typing a letter rightly.
struct Model {
    insert: u32,
    delete: u32,
    far: u32,
    /// By the typed letter, then the meant one.
    substitute: [[u32; 32]; 32],
}

impl Model {
    fn new() -> Self {
        let cost = |chance: f64| (100.0 * ((1.0 - DELETION - SUBSTITUTION) / chance).ln()) as u32;
        let far = SUBSTITUTION * 0.1 / 26.0;
        let mut substitute = [[cost(far); 32]; 32];
        for meant in LETTERS {
            let near = neighbours(meant);
            substitute[meant as usize % 32][meant as usize % 32] = 0;
            for &typed in &near {
                let chance = far + SUBSTITUTION * 0.9 / near.len() as f64;
                substitute[typed as usize % 32][meant as usize % 32] = cost(chance);
            }
        }
        // The insertions of a word fall into about ten gaps.
        let insert = cost(INSERTION / (1.0 - INSERTION) / 10.0 / 26.0);
        Self { insert, delete: cost(DELETION), far: cost(far), substitute }
    }

    fn costs(&self) -> Result<Costs> {
        let real = |cost: u32| f64::from(cost) / 100.0;
        let mut costs =
            Costs::unit().with_edits(real(self.insert), real(self.delete), real(self.far), None)?;
        for (typed, meant) in
            LETTERS.flat_map(|meant| neighbours(meant).into_iter().map(move |typed| (typed, meant)))
        {
            let cost = real(self.substitute[typed as usize % 32][meant as usize % 32]);
            costs = costs.with_rule(str::from_utf8(&[typed])?, str::from_utf8(&[meant])?, cost)?;
        }
        Ok(costs)
    }

    /// The first of the nearest `words`, by the algorithm of Wagner and Fischer on each.
    fn nearest(&self, typed: &str, words: &[(String, u64)]) -> String {
        let mut row = Vec::new();
        let distance = |(word, _): &&(String, u64)| {
            row.clear();
            row.extend((0..=word.len() as u32).map(|letters| letters * self.delete));
            for key in typed.bytes() {
                let (mut diagonal, mut left) = (row[0], row[0] + self.insert);
                row[0] = left;
                for (cell, letter) in row[1..].iter_mut().zip(word.bytes()) {
                    let paired =
                        diagonal + self.substitute[key as usize % 32][letter as usize % 32];
                    left = paired.min(*cell + self.insert).min(left + self.delete);
                    diagonal = std::mem::replace(cell, left);
                }
            }
            row[word.len()]
        };
        words.iter().min_by_key(distance).map_or_else(String::new, |(word, _)| word.clone())
    }
}
