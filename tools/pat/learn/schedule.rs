//! When `pat learn` commits. It does so only between lines, and only if it has learnt something.

use std::str::FromStr;
use std::time::{Duration, Instant};

use patforest::learn::LearnerWriter;

use crate::cli::Result;

/// By default a pipe is committed this soon after it starts, so that readers have a file.
const FIRST_COMMIT: Duration = Duration::from_secs(1);
/// From then on it is committed this often, at the most.
const PERIOD: Duration = Duration::from_secs(5);
/// A commit writes the whole file, so a large one waits for this many times the last commit's time.
const REST: u32 = 30;

/// The value of `--commit-every`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Every {
    Keys(u64),
    Time(Duration),
}

impl FromStr for Every {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let time = |(unit, seconds): (&str, f64)| {
            let number: f64 = text.strip_suffix(unit)?.parse().ok()?;
            Duration::try_from_secs_f64(number * seconds).ok().filter(|time| !time.is_zero())
        };
        let units = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0)];
        (text.parse().ok().filter(|&keys| keys > 0).map(Self::Keys))
            .or_else(|| units.into_iter().find_map(time).map(Self::Time))
            .ok_or("give a number of keys, or a time such as 500ms, 30s, 5m or 1h, above 0")
    }
}

pub struct Schedule {
    every: Option<Every>,
    is_stream: bool,
    /// The keys seen by the last commit.
    committed: u64,
    /// When the default schedule may commit again.
    rested: Instant,
}

impl Schedule {
    pub fn new(every: Option<Every>, is_stream: bool, committed: u64) -> Self {
        Self { every, is_stream, committed, rested: Instant::now() }
    }

    /// How often to call [`Self::on_tick`].
    pub fn tick(&self) -> Option<Duration> {
        match self.every {
            Some(Every::Time(time)) => Some(time),
            Some(Every::Keys(_)) => None,
            None => self.is_stream.then_some(FIRST_COMMIT),
        }
    }

    pub fn committed(&self) -> u64 {
        self.committed
    }

    pub fn is_behind(&self, writer: &LearnerWriter) -> bool {
        self.waiting(writer) > 0
    }

    /// Learns `lines`, and commits after each one that completes the number of keys asked for.
    pub fn learn(&mut self, mut lines: &str, writer: &mut LearnerWriter) -> Result<()> {
        let Some(Every::Keys(keys)) = self.every else { return Ok(writer.add_text(lines)?) };
        while !lines.is_empty() {
            // A key starts at a byte of its own, so no commit falls due within so many bytes.
            let safe = (keys - self.waiting(writer) - 1).min(lines.len() as u64) as usize;
            let line_end = lines.as_bytes()[safe..].iter().position(|&byte| byte == b'\n');
            let (now, later) = lines.split_at(line_end.map_or(lines.len(), |at| safe + at + 1));
            writer.add_text(now)?;
            lines = later;
            if self.waiting(writer) >= keys {
                self.commit(writer)?;
            }
        }
        Ok(())
    }

    fn waiting(&self, writer: &LearnerWriter) -> u64 {
        writer.stats().seen - self.committed
    }

    pub fn on_tick(&mut self, writer: &mut LearnerWriter) -> Result<()> {
        let is_due = self.every.is_some() || Instant::now() >= self.rested;
        if is_due && self.is_behind(writer) { self.commit(writer) } else { Ok(()) }
    }

    pub fn commit(&mut self, writer: &mut LearnerWriter) -> Result<()> {
        let start = Instant::now();
        writer.commit()?;
        self.committed = writer.stats().seen;
        self.rested = Instant::now() + PERIOD.max(REST * start.elapsed());
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bare_number_is_keys_and_a_unit_makes_it_time() {
        assert_eq!("500".parse(), Ok(Every::Keys(500)));
        assert_eq!("500ms".parse(), Ok(Every::Time(Duration::from_millis(500))));
        assert_eq!("1.5m".parse(), Ok(Every::Time(Duration::from_secs(90))));
        for text in ["", "0", "0s", "-1s", "1.5", "nans", "1e99h", "2d"] {
            assert!(text.parse::<Every>().is_err(), "{text}");
        }
    }
}
