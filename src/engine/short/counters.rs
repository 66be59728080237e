//! Short periods: a counter for each, kept for the last few lengths so that a pop costs nothing.

use std::ops::Range;

use super::rows::{is_worth_rows, report_block, report_rows};
use crate::base::rule::Rule;
use crate::base::simd::{LANES, MAX_GOAL, RING, Ring};
use crate::engine::bulk::BlockSearch;
use crate::engine::shared::{
    Findings, FollowedSuffix, Forbidden, NEVER, View, largest_divisors, short_periods, tally,
};

/// The last letters of a recount, or of a push by a caller who rolls back, go through the ring, for the
/// pops that may follow. More would slow that push, and fewer would make more pops recount.
const TAIL: usize = RING / 2;

/// Setting up the rows of one period costs as much as this many steps.
const LETTERS_A_ROW: usize = 6;

pub struct ShortPeriods {
    periods: Range<usize>,
    /// Invariant: it is up to date for each length from `floor` to the text's, among the last `RING`.
    ring: Ring,
    floor: usize,
    /// The first recount sets the goals, so that setters and bulk pushes do not pay for them.
    has_goals: bool,
    /// The periods have had no report in `FollowedSuffix::examine` after this length.
    quiet_from: usize,
}

impl ShortPeriods {
    #[inline(always)]
    pub fn new(rule: &Rule) -> Self {
        Self {
            periods: short_periods(rule),
            ring: Ring::new(),
            floor: NEVER,
            has_goals: false,
            quiet_from: 0,
        }
    }

    pub fn configure(&mut self, rule: &Rule) {
        self.has_goals = false;
        self.periods = short_periods(rule);
        self.forget();
    }

    /// Whether it has the counters for a text of `length` letters.
    #[inline]
    pub fn is_current(&self, length: usize) -> bool {
        length >= self.floor
    }

    /// For the fast path, which is open only while the counters are current.
    #[inline(always)]
    pub fn ring_mut(&mut self) -> &mut Ring {
        &mut self.ring
    }

    #[inline(always)]
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The periods that have their spans at `length`, if the counters know that of every period up to some bound.
    #[inline]
    pub fn reached(&self, length: usize) -> Option<u64> {
        if self.periods.start == 1 && self.is_current(length) { self.ring.reached(length) } else { None }
    }

    /// For when the letters widen, or come without being counted.
    pub fn forget(&mut self) {
        self.floor = NEVER;
    }

    /// Notes that a text of `length` letters is about to be cut.
    #[inline]
    pub fn before_cut(&mut self, length: usize) {
        self.floor = self.floor.max(length.saturating_sub(RING - 1));
    }

    /// Gives `report` the period and the span of each repetition that ends at `end`, among the `fresh` counters.
    #[inline]
    pub fn report(&self, view: &View, mut fresh: u64, end: usize, mut report: impl FnMut(usize, usize)) {
        while let Some((period, need)) = self.ring.next_fresh(&mut fresh, end) {
            if !view.lists_runs || self.is_primitive(view, end, period) {
                report(period, period + need);
            }
        }
    }

    /// It asks the divisors' counters if they have any. Loading letters that were just stored would stall.
    #[inline]
    fn is_primitive(&self, view: &View, end: usize, period: usize) -> bool {
        if self.periods.start > 1 {
            return view.is_primitive(end, period);
        }
        largest_divisors(period).all(|divisor| self.ring.count(end, divisor) < period - divisor)
    }

    /// Reports the repetitions that end after `from`, in a block.
    pub fn advance(
        &mut self,
        view: &View,
        block_search: &mut BlockSearch,
        suffix: &FollowedSuffix,
        from: usize,
        findings: &mut Findings,
    ) {
        let periods = self.periods.clone();
        let mut quiet_from = self.quiet_from;
        let mut counted = 0;
        suffix.examine(view, periods.start..=periods.end - 1, &mut quiet_from, from, findings, |findings| {
            if is_worth_rows(periods.len(), findings.horizon - from) {
                report_block(view, block_search, periods.clone(), from, findings);
            } else {
                self.count(view, from, findings);
                counted = findings.horizon;
            }
        });
        self.quiet_from = quiet_from;
        if counted < findings.horizon {
            self.forget();
        }
    }

    /// Reports the repetitions that end with the letter after `from`.
    #[inline]
    pub fn count_one(&mut self, view: &View, from: usize, findings: &mut Findings) {
        if !self.is_current(from) {
            return self.count(view, from, findings);
        }
        let (_, fresh) = self.ring.step_until_fresh(&view.text, from, from + 1);
        self.report(view, fresh, from + 1, |period, span| findings.report(from + 1, period, span));
    }

    /// Brings the counters up to the horizon, and reports the repetitions that end after `from`.
    pub fn count(&mut self, view: &View, from: usize, findings: &mut Findings) {
        let to = findings.horizon;
        let mut at = if self.is_current(from) { from } else { self.recount(view, from) };
        let tail = if view.rolls_back { TAIL } else { 0 };
        if to - from > TAIL + tail {
            tally(to - at);
            // A leap only tells which periods to look at more closely.
            if let Some(mut reached) = self.ring.leap(&view.text, at, to - tail, (to - at) / LETTERS_A_ROW) {
                at = to - tail;
                self.floor = at;
                while let Some(period) = self.ring.shortest(reached, at) {
                    report_rows(view, period..period + 1, (from, at), findings);
                    reached ^= 1 << (LANES - period);
                }
            }
        }
        while at < findings.horizon {
            let (end, fresh) = self.ring.step_until_fresh(&view.text, at, findings.horizon);
            tally(64 * (end - at - 1));
            if fresh != 0 && end > from {
                self.report(view, fresh, end, |period, span| findings.report(end, period, span));
            }
            at = end;
        }
    }

    /// Makes the counters current at a length a little below `length`, and gives that.
    #[cold]
    fn recount(&mut self, view: &View, length: usize) -> usize {
        if !std::mem::replace(&mut self.has_goals, true) {
            self.ring.set_goals(self.periods.clone().map(|period| (period, view.rule.need(period))));
        }
        self.floor = length.saturating_sub(TAIL);
        self.ring.recount(&view.text, self.floor);
        tally(length.min(TAIL + MAX_GOAL));
        self.floor
    }

    /// Adds the letters that would be reported after the first `length`.
    #[inline]
    pub fn forbid(&mut self, view: &View, length: usize, forbidden: &mut Forbidden) {
        if !self.is_current(length) {
            self.count(view, length, &mut Findings::new(None, 0, length));
        }
        // A goal that is reached already belongs to an open run, or never will.
        let mut imminent = self.ring.imminent(length);
        while let Some(period) = self.ring.shortest(imminent, length + 1) {
            // A period that is not the smallest has the same next letter as its root, if that counts too.
            if !view.lists_runs || self.periods.start == 1 || view.is_primitive(length, period) {
                forbidden.insert(view.text.at(length - period));
            }
            imminent ^= 1 << (LANES - period);
        }
    }

    /// Earlier entries of the ring are checked when a rollback leads to them.
    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &crate::engine::shared::Facts, is_examined: bool) {
        let length = facts.length();
        if is_examined && self.quiet_from < length {
            assert!(!facts.has_report(self.periods.start..=self.periods.end - 1), "the counters' silence");
        }
        if self.is_current(length) {
            for period in self.periods.clone().filter(|&period| period <= length) {
                // A match that reaches the first letter may go on into the margin.
                let most = MAX_GOAL.min(length - period);
                let counted = self.ring.count(length, period);
                assert_eq!(counted.min(most), facts.matched[period].min(most), "counter {period}");
            }
        }
    }
}
