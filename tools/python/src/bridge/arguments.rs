//! Reads arguments: iterables of any length, and names for the values of an enum.

use std::fmt::Display;
use std::sync::Arc;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyIterator, PyMapping, PyString};

use super::{Result, Watch, invalid};

/// Items are copied out in batches, so that the GIL changes hands seldom.
const BATCH_ITEMS: usize = 4096;
const BATCH_BYTES: usize = 1 << 20;

/// An item of an iterable, copied out of Python.
pub trait Item: Send + Sized {
    /// Reads the `number`th item, from 0.
    fn read(item: &Bound<PyAny>, number: usize) -> PyResult<Self>;

    fn bytes(&self) -> usize;

    /// What to iterate over, given `items`.
    fn iterable<'py>(items: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        Ok(items.clone())
    }
}

impl Item for String {
    fn read(item: &Bound<PyAny>, _: usize) -> PyResult<Self> {
        item.extract()
    }

    fn bytes(&self) -> usize {
        self.len()
    }
}

/// A `(name, text)` pair, or a text that is named by its number.
pub struct Named(pub String, pub String);

impl Item for Named {
    fn read(item: &Bound<PyAny>, number: usize) -> PyResult<Self> {
        if item.is_instance_of::<PyString>() {
            return Ok(Self(number.to_string(), item.extract()?));
        }
        let (name, text) = pair(item, "a str or a (name, text) pair")?;
        Ok(Self(name.extract()?, text.extract()?))
    }

    fn bytes(&self) -> usize {
        self.1.len()
    }

    fn iterable<'py>(items: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        pairs_if_mapping(items)
    }
}

/// A `(text, count)` pair, or a text that counts 1.
pub struct Counted(pub String, pub u64);

impl Item for Counted {
    fn read(item: &Bound<PyAny>, _: usize) -> PyResult<Self> {
        if item.is_instance_of::<PyString>() {
            return Ok(Self(item.extract()?, 1));
        }
        let (text, count) = pair(item, "a str or a (text, count) pair")?;
        Ok(Self(text.extract()?, count.extract()?))
    }

    fn bytes(&self) -> usize {
        self.0.len()
    }

    fn iterable<'py>(items: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        pairs_if_mapping(items)
    }
}

fn pairs_if_mapping<'py>(items: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    if items.cast::<PyMapping>().is_ok() { items.call_method0("items") } else { Ok(items.clone()) }
}

fn pair<'py>(
    item: &Bound<'py, PyAny>,
    wanted: &str,
) -> PyResult<(Bound<'py, PyAny>, Bound<'py, PyAny>)> {
    match item.extract::<[Bound<PyAny>; 2]>() {
        Ok(pair) if !item.is_instance_of::<PyBytes>() => Ok(pair.into()),
        _ => {
            let found = item.get_type().name()?;
            Err(PyTypeError::new_err(format!("expected {wanted}, not this {found}")))
        }
    }
}

/// Passes all of `items` to `take`, some at a time. Where one cannot be read, `take` has had all
/// that came before it.
pub fn in_batches<T: Item>(items: &Bound<PyAny>, mut take: impl FnMut(Vec<T>) -> Result) -> Result {
    let py = items.py();
    let (mut batch, mut bytes) = (Vec::new(), 0);
    for (number, item) in iterate(&T::iterable(items)?)?.enumerate() {
        let read = |item| T::read(&item, number).inspect_err(|error| locate(py, error, number));
        let item = match item.and_then(read) {
            Ok(item) => item,
            Err(error) => return take(batch).and(Err(error.into())),
        };
        bytes += item.bytes();
        batch.push(item);
        if batch.len() == BATCH_ITEMS || bytes >= BATCH_BYTES {
            take(std::mem::take(&mut batch))?;
            bytes = 0;
            py.check_signals()?;
        }
    }
    take(batch)
}

/// What `work` makes of each string of `texts`, without the GIL.
pub fn map_each<T: Send + 'static>(
    texts: &Bound<PyAny>,
    work: impl Fn(&str) -> patforest::Result<T> + Send + Sync + 'static,
) -> Result<Vec<T>> {
    let (work, mut results) = (Arc::new(work), Vec::new());
    in_batches(texts, |batch: Vec<String>| {
        let work = work.clone();
        let each = move || batch.iter().map(|text| Ok(work(text)?)).collect::<Result<Vec<T>>>();
        Watch::default().run(texts.py(), each).map(|more| results.extend(more))
    })?;
    Ok(results)
}

/// All the strings of an iterable, which may be missing.
pub fn strings(items: Option<&Bound<PyAny>>) -> PyResult<Vec<String>> {
    items.map_or(Ok(Vec::new()), |items| iterate(items)?.map(|item| item?.extract()).collect())
}

/// Refuses a lone string, whose characters are never what was meant.
fn iterate<'py>(items: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyIterator>> {
    match items.is_instance_of::<PyString>() {
        true => Err(PyTypeError::new_err("expected an iterable, not one str; put it in a list")),
        false => items.try_iter(),
    }
}

fn locate(py: Python, error: &PyErr, number: usize) {
    // Notes came with Python 3.11.
    drop(error.value(py).call_method1("add_note", (format!("in item {number}, counted from 0"),)));
}

/// The one of `choices` that displays as `name`.
pub fn choice<T: Copy + Display>(argument: &str, name: &str, choices: &[T]) -> Result<T> {
    let named: Vec<_> = choices.iter().map(|&choice| (choice.to_string(), choice)).collect();
    named_choice(argument, name, &named)
}

/// The one of `choices` that is called `name`.
pub fn named_choice<T: Copy>(
    argument: &str,
    name: &str,
    choices: &[(impl AsRef<str>, T)],
) -> Result<T> {
    let names: Vec<&str> = choices.iter().map(|(name, _)| name.as_ref()).collect();
    match names.iter().position(|&known| known == name) {
        Some(place) => Ok(choices[place].1),
        None => Err(invalid(format!("{argument} is one of {names:?}, not {name:?}"))),
    }
}

/// Calls a setter of an options struct only for an argument that was given.
pub trait SetIf: Sized {
    fn set_if<T>(self, value: Option<T>, set: impl FnOnce(Self, T) -> Self) -> Self {
        match value {
            Some(value) => set(self, value),
            None => self,
        }
    }
}

impl<Options> SetIf for Options {}
