//! The native half of the Python package. The types of results and errors are written in Python,
//! and `_native.pyi` has the signature of everything here.

mod bridge;
mod corpus;
mod corrector;
mod costs;
mod index;
mod input;
mod inspect;
mod learner;
mod lexicon;
mod reader;
mod treebank;
mod writer;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        bridge::stream::Results,
        corpus::{Classifier, Corpus},
        corrector::Corrector,
        costs::Costs,
        index::{Index, IndexWriter},
        input::{read_documents, read_pairs, read_words},
        inspect::{describe, verify},
        learner::{Learner, LearnerWriter},
        lexicon::{Lexicon, LexiconWriter},
        reader::Reader,
        treebank::{Treebank, TreebankWriter},
        writer::{Writer, remove_abandoned_drafts},
    };

    #[pymodule_export]
    #[allow(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
