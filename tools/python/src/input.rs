//! Reads files as `pat` does, into what the writers take.

use std::path::PathBuf;

use patforest::input::{Documents, InputOptions, Source, Split};
use pyo3::prelude::*;

use crate::bridge::arguments::{Named, SetIf, named_choice};
use crate::bridge::stream::{AHEAD, Results};
use crate::bridge::{Result, Watch, invalid};

const SPLITS: [(&str, Split); 3] =
    [("file", Split::File), ("line", Split::Line), ("record", Split::Record)];

/// Options whose notices become warnings.
pub fn input_options(encoding: Option<&str>, watch: &Watch) -> Result<InputOptions> {
    let encoding = encoding.map(str::parse).transpose()?;
    Ok(InputOptions::new().set_if(encoding, InputOptions::encoding).on_notice(watch.listener()))
}

/// The `(name, text)` pairs of files and folders: one for each file, line or record. `field` and
/// `id_field` name the parts of a record of JSON or CSV. Compression and encodings are detected.
#[pyfunction]
#[pyo3(signature = (
    path, *more, split=None, field=None, id_field=None, delimiter=None, quotes=true,
    encoding=None, skip_bad=false,
))]
#[allow(clippy::too_many_arguments)]
pub fn read_documents(
    path: PathBuf,
    more: Vec<PathBuf>,
    split: Option<&str>,
    field: Option<String>,
    id_field: Option<String>,
    delimiter: Option<char>,
    quotes: bool,
    encoding: Option<&str>,
    skip_bad: bool,
) -> Result<Results> {
    let watch = Watch::default();
    let split = split.map(|name| named_choice("split", name, &SPLITS)).transpose()?;
    let is_record = field.is_some() || id_field.is_some();
    if is_record && split.is_some_and(|split| split != Split::Record) {
        return Err(invalid("field and id_field go only with split=\"record\""));
    }
    // Whole files may be large, so only the next is held.
    let ahead =
        if is_record || split.is_some_and(|split| split != Split::File) { AHEAD } else { 0 };
    let options = input_options(encoding, &watch)?
        .set_if(split, InputOptions::split)
        .set_if(field, InputOptions::field)
        .set_if(id_field, InputOptions::id_field)
        .set_if(delimiter, InputOptions::delimiter)
        .quotes(quotes)
        .skip_bad(skip_bad);
    Results::start(watch, ahead, move |sink| {
        let mut documents = Documents::new([vec![path], more].concat(), &options);
        let mut next = || match documents.next_document()? {
            Some(mut document) => Ok(Some(Named(document.name().into(), document.read_all()?))),
            None => Ok(None),
        };
        sink.take(std::iter::from_fn(|| next().transpose()))
    })
}

/// The `(word, count)` pairs of a word list. A word without a count counts 1.
#[pyfunction]
#[pyo3(signature = (path, *, encoding=None))]
pub fn read_words(path: PathBuf, encoding: Option<&str>) -> Result<Results> {
    let watch = Watch::default();
    let options = input_options(encoding, &watch)?;
    Results::start(watch, AHEAD, move |sink| sink.take(Source::open_with(path, &options)?.words()))
}

/// The `(wrong, right, count)` tuples of a list of misspellings.
#[pyfunction]
#[pyo3(signature = (path, *, encoding=None))]
pub fn read_pairs(path: PathBuf, encoding: Option<&str>) -> Result<Results> {
    let watch = Watch::default();
    let options = input_options(encoding, &watch)?;
    Results::start(watch, AHEAD, move |sink| sink.take(Source::open_with(path, &options)?.pairs()))
}
