//! Where the engine reports repetitions, in no particular order.
//!
//! It reports a period at the one letter where a stretch reaches that period's span.

use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::rule::Match;

pub struct Findings<'a> {
    /// Repetitions that end after this many stored letters are not wanted.
    pub horizon: usize,
    /// The shortest period of those that end at the horizon.
    first_period: Option<usize>,
    runs: Option<&'a mut Vec<Match>>,
    /// The position of the first stored letter.
    offset: u64,
    outcome: Result<(), OutOfMemory>,
}

impl<'a> Findings<'a> {
    /// With a list, it appends each run as it begins to count. Without one, it keeps the repetition that ends first
    /// and, among those, has the shortest period.
    #[inline]
    pub fn new(runs: Option<&'a mut Vec<Match>>, offset: u64, horizon: usize) -> Self {
        Self { horizon, first_period: None, runs, offset, outcome: Ok(()) }
    }

    /// The end and the period of the first repetition.
    pub fn first(&self) -> Option<(usize, usize)> {
        Some((self.horizon, self.first_period?))
    }

    /// Whether there was memory for all the runs.
    pub fn outcome(&self) -> Result<(), OutOfMemory> {
        self.outcome
    }

    /// Whether a period counts only if it is the repetition's smallest.
    pub fn wants_runs(&self) -> bool {
        self.runs.is_some()
    }

    /// How many runs it holds.
    pub fn count(&self) -> usize {
        self.runs.as_ref().map_or(0, |runs| runs.len())
    }

    /// Takes back all but the first `count` runs. A first repetition stays, since finding it again does no harm.
    pub fn retract(&mut self, count: usize) {
        if let Some(runs) = &mut self.runs {
            runs.truncate(count);
        }
    }

    /// Takes the runs from index `first` on that end after the length `after`, and reports them again every
    /// `root` letters up to the horizon. Says whether there are any.
    pub fn repeat(&mut self, first: usize, after: usize, root: usize) -> bool {
        let mut index = first;
        let mut has_any = false;
        while let Some(&run) = self.runs.as_ref().and_then(|runs| runs.get(index)) {
            let end = (run.end() - self.offset) as usize;
            index += 1;
            has_any |= end > after;
            if end > after && end + root <= self.horizon {
                self.report(end + root, run.period as usize, run.length as usize);
            }
        }
        has_any
    }

    /// Runs `work` with the horizon no further than `limit`.
    pub fn up_to(&mut self, limit: usize, work: impl FnOnce(&mut Self)) {
        let outer = (self.horizon, self.first_period);
        if limit < self.horizon {
            self.horizon = limit;
            self.first_period = None;
        }
        work(self);
        if self.first_period.is_none() {
            (self.horizon, self.first_period) = outer;
        }
    }

    pub fn report(&mut self, end: usize, period: usize, span: usize) {
        match &mut self.runs {
            Some(runs) => match memory::reserve(runs, runs.len() + 1) {
                Ok(()) => runs.push(Match::ending_at(self.offset + end as u64, period, span)),
                failure => self.outcome = failure,
            },
            None if (end, period) > (self.horizon, self.first_period.unwrap_or(period)) => {}
            None => (self.horizon, self.first_period) = (end, Some(period)),
        }
    }

    /// `report` for rising `ends`.
    pub fn report_all(&mut self, ends: &[usize], period: usize, span: usize) {
        let offset = self.offset;
        let Some(runs) = &mut self.runs else {
            return ends.first().into_iter().for_each(|&end| self.report(end, period, span));
        };
        match memory::reserve(runs, runs.len() + ends.len()) {
            Ok(()) => {
                runs.extend(ends.iter().map(|&end| Match::ending_at(offset + end as u64, period, span)))
            }
            failure => self.outcome = failure,
        }
    }
}
