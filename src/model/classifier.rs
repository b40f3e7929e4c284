//! One tree for each class: a text belongs to the class whose model finds it most likely.

use super::{Corpus, Model};
use crate::{Error, Result};

/// Chooses among classes, each with a text index or a learner of its examples.
///
/// ```
/// use patforest::learn::{Learner, LearnerOptions, LearnerWriter};
/// use patforest::model::Classifier;
///
/// # let folder = tempfile::tempdir()?;
/// let mut classes = Vec::new();
/// for (name, examples) in [("en", "the weather is fine"), ("de", "das Wetter ist schön")] {
///     let path = folder.path().join(name);
///     let mut writer = LearnerWriter::create_with(&path, &LearnerOptions::new().capacity(100))?;
///     writer.add_text(examples)?;
///     writer.commit()?;
///     classes.push((name, Learner::open(&path)?));
/// }
/// assert_eq!(Classifier::new(classes)?.classify("ist das schön")?.class, "de");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Classifier {
    /// Never empty.
    classes: Vec<(String, Model)>,
}

/// What a [`Classifier`] makes of a text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Classification {
    /// The most probable class; of equals, the name that sorts first.
    pub class: String,
    /// Each class with its probability, in the order given, if all are equally likely beforehand.
    /// They sum to 1.
    pub scores: Vec<(String, f64)>,
}

impl Classifier {
    /// Takes one class or more, with distinct names.
    pub fn new(
        classes: impl IntoIterator<Item = (impl Into<String>, impl Into<Corpus>)>,
    ) -> Result<Self> {
        let classes: Vec<(String, _)> =
            classes.into_iter().map(|(name, corpus)| (name.into(), Model::new(corpus))).collect();
        let mut names = foldhash::HashSet::default();
        match classes.iter().find(|(name, _)| !names.insert(name.as_str())) {
            Some((name, _)) => Err(Error::invalid(format_args!("two classes are called {name:?}"))),
            None if classes.is_empty() => {
                Err(Error::invalid("there are no classes to choose from"))
            }
            None => Ok(Self { classes }),
        }
    }

    /// The best class for `text`, and the probability of each.
    pub fn classify(&self, text: &str) -> Result<Classification> {
        let bits = self.classes.iter().map(|(name, model)| Ok((name, model.bits(text)?)));
        let bits = bits.collect::<Result<Vec<_>>>()?;
        let best = bits.iter().min_by(|a, b| a.1.total_cmp(&b.1).then(a.0.cmp(b.0)));
        let &(class, fewest) = best.expect("there is a class");
        let odds = |bits: f64| (fewest - bits).exp2();
        let sum: f64 = bits.iter().map(|&(_, bits)| odds(bits)).sum();
        let scores = bits.iter().map(|&(name, bits)| (name.clone(), odds(bits) / sum)).collect();
        Ok(Classification { class: class.clone(), scores })
    }
}
