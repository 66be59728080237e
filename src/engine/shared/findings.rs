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
    /// How many of `runs` have been heard.
    heard: usize,
    outcome: Result<(), OutOfMemory>,
}

impl<'a> Findings<'a> {
    /// Keeps the repetition that ends first and, among those, has the shortest period.
    #[inline]
    pub fn first_only() -> Self {
        Self { horizon: 0, first_period: usize::MAX, runs: None, offset: 0, heard: 0, outcome: Ok(()) }
    }

    /// Appends to `runs` each repetition whose period is its smallest: each run, as it begins to count.
    #[inline]
    pub fn every_run(runs: &'a mut Vec<Match>, offset: u64) -> Self {
        Self { heard: runs.len(), runs: Some(runs), offset, ..Self::first_only() }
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

    /// The period and the end of each run that was reported since the last call.
    #[inline]
    pub(in crate::engine) fn unheard(&mut self) -> impl DoubleEndedIterator<Item = (usize, usize)> {
        let (runs, offset) = (self.runs.as_deref().map_or(&[][..], Vec::as_slice), self.offset);
        let unheard = &runs[std::mem::replace(&mut self.heard, runs.len())..];
        unheard.iter().map(move |run| (run.period as usize, (run.end() - offset) as usize))
    }

    /// Runs `work` with the horizon no further than `limit`.
    #[inline(always)]
    pub(in crate::engine) fn up_to(&mut self, limit: usize, work: impl FnOnce(&mut Self)) {
        let outer = (self.horizon, self.first_period);
        if limit < self.horizon {
            (self.horizon, self.first_period) = (limit, usize::MAX);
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
        let (Some(runs), offset) = (&mut self.runs, self.offset) else {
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
