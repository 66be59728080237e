//! Short periods: a counter for each, kept for the last few lengths so that a pop costs nothing.

use std::ops::Range;

use super::rows::{is_worth_rows, report_block, report_rows};
use crate::base::rule::{Match, Rule};
use crate::base::simd::{Counters, Goals, LANES, Lane, MAX_GOAL, Simd, outlined};
use crate::engine::bulk::BlockSearch;
use crate::engine::shared::{
    Findings, FollowedSuffix, Forbidden, View, largest_divisors, short_periods, tally,
};

/// How many lengths are remembered. A deeper cut recounts from the text.
pub const RING: usize = 32;

/// The last letters of a recount, or of a push by a caller who rolls back, go through the ring, for the
/// pops that may follow.
const TAIL: usize = RING / 2;

/// Up to this length, the margin may have brought a counter to its goal too soon.
const MARGIN_REACH: usize = LANES + MAX_GOAL;

/// Setting up the rows of one period costs as much as this many steps.
const LETTERS_A_ROW: usize = 6;

pub struct ShortPeriods {
    /// Made by the first recount, so that setters and bulk pushes do not pay for them.
    goals: Goals,
    has_goals: bool,
    periods: Range<usize>,
    /// Invariant: for each length from `floor` to the text's, among the last `RING`, entry `length % RING` has
    /// the counters after that many letters.
    ring: [Counters; RING],
    floor: usize,
    /// The periods have had no report in `FollowedSuffix::examine` after this length.
    quiet_from: usize,
}

impl ShortPeriods {
    #[inline(always)]
    pub fn new(rule: &Rule) -> Self {
        Self {
            goals: Goals::default(),
            has_goals: false,
            periods: short_periods(rule),
            ring: [Counters::default(); RING],
            floor: usize::MAX,
            quiet_from: 0,
        }
    }

    pub fn configure(&mut self, rule: &Rule) {
        self.has_goals = false;
        self.periods = short_periods(rule);
        self.forget();
    }

    /// Whether it has the counters for a text of `length` letters, as `step` requires.
    #[inline(always)]
    pub fn is_current(&self, length: usize) -> bool {
        length >= self.floor
    }

    /// For when the letters widen, or come without being counted.
    pub fn forget(&mut self) {
        self.floor = usize::MAX;
    }

    /// Notes that a text of `length` letters is about to be cut.
    #[inline]
    pub fn before_cut(&mut self, length: usize) {
        self.floor = self.floor.max(length.saturating_sub(RING - 1));
    }

    /// Takes in the letter after the first `length`, and gives the counters that are at their goals.
    #[inline(always)]
    pub fn step<S: Simd, T: Lane>(&mut self, simd: S, window: &[T; LANES], length: usize, letter: T) -> u64 {
        debug_assert!(self.is_current(length));
        let now = self.ring[length % RING];
        now.step(simd, &self.goals, window, letter, &mut self.ring[(length + 1) % RING])
    }

    /// Must follow a `step` to `end` that `reached` goals, if the text is to go on. Gives those that may
    /// not have been reached a letter before.
    #[inline(always)]
    pub fn go_on<S: Simd>(&mut self, simd: S, reached: u64, end: usize) -> u64 {
        self.ring[end % RING].cap(simd);
        let before = self.ring[end.wrapping_sub(1) % RING].reached(simd, &self.goals);
        if end > MARGIN_REACH { reached & !before } else { reached }
    }

    /// The shortest of the periods in `reached`, unless its match runs into the margin. Spans never
    /// fall as periods grow, so then all the others do too.
    #[inline(always)]
    pub fn shortest(&self, reached: u64, end: usize) -> Option<usize> {
        if reached == 0 {
            return None;
        }
        let period = reached.leading_zeros() as usize + 1;
        (period + self.goals.of(period) <= end).then_some(period)
    }

    /// Takes from the `fresh` counters the period and the span of a repetition that ends at `end`.
    #[inline(always)]
    pub fn next_repetition(&self, fresh: &mut u64, end: usize) -> Option<(usize, usize)> {
        while *fresh != 0 {
            let period = LANES - fresh.trailing_zeros() as usize;
            let need = self.goals.of(period);
            let before = &self.ring[end.wrapping_sub(1) % RING];
            *fresh &= *fresh - 1;
            if end > MARGIN_REACH || end == period + need || end > period + need && before.of(period) < need {
                return Some((period, period + need));
            }
        }
        None
    }

    /// Whether the `period` letters before `end` are no power, if its divisors have counters. Loading
    /// letters that were just stored would stall.
    #[inline(always)]
    pub fn is_primitive(&self, end: usize, period: usize) -> Option<bool> {
        let now = &self.ring[end % RING];
        (self.periods.start == 1)
            .then(|| largest_divisors(period).all(|divisor| now.of(divisor) < period - divisor))
    }

    /// Reports the repetitions that end with the letter after `from`.
    #[inline(always)]
    pub fn advance_one<S: Simd, T: Lane>(&mut self, view: &View<S, T>, from: usize, findings: &mut Findings) {
        if !self.is_current(from) {
            return self.count(view, from, findings);
        }
        let reached = self.step(view.simd, view.text.window(from), from, view.text.at(from));
        if reached != 0 {
            let fresh = self.go_on(view.simd, reached, from + 1);
            self.report(view, fresh, from + 1, findings);
        }
    }

    /// Reports the repetitions that end at `end`, among the counters that `go_on` gave.
    #[inline(always)]
    fn report<S: Simd, T: Lane>(
        &self,
        view: &View<S, T>,
        mut fresh: u64,
        end: usize,
        findings: &mut Findings,
    ) {
        while let Some((period, span)) = self.next_repetition(&mut fresh, end) {
            if !findings.wants_runs()
                || self.is_primitive(end, period).unwrap_or_else(|| view.is_primitive(end, period))
            {
                findings.report(end, period, span);
            }
        }
    }

    /// Reports the repetitions that end after `from`.
    #[inline(always)]
    pub fn advance<S: Simd, T: Lane>(
        &mut self,
        view: &View<S, T>,
        block_search: &mut BlockSearch,
        suffix: &FollowedSuffix,
        from: usize,
        findings: &mut Findings,
    ) {
        let periods = self.periods.clone();
        let mut quiet_from = self.quiet_from;
        let mut counted = 0;
        suffix.examine(
            view.rule,
            periods.start..=periods.end - 1,
            &mut quiet_from,
            from,
            findings,
            #[inline(always)]
            |findings| {
                if is_worth_rows(periods.len(), findings.horizon - from) {
                    report_block(view, block_search, periods.clone(), from, findings);
                } else {
                    self.count(view, from, findings);
                    counted = findings.horizon;
                }
            },
        );
        self.quiet_from = quiet_from;
        if counted < findings.horizon {
            self.forget();
        }
    }

    /// Brings the counters up to the horizon, recounting first if `from` is below the floor.
    #[inline(always)]
    pub fn count<S: Simd, T: Lane>(&mut self, view: &View<S, T>, from: usize, findings: &mut Findings) {
        outlined(
            view.simd,
            #[inline(always)]
            move || self.count_here(view, from, findings),
        );
    }

    #[inline(always)]
    fn count_here<S: Simd, T: Lane>(&mut self, view: &View<S, T>, from: usize, findings: &mut Findings) {
        let View { simd, text, rule, .. } = *view;
        let to = findings.horizon;
        let mut at = from;
        if !self.is_current(from) {
            if !std::mem::replace(&mut self.has_goals, true) {
                self.goals = Goals::new(self.periods.clone().map(|period| (period, rule.need(period))));
            }
            at = from.saturating_sub(TAIL);
            let start = at.saturating_sub(MAX_GOAL);
            self.ring[at % RING] = Counters::after(text.window(start));
            if at > 0 {
                self.ring[at % RING] = self.ring[at % RING].run(simd, &self.goals, text, start, at).0;
            }
            self.floor = at;
            tally(from - start);
        }
        let tail = if view.rolls_back { TAIL } else { 0 };
        if to - from > TAIL + tail {
            // In registers, which only tells which periods to look at more closely.
            let (next, mut reached) = self.ring[at % RING].run(simd, &self.goals, text, at, to - tail);
            tally(to - at);
            if reached.count_ones() as usize * LETTERS_A_ROW <= to - at {
                at = to - tail;
                self.ring[at % RING] = next;
                self.floor = at;
                while let Some(period) = self.shortest(reached, at) {
                    report_rows(view, period..period + 1, (from, at), findings);
                    reached ^= 1 << (LANES - period);
                }
            }
        }
        while at < findings.horizon {
            tally(0);
            let reached = self.step(simd, text.window(at), at, text.at(at));
            at += 1;
            if reached == 0 {
                continue;
            }
            let fresh = self.go_on(simd, reached, at);
            if at > from {
                self.report(view, fresh, at, findings);
            }
        }
    }

    /// Adds the letters that would be reported after the first `length`, and those that continue the `open` runs.
    #[inline(always)]
    pub fn forbid<S: Simd, T: Lane>(
        &mut self,
        view: &View<S, T>,
        length: usize,
        open: &[Match],
        lists_runs: bool,
        forbidden: &mut Forbidden,
    ) {
        if !self.is_current(length) {
            self.recount(*view, length);
        }
        let now = &self.ring[length % RING];
        let mut imminent = now.imminent(view.simd, &self.goals);
        if lists_runs && length > MARGIN_REACH && imminent != 0 {
            // These are open runs, or never will be.
            imminent &= !now.reached(view.simd, &self.goals);
        }
        while let Some(period) = self.shortest(imminent, length + 1) {
            // A period that is not the smallest has the same next letter as its root, if that counts too.
            if !lists_runs || self.periods.start == 1 || view.is_primitive(length, period) {
                forbidden.insert(view.text.at(length - period).into());
            }
            imminent ^= 1 << (LANES - period);
        }
        for run in open {
            forbidden.insert(view.text.at(length - run.period as usize).into());
        }
    }

    #[cold]
    #[inline(never)]
    fn recount<S: Simd, T: Lane>(&mut self, view: View<S, T>, length: usize) {
        let mut findings = Findings::first_only();
        findings.horizon = length;
        self.count(&view, length, &mut findings);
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
                let counted = self.ring[length % RING].of(period);
                assert_eq!(counted.min(most), facts.matched[period].min(most), "counter {period}");
            }
        }
    }
}
