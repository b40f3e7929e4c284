//! The learner beside its peers. The argument chooses one part; without it, all run.

mod bigrams;
mod classify;
mod endless;
mod plot;
mod recall;
mod speed;

use patforest_benches::Result;

fn main() -> Result {
    let args = Vec::from_iter(std::env::args().skip(1));
    match Vec::from_iter(args.iter().map(String::as_str))[..] {
        ["recall"] => recall::run(None),
        ["recall", svg] => recall::run(Some(svg.as_ref())),
        ["speed"] => speed::run(),
        ["endless"] => endless::run(),
        ["classify"] => classify::run(),
        // The endless stream goes first, since it reports the memory of the whole process.
        [] => endless::run().and(recall::run(None)).and(speed::run()).and(classify::run()),
        _ => Err("usage: learner [recall [PLOT.svg] | speed | endless | classify]".into()),
    }
}
