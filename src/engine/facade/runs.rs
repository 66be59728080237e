//! A lister's pushes. Each gives the runs that begin to count at its letters, in no order.
//!
//! A lister has lists to allocate too, so it calls `reserve` itself before any whose name does not start with
//! `try`. Those can neither fail nor panic. If one gives nothing, it has changed nothing.
//!
//! In a mask of periods up to 64, bit `64 - p` stands for the period `p`.

use std::ops::RangeInclusive;

use super::Engine;
use crate::base::error::OutOfMemory;
use crate::base::rule::Match;
use crate::base::simd::{Lane, Ring, Simd};

impl Engine {
    /// The usual push where runs are rare. It gives the fresh counters, for `new_runs`.
    #[inline(always)]
    pub fn try_list<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Option<u64> {
        let length = self.text().stored();
        let (ring, window) = self.inner.try_store::<T>(letter)?;
        let reached = ring.step(simd, window, length, T::wrap(letter));
        Some(if reached == 0 { 0 } else { ring.go_on(simd, reached, length.wrapping_add(1)) })
    }

    /// The usual push where runs are frequent, with no branch on the letters. It gives two masks: the periods that
    /// the letter continues, and those that reach their span with it. Among the latter, a period that is not its
    /// repetition's smallest has that one among the open runs or in the same mask.
    #[inline(always)]
    pub fn try_list_often<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Option<(u64, u64)> {
        let length = self.text().stored();
        if !Ring::is_past_margin(length) || !self.inner.scanner().periods().short().starts_at_one() {
            return None;
        }
        let (ring, window) = self.inner.try_store::<T>(letter)?;
        Some(ring.step_often(simd, window, length, T::wrap(letter)))
    }

    /// The span of a period that `try_list_often` gave.
    #[inline(always)]
    pub fn short_span(&self, period: usize) -> usize {
        period.wrapping_add(self.inner.scanner().periods().short().ring().goal(period))
    }

    /// The push of a letter that was forecast. It gives a period that the letter continues, and says whether
    /// `new_runs` has any.
    #[inline(always)]
    pub fn try_confirm<T: Lane>(&mut self, letter: u64) -> Option<(usize, bool)> {
        let is_confirmed = self.inner.try_confirm::<T>(letter);
        let table = self.inner.table();
        is_confirmed.then(|| (table.root(), table.has_runs_at(self.text().stored())))
    }

    /// Reports the runs that begin to count at the last letter: those among the `fresh` counters, or those that
    /// were forecast.
    #[inline(always)]
    pub fn new_runs(&self, fresh: u64, mut report: impl FnMut(Match)) {
        let text = self.text();
        if fresh != 0 {
            let run = |period, span| report(Match::ending_at(text.stored_end(), period, span));
            self.inner.scanner().periods().short().report(&self.store().view(), fresh, text.stored(), run);
        }
        self.inner.table().runs_at(text.stored(), report);
    }

    /// Makes the next single pushes cheap, if the text ends in a loop. `roots` are periods that it may have.
    pub fn forecast(&mut self, roots: Option<RangeInclusive<usize>>) -> Result<(), OutOfMemory> {
        self.inner.forecast_if_due(roots)
    }

    /// Comes in place of `forecast`, where one would not pay.
    pub fn put_off_forecast(&mut self) {
        self.inner.put_off();
    }

    /// Any push of one letter. `runs` must have space for all that can be open. If the letter was forecast,
    /// `new_runs` has its runs instead.
    pub fn list(&mut self, letter: u64, runs: &mut Vec<Match>) {
        self.push_reserved(letter, Some(runs)).expect("the new runs are all open, so they fit");
    }

    /// A push of one block. `roots` are periods that the text before it may end in.
    pub fn list_all<L: Copy + Into<u64>>(
        &mut self,
        block: &[L],
        roots: Option<RangeInclusive<usize>>,
        runs: &mut Vec<Match>,
    ) -> Result<(), OutOfMemory> {
        let scanner = self.inner.scanner_mut();
        scanner.suggest(roots);
        scanner.append(block, Some(runs)).map(drop)
    }

    /// Takes back the letters of a push that failed, from the `length` before it.
    pub fn undo(&mut self, length: u64) {
        let stored = self.text().stored_before(length);
        self.inner.scanner_mut().cut(stored);
    }
}
