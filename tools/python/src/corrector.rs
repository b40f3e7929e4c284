//! Corrects words and text against a lexicon or a learner.

use patforest::correct::{self, CorrectOptions, Suggestion};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::bridge::arguments::{SetIf, map_each};
use crate::bridge::recipe::{Reduced, reduce};
use crate::bridge::watch::run_sized;
use crate::bridge::{Out, Result};
use crate::costs::Costs;
use crate::index::Index;
use crate::learner::Learner;
use crate::lexicon::Lexicon;

/// Corrects against `words`, a lexicon or a learner. Without `max_cost` the nearest word is found
/// however far it is. In running text, the index `context` chooses by the neighbouring words.
#[pyclass(module = "patforest", frozen)]
pub struct Corrector {
    corrector: correct::Corrector,
    options: CorrectOptions,
    /// The arguments, for pickling.
    words: Py<PyAny>,
    keywords: Py<PyDict>,
}

impl Corrector {
    fn suggester(
        &self,
        limit: Option<usize>,
    ) -> impl Fn(&str) -> patforest::Result<Vec<Suggestion>> + use<> {
        let limit = limit.unwrap_or(usize::MAX);
        let (corrector, options) = (self.corrector.clone(), self.options.clone().limit(limit));
        move |word| corrector.suggest(word, &options)
    }
}

#[pymethods]
impl Corrector {
    #[new]
    #[pyo3(signature = (words, *, costs=None, max_cost=None, ignore_case=false, context=None))]
    fn new(
        words: Bound<PyAny>,
        costs: Option<&Bound<Costs>>,
        max_cost: Option<f64>,
        ignore_case: bool,
        context: Option<&Bound<Index>>,
    ) -> Result<Self> {
        let corrector = match (words.cast::<Lexicon>(), words.cast::<Learner>()) {
            (Ok(lexicon), _) => correct::Lexicon::clone(&*Lexicon::opened(lexicon)?).into(),
            (_, Ok(learner)) => Learner::opened(learner)?.file.clone().into(),
            _ => return Err(PyTypeError::new_err("words must be a Lexicon or a Learner").into()),
        };
        let index = context.map(Index::opened).transpose()?;
        let options = CorrectOptions::new()
            .ignore_case(ignore_case)
            .set_if(costs.map(|costs| costs.get().0.clone()), CorrectOptions::costs)
            .set_if(max_cost, CorrectOptions::max_cost)
            .set_if(index.map(|index| index.modelled.file.clone()), CorrectOptions::context);
        let keywords = PyDict::new(words.py());
        keywords.set_item("costs", costs)?;
        keywords.set_item("max_cost", max_cost)?;
        keywords.set_item("ignore_case", ignore_case)?;
        keywords.set_item("context", context)?;
        Ok(Self { corrector, options, words: words.unbind(), keywords: keywords.unbind() })
    }

    /// The words that `word` may stand for, best first.
    #[pyo3(signature = (word, *, limit=Some(1)))]
    fn suggest(
        &self,
        py: Python,
        word: &str,
        limit: Option<usize>,
    ) -> Result<Out<Vec<Suggestion>>> {
        let suggest = self.suggester(limit);
        Ok(Out(py.detach(|| suggest(word))?))
    }

    /// What `suggest` gives for each word.
    #[pyo3(signature = (words, *, limit=Some(1)))]
    fn suggest_each(
        &self,
        words: &Bound<PyAny>,
        limit: Option<usize>,
    ) -> Result<Out<Vec<Vec<Suggestion>>>> {
        map_each(words, self.suggester(limit)).map(Out)
    }

    /// `text` with its misspelt words replaced, and all else as it was.
    fn correct_text(&self, py: Python, text: String) -> Result<String> {
        let (corrector, options) = (self.corrector.clone(), self.options.clone());
        run_sized(py, text.len(), move || Ok(corrector.correct_text(&text, &options)?))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Reduced<'py>> {
        let (py, Self { words, keywords, .. }) = (this.py(), this.get());
        reduce(this, PyTuple::new(py, [words])?, keywords.bind(py))
    }
}
