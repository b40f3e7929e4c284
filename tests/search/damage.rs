//! A damaged index gives an error or the right answer.

use patforest::index::Index;
use patforest::search::Limits;

use crate::corpus::Corpus;
use crate::limits::every_search;
use crate::support::damage::gives_an_error_or_the_right_answer;

#[test]
fn flipped_bits_give_no_wrong_answer() {
    let corpus = Corpus::random(6, 2000);
    gives_an_error_or_the_right_answer(&corpus.path, 150, false, || {
        let results = every_search(&Index::open(&corpus.path)?, &Limits::new());
        results.into_iter().collect::<Result<Vec<_>, _>>()
    });
}
