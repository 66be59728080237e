//! The periodic stretch at the end of the text, and the work that it saves in a block of letters.
//!
//! - A report depends on a span of letters and the one before it. Once those lie in the stretch, the reports
//!   of a period repeat with the root. So one root's worth of them gives all the others, and periods that
//!   were silent for one root stay silent.
//! - A longer period is not the smallest once it and a root fit in the stretch (Fine and Wilf). So it
//!   begins no run, though it may still end a detector's repetition.
//!
//! Both hold for any root, shortest or not. A stretch is made and lengthened only by comparing its letters,
//! so a badly chosen root costs only time.

use std::ops::RangeInclusive;

use super::NEVER;
use super::findings::Findings;
use super::view::View;

/// Invariant: the stored letters `start..end` have the period `root`, which is 0 if there is no stretch.
/// It is followed lazily, so it may go on past `end`. A broken one is kept for a rollback into it.
#[derive(Clone, Copy, Default)]
pub struct PeriodicSuffix {
    root: usize,
    start: usize,
    end: usize,
    /// All reports from this length to `end` went through `FollowedSuffix::examine`.
    examined_from: usize,
}

impl PeriodicSuffix {
    /// The stretch with this `root` that reaches `end`. It compares at most `most` letters.
    pub fn measure(view: &View, root: usize, end: usize, most: usize) -> Self {
        let start = end - root - view.matched_before(end, root, most);
        Self { root, start, end, examined_from: end }
    }

    #[inline]
    pub fn root(&self) -> usize {
        self.root
    }

    /// Where its second copy starts.
    #[inline]
    pub fn repeats_from(&self) -> usize {
        self.start + self.root
    }

    pub fn end(&self) -> usize {
        self.end
    }

    /// Whether it is known to go on up to `length`.
    pub fn reaches(&self, length: usize) -> bool {
        self.root != 0 && self.end >= length
    }

    /// Follows it over letters that were examined without it, and says whether it reaches `length`.
    pub fn catch_up(&mut self, view: &View, length: usize) -> bool {
        if self.root != 0 && self.end < length {
            let end = view.follow(self.end, length, self.root);
            if end > self.end {
                self.end = end;
                self.examined_from = end;
            }
        }
        self.reaches(length)
    }

    /// Follows it from `from`, as far as `to`. If it gets past `from`, the letters up to its new end must be
    /// examined with the result.
    pub fn follow(&mut self, view: &View, from: usize, to: usize) -> Option<FollowedSuffix> {
        if !self.catch_up(view, from) {
            return None;
        }
        self.end = view.follow(from, to, self.root);
        (self.end > from).then_some(FollowedSuffix(*self))
    }

    /// Keeps what lies in the first `length` letters.
    #[inline]
    pub fn cut(&mut self, length: usize) {
        if length < self.end {
            self.end = length;
            self.root *= usize::from(length >= self.repeats_from());
        }
    }

    /// Notes that the first `gone` letters are discarded.
    pub fn discard(&mut self, gone: usize) {
        self.root *= usize::from(self.end >= gone + self.root);
        self.start = self.start.saturating_sub(gone);
        self.end = self.end.saturating_sub(gone);
        self.examined_from = self.end;
    }

    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &super::Facts) {
        if self.root != 0 {
            assert!(self.repeats_from() <= self.end && self.end <= facts.length(), "the suffix's extent");
            assert!(facts.repeats(self.repeats_from(), self.end, self.root), "the suffix's period");
        }
    }

    /// Whether the text's last letter went through `FollowedSuffix::examine` with this suffix.
    #[cfg(debug_assertions)]
    pub fn has_examined(&self, length: usize) -> bool {
        self.reaches(length) && self.examined_from < length
    }
}

/// A periodic suffix that goes on through all the letters being examined, or `NONE`. Only
/// `PeriodicSuffix::follow` makes one, and no letter of a block is skipped without one.
#[derive(Clone, Copy)]
pub struct FollowedSuffix(PeriodicSuffix);

impl FollowedSuffix {
    pub const NONE: Self = Self(PeriodicSuffix { root: 0, start: 0, end: 0, examined_from: 0 });

    /// It is 0 for `NONE`.
    pub fn root(&self) -> usize {
        self.0.root
    }

    /// Reports on some `periods` from the length `from` to the horizon. `examine` does that for as many
    /// letters as it must. The result says whether the periods are silent for the rest of the stretch.
    ///
    /// `quiet_from` is for the caller to keep: the periods have had no report here after that length.
    pub fn examine(
        &self,
        view: &View,
        periods: RangeInclusive<usize>,
        quiet_from: &mut usize,
        from: usize,
        findings: &mut Findings,
        examine: impl FnOnce(&mut Findings),
    ) -> bool {
        debug_assert!(self.0.root == 0 || findings.horizon <= self.0.end);
        *quiet_from = from.min(*quiet_from);
        let (steady, until) = self.sought_until(view, periods, *quiet_from, from);
        if from >= until {
            return true;
        }
        let earlier = findings.count();
        findings.up_to(until, examine);
        if findings.count() > earlier {
            *quiet_from = findings.horizon;
        }
        if until >= findings.horizon {
            return false;
        }
        debug_assert!(until >= self.0.repeats_from(), "what is repeated lies in the stretch");
        !findings.repeat(earlier, steady, self.0.root)
    }

    /// The length after which the reports of `periods` repeat, and the length up to which they must be sought.
    fn sought_until(
        &self,
        view: &View,
        periods: RangeInclusive<usize>,
        quiet_from: usize,
        from: usize,
    ) -> (usize, usize) {
        let PeriodicSuffix { root, start, examined_from, .. } = self.0;
        if root == 0 {
            return (NEVER, NEVER);
        }
        let (shortest, longest) = periods.into_inner();
        let for_one_root = |steady: usize| (steady, steady.saturating_add(root));
        // A report at the length `n` depends on the letters from `n - span - 1`. They lie in the stretch if
        // `n > start + span`, and the report then comes again at `n + root`, or does not come at either.
        let spanned = |period: usize| start.saturating_add(view.rule.span(period));
        if !view.lists_runs {
            // A detector has had no report at all.
            return for_one_root(spanned(longest));
        }
        // From this length on, the last `period + root` letters have both periods, and so their greatest common
        // divisor too. For a period above the root, that is a smaller one.
        let settled = start.saturating_add(root).saturating_add(longest);
        debug_assert!(view.rule.need(shortest) >= shortest, "a run covers its period and a shorter root");
        if shortest > root {
            return (settled, settled);
        }
        let steady = if longest > root { spanned(root).max(settled) } else { spanned(longest) };
        // Only the reports of this call are at hand to repeat, unless a whole root has had none.
        let quiet_from = steady.max(quiet_from).max(examined_from);
        let has_been_silent = from >= quiet_from.saturating_add(root);
        for_one_root(if has_been_silent { quiet_from } else { steady.max(from) })
    }
}
