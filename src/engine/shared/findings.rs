//! Where the engine reports repetitions, in no particular order.
//!
//! It reports a period at the one letter where a stretch reaches that period's span.

use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::rule::Match;

pub struct Findings<'a> {
    /// Repetitions that end after this many stored letters are not wanted.
    pub(in crate::engine) horizon: usize,
    /// The shortest period of those that end at the horizon, or `usize::MAX`.
    first_period: usize,
    runs: Option<&'a mut Vec<Match>>,
    /// The position of the first stored letter.
    offset: u64,
    outcome: Result<(), OutOfMemory>,
}

impl<'a> Findings<'a> {
    /// `every_run` if there is a list for them, and otherwise `first_only`.
    #[inline]
    pub(in crate::engine) fn new(runs: Option<&'a mut Vec<Match>>, offset: u64) -> Self {
        Self { horizon: 0, first_period: usize::MAX, runs, offset, outcome: Ok(()) }
    }

    /// Keeps the repetition that ends first and, among those, has the shortest period.
    #[inline]
    pub fn first_only() -> Self {
        Self::new(None, 0)
    }

    /// Appends to `runs` each repetition whose period is its smallest: each run, as it begins to count.
    #[inline]
    pub fn every_run(runs: &'a mut Vec<Match>, offset: u64) -> Self {
        Self::new(Some(runs), offset)
    }

    /// The end and the period that `first_only` kept.
    #[inline]
    pub fn first(&self) -> Option<(usize, usize)> {
        (self.first_period != usize::MAX).then_some((self.horizon, self.first_period))
    }

    /// Whether `every_run` had the memory for all of them.
    #[inline]
    pub fn outcome(&self) -> Result<(), OutOfMemory> {
        self.outcome
    }

    /// Whether a period counts only if it is the repetition's smallest.
    #[inline(always)]
    pub(in crate::engine) fn wants_runs(&self) -> bool {
        self.runs.is_some()
    }

    /// How many runs it holds.
    #[inline(always)]
    pub(in crate::engine) fn count(&self) -> usize {
        self.runs.as_ref().map_or(0, |runs| runs.len())
    }

    /// Takes back all but the first `count` runs. A first repetition stays, since finding it again does no harm.
    #[inline]
    pub(in crate::engine) fn retract(&mut self, count: usize) {
        if let Some(runs) = &mut self.runs {
            runs.truncate(count);
        }
    }

    /// Takes the runs from index `first` on that end after the length `after`, and reports them again every
    /// `root` letters up to the horizon. Says whether there are any.
    #[inline(never)]
    pub(in crate::engine) fn repeat(&mut self, first: usize, after: usize, root: usize) -> bool {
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
    #[inline(always)]
    pub(in crate::engine) fn up_to(&mut self, limit: usize, work: impl FnOnce(&mut Self)) {
        let outer = (self.horizon, self.first_period);
        if limit < self.horizon {
            self.horizon = limit;
            self.first_period = usize::MAX;
        }
        work(self);
        if self.first_period == usize::MAX {
            (self.horizon, self.first_period) = outer;
        }
    }

    #[inline(always)]
    pub(in crate::engine) fn report(&mut self, end: usize, period: usize, span: usize) {
        match &mut self.runs {
            Some(runs) => match memory::reserve(runs, runs.len() + 1) {
                Ok(()) => runs.push(Match::ending_at(self.offset + end as u64, period, span)),
                failure => self.outcome = failure,
            },
            None => (self.horizon, self.first_period) = (self.horizon, self.first_period).min((end, period)),
        }
    }

    /// `report` for rising `ends`.
    #[inline(never)]
    pub(in crate::engine) fn report_all(&mut self, ends: &[usize], period: usize, span: usize) {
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
