//! Files whose checksums hold, but that would cost a reader or a writer far more than their size.

use patforest::index::{Index, IndexOptions, IndexWriter, Points};
use patforest::search::{Limits, RepeatOptions};
use patforest::{ErrorKind, Result};

use crate::targets::image::Image;
use crate::targets::index::one_document;
use crate::targets::trial::Trial;

/// Where the root record keeps the length of the commit, and the offset of the directory.
const LENGTH: usize = 40;
const DIRECTORY: usize = 48;

#[track_caller]
fn assert_damaged<T>(result: Result<T>, cause: &str) {
    let error = result.map(drop).unwrap_err();
    assert!(error.kind() == ErrorKind::Damaged && error.to_string().contains(cause), "{error}");
}

/// A writer would append at the commit's end, and leave a file that no reader opens.
#[test]
fn a_directory_between_pages_is_refused() {
    let mut image = Image::of(|path| one_document(path, "banana"));
    let start = image.get(DIRECTORY, 8);
    image.0.splice(start..start, [0; 8]);
    for field in [LENGTH, DIRECTORY] {
        image.set(field, 8, image.get(field, 8) + 8);
    }
    assert_damaged(IndexWriter::open(&Trial::of(image).path), "does not start on a page");
}

/// With the same text listed over and over, a small file would compact into a huge one.
#[test]
fn sections_that_share_pages_are_refused() {
    let mut image = Image::of(|path| one_document(path, "banana"));
    let (entries, metadata) = (image.get(DIRECTORY, 8)..image.metadata().start, image.metadata());
    let (header, forest) = image.0[metadata].split_at(8);
    let twice = [&image.0[entries.clone()].repeat(2), header, forest, forest].concat();
    let sizes = [(56, 8), (60, header.len() + 2 * forest.len())];
    image.0[entries.start..][..twice.len()].copy_from_slice(&twice);
    sizes.into_iter().for_each(|(field, size)| image.set(field, 4, size));
    image.set(image.metadata().start + 4, 4, 2);
    assert_damaged(Index::open(&Trial::of(image).path), "overlap");
}

/// Rows of 18 bytes that take turns at two long stems would each cost `verify` a copy of one.
#[test]
fn names_that_outgrow_their_table_are_refused_before_they_are_copied() {
    const STEM: usize = 60_000;
    let mut image = Image::of(|path| {
        let mut writer = IndexWriter::create(path)?;
        let long = ["a", "b"].map(|letter| letter.repeat(STEM));
        let mut names = long.into_iter().chain((1..200).map(|number| number.to_string()));
        names.try_for_each(|name| writer.add(&name, ""))?;
        writer.commit().map(drop)
    });
    let rows = image.data(image.entries().nth(1).unwrap()).start;
    for row in 2..200 {
        image.set(rows + 18 * row + 8, 4, row % 2 * STEM);
        image.set(rows + 18 * row + 12, 2, STEM);
    }
    assert_damaged(Trial::of(image).verify(), "names take more room");
}

/// The bound that stops a forged order leaves room for the costliest sound ones.
#[test]
fn repeats_finish_on_sound_orders_that_take_many_comparisons() {
    let mut rng = fastrand::Rng::with_seed(1);
    let noise: String = (0..3000).map(|_| rng.choice(["a ", "b ", "山"]).unwrap()).collect();
    for text in ["z".repeat(9000), "z ".repeat(4500), noise] {
        for (points, empty) in [(Points::Char, 0), (Points::Char, 5), (Points::Word, 5)] {
            let trial = Trial::of(Image::of(|path| {
                let mut writer =
                    IndexWriter::create_with(path, &IndexOptions::new().points(points))?;
                // Empty documents can leave a block of text without a sample.
                let texts = std::iter::repeat_n("", empty).chain([&*text]).cycle();
                let mut texts = texts.take(3 * (empty + 1)).zip(0..);
                texts.try_for_each(|(text, name)| writer.add(&name.to_string(), text))?;
                writer.commit().map(drop)
            }));
            let index = Index::open(&trial.path).unwrap();
            let options = RepeatOptions::new().limit(usize::MAX);
            let longest = index.repeats(&options, &Limits::new()).unwrap().next().unwrap().unwrap();
            assert_eq!((&longest.text, longest.count), (&text, 3));
        }
    }
}

/// Each sistring would be compared to the end of the text, in quadratic time.
#[test]
fn repeats_give_up_on_an_order_that_lists_one_sistring_again_and_again() {
    // With positions of 16 bits, a page has 1,357 of them, after as many decision bytes.
    let mut image = Image::of(|path| one_document(path, &"z".repeat(40_000)));
    for page in image.data(image.entries().nth(2).unwrap()).step_by(4096) {
        (0..1357).for_each(|entry| image.set(page + 16 + 1357 + 2 * entry, 2, 31));
    }
    let index = Index::open(&Trial::of(image).path).unwrap();
    assert_damaged(index.repeats(&RepeatOptions::new(), &Limits::new()), "out of order");
}
