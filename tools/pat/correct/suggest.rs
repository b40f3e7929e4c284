//! `pat correct`

use std::path::{Path, PathBuf};

use patforest::ErrorKind;
use patforest::correct::{CorrectOptions, Corrector, Costs, Suggestion};
use patforest::input::Source;

use crate::cli::{Cache, Cell, Decode, Field, Json, Limit, Printer, Result, field};
use crate::index::open_shards;

/// Suggest the nearest words of a lexicon or a learner, or correct running text
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pat correct english.lex recieve wierd --limit 3
  pat correct english.lex --queries words.txt --costs qwerty --max-cost 2 --json
  pat correct english.lex --text draft.txt --context books.pat

A cost table has a rule a line: what was typed, what was meant and the cost, with tabs between.
Either text may be empty or have several characters. A line of insert, delete, substitute or swap
and a cost prices the edits that have no rule, which otherwise cost 1.")]
pub struct Correct {
    /// A lexicon or a learner
    file: PathBuf,
    /// What to correct
    #[arg(value_name = "WORD", required_unless_present_any = ["queries", "text"])]
    words: Vec<String>,
    /// Correct each line of LIST, or of standard input for -
    #[arg(long, value_name = "LIST")]
    queries: Option<PathBuf>,
    /// Print INPUT with its misspelt words corrected, and all else as it was
    #[arg(long, value_name = "INPUT", conflicts_with_all = ["words", "queries"])]
    text: Option<PathBuf>,
    /// With --text, choose among candidates by the neighbours that they have in this text index
    #[arg(long, value_name = "INDEX", requires = "text", conflicts_with_all = ["words", "queries"])]
    context: Option<PathBuf>,
    /// With --context, take this index as one with that; may be repeated
    #[arg(long, value_name = "INDEX", requires = "context")]
    also: Vec<PathBuf>,
    /// Look for each word in any case, and give the suggestions its capitals
    #[arg(short, long)]
    ignore_case: bool,
    /// The costs of edits: unit, qwerty, or a table
    #[arg(long, value_name = "COSTS", default_value = "unit")]
    costs: PathBuf,
    /// Count a swap of neighbours as two edits
    #[arg(long)]
    no_swaps: bool,
    /// Suggest nothing that costs more [default: no limit; with --text, at most two edits]
    #[arg(long, value_name = "COST", allow_negative_numbers = true)]
    max_cost: Option<f64>,
    #[command(flatten)]
    limit: Limit<1>,
    #[command(flatten)]
    decode: Decode,
    #[command(flatten)]
    cache: Cache,
    #[command(flatten)]
    json: Json,
}

impl Correct {
    pub fn run(self) -> Result<()> {
        let corrector = Corrector::open_with(&self.file, &self.cache.options())?;
        let context = self.context.as_ref().map(|path| open_shards(path, &self.also, &self.cache));
        let context = context.transpose()?;
        let mut options = CorrectOptions::new().costs(self.costs()?).limit(self.limit.get());
        options = options.ignore_case(self.ignore_case);
        options = self.max_cost.into_iter().fold(options, CorrectOptions::max_cost);
        options = context.clone().into_iter().fold(options, CorrectOptions::context);
        match &self.text {
            Some(input) => super::text::print(&corrector, self.open(input)?, &options, &self.json)?,
            None => self.suggest(&corrector, &options)?,
        }
        let stats = [corrector.cache_stats(), context.and_then(|index| index.cache_stats())];
        self.cache.report(stats.into_iter().flatten());
        Ok(())
    }

    fn open(&self, path: &Path) -> Result<Source> {
        Ok(Source::open_with(path, &self.decode.options())?)
    }

    fn costs(&self) -> Result<Costs> {
        let costs = match self.costs.to_str() {
            Some("unit") => Costs::unit(),
            Some("qwerty") => Costs::qwerty(),
            Some(name) if name != "-" && !self.costs.exists() => {
                return Err(
                    format!("{name}: no such file; --costs takes unit, qwerty or a table").into()
                );
            }
            _ => Costs::read(self.open(&self.costs)?)?,
        };
        Ok(if self.no_swaps { costs.without_swaps() } else { costs })
    }

    fn suggest(&self, corrector: &Corrector, options: &CorrectOptions) -> Result<()> {
        let mut printer = self.json.printer().with_headings();
        for word in &self.words {
            self.print(&mut printer, word, &corrector.suggest(word, options)?)?;
        }
        if let Some(list) = &self.queries {
            let mut lines = self.open(list)?.queries();
            let name = lines.name().to_owned();
            while let Some(line) = lines.next_line()? {
                match corrector.suggest(line.text, options) {
                    Err(error) if error.kind() == ErrorKind::TooLarge => {
                        return Err(format!("{name}: line {}: {error}", line.number).into());
                    }
                    found => self.print(&mut printer, line.text, &found?)?,
                }
                if !lines.is_ready() {
                    printer.flush()?;
                }
            }
        }
        printer.finish().map(drop)
    }

    /// In JSON a query has one object; otherwise it has a row for each suggestion, or one empty.
    fn print(&self, printer: &mut Printer, query: &str, found: &[Suggestion]) -> Result<()> {
        let mut row = |rest| printer.row(&[field("query", query), field("suggestions", rest)]);
        let mut cells = found.iter().map(|suggestion| Cell::Object(fields(Some(suggestion))));
        match found {
            _ if self.json.json => row(Cell::List(cells.collect())),
            [] => row(Cell::Object(fields(None))),
            _ => cells.try_for_each(row),
        }
    }
}

fn fields(suggestion: Option<&Suggestion>) -> Vec<Field<'_>> {
    vec![
        field("text", suggestion.map_or("", |found| &found.text)),
        field("cost", suggestion.map(|found| found.cost)),
        field("count", suggestion.map(|found| found.count)),
    ]
}
