//! Finds the runs in letters, wherever those came from.

mod folds;
mod rule;

use sq::{Detector, Error, Letter, Lister, Match};

pub use folds::{Block, Folds};
pub use rule::{Exponent, Rule};

/// Lists every run that a rule admits, or detects the first repetition.
pub struct Finder<'a> {
    rule: &'a Rule,
    reach: u64,
    engine: Engine,
}

#[allow(clippy::large_enum_variant, reason = "there is one for the whole process")]
enum Engine {
    All(Lister),
    /// With the repetition that the latest push completed.
    First(Detector, Option<Match>),
}

/// `Lister` and `Detector` have these methods in common, but no trait.
macro_rules! on_engine {
    ($engine:expr, |$each:ident| $body:expr) => {
        match $engine {
            Engine::All($each) => $body,
            Engine::First($each, _) => $body,
        }
    };
}

impl<'a> Finder<'a> {
    pub fn new(rule: &'a Rule, first_only: bool) -> Result<Self, Error> {
        let mut engine =
            if first_only { Engine::First(Detector::new(), None) } else { Engine::All(Lister::new()) };
        let Exponent { numerator, denominator, strict } = rule.least_exponent();
        on_engine!(&mut engine, |engine| {
            engine.set_exponent(numerator, denominator, strict)?;
            engine.set_periods(rule.min_period, rule.max_period)?;
            engine.set_min_length(rule.least_length())?;
            engine.set_history(0)?;
        });
        Ok(Self { rule, reach: rule.greatest_span(), engine })
    }

    /// Starts a new text.
    pub fn reset(&mut self) {
        on_engine!(&mut self.engine, |engine| engine.reset());
    }

    pub fn push<L: Letter>(&mut self, letters: &[L]) -> Result<(), Error> {
        match &mut self.engine {
            Engine::All(lister) => _ = lister.extend(letters)?,
            Engine::First(detector, fresh) => {
                let earlier = detector.first();
                detector.extend(letters)?;
                *fresh = detector.first().filter(|_| earlier.is_none());
            }
        }
        Ok(())
    }

    /// What the latest push found, by rising end.
    pub fn closed(&self) -> impl Iterator<Item = &Match> {
        let runs = match &self.engine {
            Engine::All(lister) => lister.closed_runs(),
            Engine::First(_, fresh) => fresh.as_slice(),
        };
        runs.iter().filter(|run| self.rule.admits(run))
    }

    /// The runs that reach the end of the text.
    pub fn open(&self) -> impl Iterator<Item = &Match> {
        self.growing().iter().filter(|run| self.rule.admits(run))
    }

    /// Whether more letters can change nothing.
    pub fn is_done(&self) -> bool {
        matches!(&self.engine, Engine::First(detector, _) if detector.first().is_some())
    }

    pub fn len(&self) -> u64 {
        on_engine!(&self.engine, |engine| engine.len())
    }

    /// No letter before this is compared again, or is the start of a run that is not yet open.
    pub fn horizon(&self) -> u64 {
        self.len().saturating_sub(self.reach)
    }

    /// Where the runs start that may close later and have begun to show.
    pub fn open_starts(&self) -> impl Iterator<Item = u64> {
        self.growing().iter().map(|run| run.start)
    }

    /// Every run that starts before this has closed.
    pub fn settled(&self) -> u64 {
        self.open_starts().fold(self.horizon(), u64::min)
    }

    /// Shows `take` the first copy in a closed or open run, or its first `most` letters.
    pub fn motif(&self, run: &Match, most: u64, mut take: impl FnMut(&[u64])) -> Result<(), Error> {
        // The last whole copy has the same letters, and is still stored however long the run is.
        let start = run.end() - run.length % run.period - run.period;
        let end = start + run.period.min(most);
        let mut block = [0; 32];
        for from in (start..end).step_by(block.len()) {
            let count = (end - from).min(block.len() as u64) as usize;
            on_engine!(&self.engine, |engine| engine.letters(from, &mut block[..count]))?;
            take(&block[..count]);
        }
        Ok(())
    }

    fn growing(&self) -> &[Match] {
        match &self.engine {
            Engine::All(lister) => lister.open_runs(),
            Engine::First(..) => &[],
        }
    }
}
