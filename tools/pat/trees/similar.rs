//! `pat similar`

use std::path::{Path, PathBuf};

use patforest::input::Source;
use patforest::trees::{self, Edit, Match, SimilarOptions, Treebank};

use crate::cli::{Cache, Cell, Decode, Json, Limit, Outcome, Printer, Result, field};

/// Find the trees of a treebank that are nearest to a given one
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat similar wsj.trees '(S (NP (NNS owls)) (VP (VBP hunt)))' --max-cost 4
  pat similar ewt.trees --queries sentences.conllu --nearest 3 --json

Without --max-cost or --nearest, the one nearest tree is found. Edits turn the query into the stored
tree: +PATH adds a leaf, -PATH removes one, and PATH→LABEL relabels one.")]
pub struct Similar {
    /// The treebank to search
    treebank: PathBuf,
    /// A tree in brackets or in CoNLL-U, or - for standard input
    #[arg(required_unless_present = "queries", conflicts_with = "queries")]
    tree: Option<String>,
    /// Search for each tree of FILE, or of standard input for -
    #[arg(long, value_name = "FILE")]
    queries: Option<PathBuf>,
    /// Find all trees within this cost
    #[arg(long, value_name = "COST", allow_negative_numbers = true)]
    max_cost: Option<f64>,
    /// Find the K nearest trees; 0 for all
    #[arg(long, value_name = "K")]
    nearest: Option<usize>,
    /// The cost of a leaf that is in the same place with another label
    #[arg(long, value_name = "COST", default_value_t = 1.0, allow_negative_numbers = true)]
    label_cost: f64,
    /// The cost of a leaf that only one of the trees has
    #[arg(long, value_name = "COST", default_value_t = 2.0, allow_negative_numbers = true)]
    structure_cost: f64,
    #[command(flatten)]
    limit: Limit<0>,
    #[command(flatten)]
    decode: Decode,
    #[command(flatten)]
    cache: Cache,
    #[command(flatten)]
    json: Json,
}

impl Similar {
    pub fn run(self) -> Result<Outcome> {
        let treebank = Treebank::open_with(&self.treebank, &self.cache.options())?;
        let (name, text) = self.queries()?;
        let (options, mut printer) = (self.options(), self.json.printer().with_headings());
        let mut number = 0;
        for query in trees::parse(&text, treebank.leaf()) {
            let query = query.map_err(|error| format!("{name}: {error}"))?;
            number += 1;
            for found in treebank.similar(&query, &options)? {
                print(&mut printer, number, &found?)?;
            }
        }
        if number == 0 && self.tree.is_some() {
            return Err("the query has no tree; write one as in '(S (N owl))'".into());
        }
        let rows = printer.finish()?;
        self.cache.report(treebank.cache_stats());
        Ok(Outcome::found(rows > 0))
    }

    /// What messages call the queries, and their text.
    fn queries(&self) -> Result<(String, String)> {
        let piped = self.tree.as_deref().filter(|&tree| tree == "-").map(Path::new);
        let Some(path) = self.queries.as_deref().or(piped) else {
            return Ok(("the query".into(), self.tree.clone().unwrap_or_default()));
        };
        let mut source = Source::open_with(path, &self.decode.options())?;
        Ok((super::shown_name(&source), source.read_all()?))
    }

    fn options(&self) -> SimilarOptions {
        let nearest = match (self.nearest, self.max_cost, self.limit.get()) {
            (None, None, usize::MAX) => 1,
            (None | Some(0), _, limit) => limit,
            (Some(nearest), _, limit) => nearest.min(limit),
        };
        let options = SimilarOptions::new().nearest(nearest).label_cost(self.label_cost);
        self.max_cost
            .into_iter()
            .fold(options.structure_cost(self.structure_cost), SimilarOptions::max_cost)
    }
}

fn print(printer: &mut Printer, query: u64, found: &Match) -> Result<()> {
    let edits: Vec<_> = found.edits.iter().map(Edit::to_string).collect();
    let edits = edits.join(" ");
    let on_one_line: Vec<_> = found.tree.split_ascii_whitespace().collect();
    printer.row(&[
        field("query", query),
        field("id", Cell::Name(&found.id)),
        field("cost", found.cost),
        field("tree", &found.tree).except_terminal(),
        field("edits", Cell::List(found.edits.iter().map(edit_object).collect())).json_only(),
        field("edits", edits).except_json(),
        field("tree", on_one_line.join(" ")).terminal_only(),
    ])
}

fn edit_object(edit: &Edit) -> Cell<'_> {
    Cell::Object(vec![
        field("op", edit.op.to_string()),
        field("path", Cell::List(edit.path.iter().map(Cell::from).collect())),
        field("from", edit.from.as_ref()),
        field("to", edit.to.as_ref()),
    ])
}
