//! The keyword arguments that say how a pattern is read. Every search takes the same.

use patforest::search::{Query, QueryOptions, Syntax};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::bridge::{Result, invalid};

/// Compiles patterns as `keywords` say.
#[derive(Clone)]
pub struct Compiler(QueryOptions);

impl Compiler {
    pub fn new(keywords: Option<&Bound<PyDict>>) -> Result<Self> {
        let (mut options, mut syntaxes) = (QueryOptions::new(), Vec::new());
        for (name, value) in keywords.into_iter().flatten() {
            match name.extract::<&str>()? {
                "ignore_case" => options = options.ignore_case(value.extract()?),
                "word" => options = options.word(value.extract()?),
                "regex" => syntaxes.extend(value.extract::<bool>()?.then_some(Syntax::Regex)),
                "wildcard" => syntaxes.extend(value.extract::<bool>()?.then_some(Syntax::Wildcard)),
                "fuzzy" => syntaxes.extend(value.extract::<Option<u32>>()?.map(Syntax::Fuzzy)),
                other => {
                    let cause = format!("got an unexpected keyword argument '{other}'");
                    return Err(PyTypeError::new_err(cause).into());
                }
            }
        }
        match syntaxes[..] {
            [] => Ok(Self(options)),
            [syntax] => Ok(Self(options.syntax(syntax))),
            _ => Err(invalid("give only one of regex, wildcard and fuzzy")),
        }
    }

    pub fn compile(&self, pattern: &str) -> patforest::Result<Query> {
        Query::new(pattern, &self.0)
    }
}
