//! The example backend under load, on the English set, with and without documents being added.
//!
//! It starts its own server on 127.0.0.1 and sends a fixed number of requests. Every count is
//! checked against a scan, and an error or a wrong count fails the run.

mod client;

use std::io::{BufRead, BufReader};
use std::net::SocketAddr;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::SeqCst};
use std::thread;
use std::time::{Duration, Instant};

use client::{Client, Result};
use patforest::index::IndexWriter;
use patforest_benches::{Corpus, scratch, timed};

const CLIENTS: usize = 8;
const REQUESTS: usize = 10_000;
const MOST_ADDS: u64 = 5_000;
const MOST_TIME: Duration = Duration::from_secs(30);
/// Each added document has this three times, and no other text has it.
const MARKER: &str = "«0»";

/// The adds that have been sent, and those that have been answered.
#[derive(Default)]
struct Adds {
    sent: AtomicU64,
    done: AtomicU64,
}

struct Load {
    address: SocketAddr,
    /// Queries with their counts, which no added document changes.
    queries: Vec<(String, u64)>,
    adds: Adds,
}

struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

fn main() -> patforest_benches::Result {
    let corpus = Corpus::named("english")?;
    let folder = tempfile::tempdir_in(scratch("")?)?;
    let path = folder.path().join("backend.pat");
    let mut writer = IndexWriter::create(&path)?;
    writer.add("english", &corpus.text)?;
    writer.commit()?;
    drop(writer);
    let (_server, address) = start(&path)?;
    let load = Load { address, queries: queries(&corpus), adds: Adds::default() };

    println!("| Load | Searches | A second | Median | p99 | Cut short | Adds a second |");
    println!("|---|---|---|---|---|---|---|");
    for (name, adding) in [("Searches alone", false), ("With adds", true)] {
        let row = load.run(adding).map_err(|error| error.to_string())?;
        println!("| {name} | {row} |");
    }
    println!("\n{CLIENTS} connections; no errors and no wrong counts.");
    Ok(())
}

fn start(index: &Path) -> patforest_benches::Result<(Server, SocketAddr)> {
    let program = std::env::current_exe()?.with_file_name("examples").join("backend");
    let mut command = Command::new(program);
    command.arg(index).arg("127.0.0.1:0").env("TMPDIR", index.with_file_name(""));
    let spawned = command.stdout(Stdio::piped()).spawn();
    let mut server =
        Server(spawned.map_err(|_| "build it first: cargo build --release --example backend")?);
    let mut line = String::new();
    BufReader::new(server.0.stdout.as_mut().ok_or("no output")?).read_line(&mut line)?;
    let address = line.trim().rsplit_once("//").ok_or("the server did not start")?.1.parse()?;
    Ok((server, address))
}

/// What is typed on the way to some phrases of the text, from the first letter on. A tenth of the
/// phrases have a slip at the end.
fn queries(corpus: &Corpus) -> Vec<(String, u64)> {
    let text = corpus.text.to_ascii_lowercase();
    let is_prose = |phrase: &String| {
        phrase
            .split(' ')
            .all(|word| !word.is_empty() && word.bytes().all(|b| b.is_ascii_lowercase()))
    };
    let mut queries = Vec::new();
    for phrase in corpus.patterns(5_000, 8..=20, false).into_iter().filter(is_prose).take(60) {
        let mut counts = vec![0; phrase.len()];
        for (at, _) in text.match_indices(char::from(phrase.as_bytes()[0])) {
            let shared = text[at..].bytes().zip(phrase.bytes()).take_while(|(a, b)| a == b).count();
            counts[..shared].iter_mut().for_each(|count| *count += 1);
        }
        queries.extend((1..).zip(counts).map(|(typed, count)| (phrase[..typed].to_owned(), count)));
    }
    queries
}

impl Load {
    /// Gives the figures of one run, as cells of the table.
    fn run(&self, adding: bool) -> Result<String> {
        let over = &AtomicBool::new(!adding);
        let (answers, seconds) = thread::scope(|scope| {
            let adder = scope.spawn(|| self.add_until(over));
            let (answers, seconds) = timed(|| {
                let clients: Vec<_> = (0..CLIENTS as u64)
                    .map(|seed| scope.spawn(move || self.search(seed)))
                    .collect();
                clients.into_iter().map(|client| client.join().unwrap()).collect::<Result<Vec<_>>>()
            });
            over.store(true, SeqCst);
            adder.join().unwrap().and(answers).map(|answers| (answers.concat(), seconds))
        })?;
        let mut times: Vec<f64> = answers.iter().map(|&(seconds, _)| seconds * 1e3).collect();
        times.sort_by(f64::total_cmp);
        let (searches, partial) = (times.len(), answers.iter().filter(|answer| answer.1).count());
        Ok(format!(
            "{searches} | {:.0} | {:.1} ms | {:.1} ms | {:.1}% | {:.0}",
            searches as f64 / seconds,
            times[searches / 2],
            times[searches * 99 / 100],
            100.0 * partial as f64 / searches as f64,
            self.adds.done.load(SeqCst) as f64 / seconds,
        ))
    }

    fn add_until(&self, over: &AtomicBool) -> Result {
        let mut client = Client::connect(self.address)?;
        for number in (0..MOST_ADDS).take_while(|_| !over.load(SeqCst)) {
            let digits: Vec<_> =
                (0..100).map(|n| (number * 7919 + n * 104_729).to_string()).collect();
            self.adds.sent.fetch_add(1, SeqCst);
            client.add(&number.to_string(), &format!("{}{MARKER}", digits.join("-")).repeat(3))?;
            self.adds.done.fetch_add(1, SeqCst);
        }
        Ok(())
    }

    /// The seconds that each search took, and whether its lists were cut short.
    fn search(&self, seed: u64) -> Result<Vec<(f64, bool)>> {
        let (mut client, mut rng) =
            (Client::connect(self.address)?, fastrand::Rng::with_seed(seed));
        let start = Instant::now();
        let turns = (0..REQUESTS / CLIENTS).take_while(|_| start.elapsed() < MOST_TIME);
        turns
            .map(|turn| {
                let (query, count) = &self.queries[rng.usize(..self.queries.len())];
                let (query, is_marker) =
                    if turn % 10 == 0 { (MARKER, true) } else { (&**query, false) };
                let done_before = self.adds.done.load(SeqCst);
                let (answer, seconds) = timed(|| client.search(query));
                let answer = answer?;
                let added = answer["documents"].as_u64().ok_or("no documents")? - 1;
                let is_current = (done_before..=self.adds.sent.load(SeqCst)).contains(&added);
                match is_current && answer["count"] == if is_marker { 3 * added } else { *count } {
                    true => Ok((seconds, answer["partial"] == true)),
                    false => Err(format!("a wrong answer to {query:?}: {answer}").into()),
                }
            })
            .collect()
    }
}
