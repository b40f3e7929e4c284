//! Cost tables as text, and learning them.

use patforest::ErrorKind;
use patforest::correct::{CorrectOptions, Costs, CostsLearner};

use crate::{corrector_of, suggested};

fn awkward() -> Costs {
    let texts = ["#", " ", "\t", "\"", "\\", "\\u{41}", ",", ";", "swap", "\n", "山", "7", "a b"];
    texts.into_iter().fold(Costs::qwerty().with_frequency(0.6).unwrap(), |costs, text| {
        costs.with_rule(text, "", 0.125).unwrap().with_rule("", text, 2.5).unwrap()
    })
}

#[test]
fn a_table_reads_back_the_same() {
    assert_eq!(awkward().to_string().parse::<Costs>().unwrap(), awkward());
}

#[cfg(feature = "input")]
#[test]
fn a_saved_table_reads_back_the_same() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("costs");
    awkward().save(&path, false).unwrap();
    assert_eq!(Costs::read(patforest::input::Source::open(&path).unwrap()).unwrap(), awkward());
}

#[test]
fn saving_replaces_only_a_table_and_only_when_told() {
    let folder = tempfile::tempdir().unwrap();
    let (table, notes) = (folder.path().join("costs"), folder.path().join("notes"));
    Costs::unit().save(&table, false).unwrap();
    assert_eq!(Costs::qwerty().save(&table, false).unwrap_err().kind(), ErrorKind::Exists);
    Costs::qwerty().save(&table, true).unwrap();
    assert_eq!(std::fs::read_to_string(&table).unwrap(), Costs::qwerty().to_string());
    std::fs::write(&notes, "mine").unwrap();
    assert_eq!(Costs::unit().save(&notes, true).unwrap_err().kind(), ErrorKind::Exists);
    assert_eq!(std::fs::read_to_string(&notes).unwrap(), "mine");
}

#[test]
fn a_bad_row_is_refused_with_its_line() {
    let rows =
        ["a\tb\t-1", "a\tb\tdear", "a\tb\tNaN", "a\tb\tinf", "a\t1", "a\ta\t1", "swap\t-2", "1"];
    for row in rows {
        let error = format!("# costs\n0\to\t0.5\n{row}\n").parse::<Costs>().unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::Invalid, Some(3)), "{row}");
    }
}

#[test]
fn learnt_costs_prefer_the_slips_that_were_seen() {
    let mut learner = CostsLearner::new();
    for right in ["mouse", "comb", "time", "summer", "home", "game"] {
        learner.add(&right.replacen('m', "rn", 1), right, 1).unwrap();
    }
    let learnt = CorrectOptions::new().costs(learner.finish().unwrap());
    let corrector = corrector_of(&[("clam", 5), ("clan", 10)]);
    assert_eq!(suggested(&corrector, "clarn", &CorrectOptions::new()), "clan 1");
    assert!(suggested(&corrector, "clarn", &learnt).starts_with("clam "));
}

#[test]
fn frequency_can_outweigh_a_small_difference_in_cost() {
    let corrector = corrector_of(&[("cat", 1), ("cut", 10_000)]);
    let weighed =
        |weight| CorrectOptions::new().costs(Costs::qwerty().with_frequency(weight).unwrap());
    assert_eq!(suggested(&corrector, "cst", &weighed(0.05)), "cat 0.5");
    assert_eq!(suggested(&corrector, "cst", &weighed(0.1)), "cut 1");
}

#[test]
fn there_is_nothing_to_learn_from_equal_pairs() {
    let mut learner = CostsLearner::new();
    learner.add("owl", "owl", 1).unwrap();
    learner.add("wol", "owl", 0).unwrap();
    assert_eq!(learner.finish().unwrap_err().kind(), ErrorKind::Invalid);
}
