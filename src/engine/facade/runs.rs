//! A lister's pushes. Each gives the runs that begin to count at its letters, in no order.
//!
//! A lister has lists to allocate too, so it calls `reserve` itself before any but `try_list`.

use std::ops::RangeInclusive;

use super::Engine;
use crate::base::error::OutOfMemory;
use crate::base::rule::Match;
use crate::base::simd::{Lane, Simd};

impl Engine {
    /// The usual push, which can neither fail nor panic. It gives the fresh counters, for `new_runs`. If this is not
    /// one, it changes nothing.
    #[inline(always)]
    pub fn try_list<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Option<u64> {
        let end = self.text().stored().wrapping_add(1);
        let (ring, reached) = self.inner.try_push::<S, T>(simd, letter)?;
        Some(if reached == 0 { 0 } else { ring.go_on(simd, reached, end) })
    }

    /// Stores the letter if it is the one that was forecast. This cannot panic.
    #[inline(always)]
    pub fn try_confirm<T: Lane>(&mut self, letter: u64) -> bool {
        self.inner.try_confirm::<T>(letter)
    }

    /// The period that a confirmed letter is sure to continue; `None` if a run begins to count there.
    #[inline(always)]
    pub fn confirmed_root(&self) -> Option<u64> {
        self.inner.table().quiet_root(self.text().stored())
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
