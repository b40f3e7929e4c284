//! Progress bars with rate and time left, drawn only when standard error is a terminal.
//!
//! A bar appears once its work has lasted long enough to need one, and leaves nothing behind.

use std::io::{self, IsTerminal};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{
    HumanCount, HumanDuration, MultiProgress, ProgressBar, ProgressDrawTarget, ProgressFinish,
    ProgressState, ProgressStyle,
};
use patforest::Progress;

const QUIET_START: Duration = Duration::from_millis(300);

static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// Whether bars are drawn at all.
pub fn is_shown() -> bool {
    io::stderr().is_terminal()
}

/// Runs `print` with the bars out of its way.
pub fn suspend<T>(print: impl FnOnce() -> T) -> T {
    BARS.suspend(print)
}

/// Takes the bars off the screen for good.
pub fn clear() {
    // A terminal that has hung up has no bars to clear.
    let _ = BARS.clear();
    BARS.set_draw_target(ProgressDrawTarget::hidden());
}

/// One line of progress. Clones share it, and it goes when its stage is done or the last is dropped.
#[derive(Clone)]
pub struct Bar {
    counts_bytes: bool,
    state: Arc<Mutex<State>>,
}

struct State {
    created: Instant,
    stage: &'static str,
    drawn: Option<ProgressBar>,
}

impl Bar {
    /// A bar whose numbers are bytes.
    pub fn bytes() -> Self {
        let state = State { created: Instant::now(), stage: "", drawn: None };
        Self { counts_bytes: true, state: Arc::new(Mutex::new(state)) }
    }

    /// A bar whose numbers count anything else.
    pub fn items() -> Self {
        Self { counts_bytes: false, ..Self::bytes() }
    }

    /// The callback for an `on_progress` option.
    pub fn callback(&self) -> impl Fn(Progress) + Send + Sync + use<> {
        let bar = self.clone();
        move |progress| bar.set(progress.stage, progress.done, progress.total)
    }

    /// Shows that `done` of `total` is done. A total of 0 is unknown.
    pub fn set(&self, stage: &'static str, done: u64, total: u64) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let is_done = total != 0 && done >= total;
        if is_done || std::mem::replace(&mut state.stage, stage) != stage {
            state.drawn = None;
        }
        if is_done || BARS.is_hidden() {
            return;
        }
        let delay = QUIET_START.saturating_sub(state.created.elapsed());
        let bar = state.drawn.get_or_insert_with(|| self.draw(stage, done, total, delay));
        bar.set_length(total);
        bar.set_position(done);
    }

    fn draw(&self, stage: &'static str, done: u64, total: u64, delay: Duration) -> ProgressBar {
        let template = match (total, self.counts_bytes) {
            (0, true) => "{msg:12} {bytes}  {bytes_per_sec}  {elapsed}",
            (0, false) => "{msg:12} {human_pos}  {rate}  {elapsed}",
            (_, true) => "{msg:12} [{wide_bar}] {bytes}/{total_bytes}  {bytes_per_sec}  {left}",
            (_, false) => "{msg:12} [{wide_bar}] {percent}%  {rate}  {left}",
        };
        let rate = |state: &ProgressState, out: &mut dyn std::fmt::Write| {
            let _ = write!(out, "{}/s", HumanCount(state.per_sec() as u64));
        };
        // Before the first step is done there is nothing to judge by.
        let left = move |state: &ProgressState, out: &mut dyn std::fmt::Write| {
            let _ = match state.pos() == done {
                true => write!(out, "{:#} so far", HumanDuration(state.elapsed())),
                false => write!(out, "{:#} left", HumanDuration(state.eta())),
            };
        };
        let style = ProgressStyle::with_template(template).expect("the templates are well formed");
        let bar = ProgressBar::with_draw_target(Some(total), ProgressDrawTarget::hidden())
            .with_style(style.with_key("rate", rate).with_key("left", left).progress_chars("=> "))
            .with_message(stage)
            .with_finish(ProgressFinish::AndClear);
        // What was done before the bar appeared must not count as done in no time.
        bar.set_position(done);
        bar.reset_eta();
        // On a timer, since the work may not report again for a long while.
        let pending = bar.downgrade();
        thread::spawn(move || {
            thread::sleep(delay);
            if let Some(bar) = pending.upgrade() {
                BARS.add(bar).enable_steady_tick(Duration::from_millis(200));
            }
        });
        bar
    }
}
