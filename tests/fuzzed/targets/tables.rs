//! Word lists, pairs, cost tables and records, from bytes in any encoding.

use std::fmt::Debug;
use std::io::{self, Read};

use patforest::Result;
use patforest::correct::{Costs, CostsLearner};
use patforest::input::{Documents, InputOptions, Source, Split};

/// Reads `input` as a kind of table, the file's extension, and the file.
pub fn tables(input: &[u8]) {
    let &[kind, extension, ref bytes @ ..] = input else { return };
    let file = File::new(extension, bytes, InputOptions::new());
    match kind % 6 {
        0 => {
            let words = file.read(|source| source.words().collect()).unwrap_or_default();
            assert!(words.iter().all(|word| !word.text.trim().is_empty()));
            assert!(words.is_sorted_by(|a, b| a.line < b.line));
        }
        1 => {
            let pairs = file.read(|source| source.pairs().collect()).unwrap_or_default();
            assert!(pairs.is_sorted_by_key(|pair| pair.line));
        }
        2 => {
            let rows = file.read(|source| source.rows().collect()).unwrap_or_default();
            assert!(rows.iter().all(|row| !row.number.is_nan()));
        }
        3 => assert_prints_as_itself(file.source(usize::MAX).and_then(Costs::read)),
        4 => assert_prints_as_itself(String::from_utf8_lossy(bytes).parse()),
        _ => {
            let mut learner = CostsLearner::new();
            let added = file.source(usize::MAX).and_then(|list| learner.add_list(list));
            assert_prints_as_itself(added.and_then(|()| learner.finish()));
        }
    }
}

/// Reads `input` as a choice of options, the file's extension, and the file.
pub fn records(input: &[u8]) {
    let &[choice, extension, ref bytes @ ..] = input else { return };
    let options = InputOptions::new().skip_bad(choice & 8 != 0);
    let options = match choice % 8 {
        0 => options.split(Split::Record),
        1 => options.id_field("id"),
        2 => options.field("a.0.b"),
        3 => options.field("2").id_field("1"),
        4 => options.field("1").id_field("id"),
        5 => options.split(Split::Line),
        6 => options.split(Split::Line).encoding("gb18030".parse().unwrap()),
        _ => options,
    };
    File::new(extension, bytes, options.clone()).read(|source| {
        let (mut documents, mut found) = (Documents::from_source(source, &options), Vec::new());
        while let Some(mut document) = documents.next_document()? {
            found.push((document.name().to_owned(), document.read_all()?));
        }
        Ok(found)
    });
}

fn assert_prints_as_itself(costs: Result<Costs>) {
    let Ok(printed) = costs.map(|costs| costs.to_string()) else { return };
    assert_eq!(printed.parse::<Costs>().unwrap().to_string(), printed);
    let file = File::new(0, printed.as_bytes(), InputOptions::new());
    assert_eq!(Costs::read(file.source(usize::MAX).unwrap()).unwrap().to_string(), printed);
}

struct File<'a> {
    name: &'static str,
    bytes: &'a [u8],
    options: InputOptions,
}

impl<'a> File<'a> {
    fn new(extension: u8, bytes: &'a [u8], options: InputOptions) -> Self {
        let name = ["a.txt", "a.csv", "a.tsv", "a.json"][usize::from(extension % 4)];
        Self { name, bytes, options }
    }

    /// A source that gets at most `step` bytes at a time.
    fn source(&self, step: usize) -> Result<Source> {
        let bytes = io::Cursor::new(self.bytes.to_vec());
        Source::from_reader(self.name, Trickle { bytes, step }, &self.options)
    }

    /// What `reader` makes of the file. Plain text must give the same however it arrives.
    fn read<T: Debug + PartialEq>(
        &self,
        reader: impl Fn(Source) -> Result<Vec<T>>,
    ) -> Option<Vec<T>> {
        let [whole, trickled] =
            [usize::MAX, 3].map(|step| self.source(step).and_then(&reader).ok());
        let is_plain = |c: char| !c.is_control() || c.is_ascii_whitespace();
        if str::from_utf8(self.bytes).is_ok_and(|text| text.chars().all(is_plain)) {
            assert_eq!(whole, trickled);
        }
        whole
    }
}

struct Trickle {
    bytes: io::Cursor<Vec<u8>>,
    step: usize,
}

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.step);
        self.bytes.read(&mut buffer[..length])
    }
}
