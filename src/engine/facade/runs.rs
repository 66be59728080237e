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
use crate::base::simd::{Lane, Simd};
use crate::engine::shared::PeriodicSuffix;

impl Engine {
    /// The usual push where runs are rare. It gives the fresh counters, for `new_runs`.
    #[inline(always)]
    pub fn try_list<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Option<u64> {
        let length = self.text().stored();
        let (ring, window) = self.inner.try_store::<T>(letter)?;
        let reached = ring.step(simd, window, length, T::wrap(letter));
        Some(if reached == 0 { 0 } else { ring.go_on(simd, reached, length.wrapping_add(1)) })
    }

    /// The periods that have their spans now, by the counters, if those can tell. A period that is not its repetition's
    /// smallest comes with that one. After that, `try_list_often` and `counted` may be used until another push.
    #[inline]
    pub fn counted_periods(&self) -> Option<u64> {
        self.inner.scanner().periods().short().reached(self.text().stored())
    }

    /// The usual push where runs are frequent, with no branch on the letters. It gives the new `counted_periods`.
    #[inline(always)]
    pub fn try_list_often<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Option<u64> {
        let length = self.text().stored();
        let (ring, window) = self.inner.try_store::<T>(letter)?;
        Some(ring.step_often(simd, window, length, T::wrap(letter)))
    }

    /// How many letters in a row had continued such a period, up to `MAX_GOAL`, `back` letters ago. That is 0 or 1.
    #[inline(always)]
    pub fn counted(&self, back: usize, period: usize) -> usize {
        self.inner.scanner().periods().short().ring().count(self.text().stored().wrapping_sub(back), period)
    }

    /// Whether the next letter is forecast.
    #[inline]
    pub fn has_forecast(&self) -> bool {
        self.inner.has_next()
    }

    /// The push of a letter that was forecast. It says whether `new_runs` has any.
    #[inline(always)]
    pub fn try_confirm<T: Lane>(&mut self, letter: u64) -> Option<bool> {
        self.inner.try_confirm::<T>(letter).then(|| self.has_forecast_runs())
    }

    /// Whether a run was forecast to begin to count at the last letter.
    #[inline(always)]
    pub fn has_forecast_runs(&self) -> bool {
        self.inner.table().has_runs_at(self.text().stored())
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

    /// Whether the text ends in a loop that is worth a forecast. Single pushes are then slow, until one is made or the
    /// loop is forgotten.
    #[inline]
    pub fn wants_forecast(&self) -> bool {
        self.inner.scanner().wants_forecast()
    }

    pub fn forget_loop(&mut self) {
        if !self.inner.has_next() {
            self.inner.scanner_mut().resume(PeriodicSuffix::default(), false);
        }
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
