//! The usual push, for which no level is awake and no cache is stale.

use super::Engine;
use super::shared::View;
use crate::base::rule::Match;
use crate::base::simd::{Lane, Simd};

impl Engine {
    /// Whether the next letter concerns the counters alone.
    #[inline(always)]
    pub fn is_on_fast_path(&self) -> bool {
        self.text.can_push()
    }

    /// Gives the counters that are at their goals, and can neither fail nor panic. If this is not a
    /// usual push, it changes nothing.
    #[inline(always)]
    pub fn try_push<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Option<u64> {
        let (length, narrow) = (self.text.stored(), T::wrap(letter));
        if narrow.into() != letter {
            return None;
        }
        Some(self.short.step(simd, self.text.try_push(narrow)?, length, narrow))
    }

    /// The shortest period that ends a repetition, among the counters that `try_push` gave. If there is
    /// one, the text must not go on.
    #[inline(always)]
    pub fn shortest_of<S: Simd>(&mut self, simd: S, reached: u64) -> Option<usize> {
        let period = self.short.shortest(reached, self.text.stored());
        if period.is_none() {
            self.go_on_after(simd, reached);
        }
        period
    }

    /// Lets the text go on after the counters that `try_push` gave.
    #[inline(always)]
    pub fn go_on_after<S: Simd>(&mut self, simd: S, reached: u64) {
        if reached != 0 {
            self.short.cap(simd, self.text.stored());
        }
    }

    /// Reports the runs that begin to count, among the counters that `try_push` gave.
    #[inline(always)]
    pub fn new_runs_of<S: Simd, T: Lane>(&self, simd: S, reached: u64, mut report: impl FnMut(Match)) {
        let (view, length) =
            (View::new(simd, self.text.padded::<T>(), &self.rule, false), self.text.stored());
        self.short.newly_reached(
            simd,
            reached,
            length,
            #[inline(always)]
            |period, span| {
                if view.is_primitive(length, period) {
                    report(Match::ending_at(self.text.stored_end(), period, span));
                }
            },
        );
    }

    /// Sends every push the slow way, until the next cut.
    #[inline(always)]
    pub fn close_fast_path(&mut self) {
        self.text.set_push_limit(0);
    }

    /// For after the levels have caught up with the text.
    #[inline(always)]
    pub(super) fn reopen_fast_path(&mut self) {
        self.fast_limit = self.capacity.min(self.levels.alarm().wake.saturating_sub(1));
        self.text.set_push_limit(if self.text.stored() < self.short.floor() { 0 } else { self.fast_limit });
    }
}
