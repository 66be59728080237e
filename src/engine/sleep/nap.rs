//! The periodic stretch that the engine follows, and the lengths after which periods report nothing
//! for as long as it lasts. There are two reasons for such silence:
//!
//! - A report depends on a span of letters and the one before it. Once those lie in the stretch, reports
//!   repeat with the root. So periods that were silent for one root stay silent.
//! - A longer period is not the smallest once it and a root fit in the stretch (Fine and Wilf). So it
//!   begins no run, though it may still end a detector's repetition.

use std::ops::Range;

use super::scout::Sighting;
use crate::base::rule::Rule;
use crate::engine::shared::{Band, Findings, short_periods};

#[derive(Clone, Copy, Default)]
pub struct Nap {
    /// The letters `start..end` have this period; 0 if there is no such stretch.
    root: usize,
    start: usize,
    /// `LASTING` while it reaches the end of the text. A broken stretch is kept for a rollback into it.
    end: usize,
    lists_runs: bool,
    /// The least period that has no counter.
    first_long: usize,
    /// After these lengths, no short and no long period under the root has had a report.
    short_silence: usize,
    long_silence: usize,
    is_noisy: bool,
}

const LASTING: usize = usize::MAX;

/// Among this many short runs, it is not worth looking for the last.
const CROWD: usize = 64;

impl Nap {
    /// A lister may have had any report up to `length`. It must hear of the later ones.
    #[inline(never)]
    pub fn new(Sighting { root, start }: Sighting, rule: &Rule, lists_runs: bool, length: usize) -> Self {
        let (short, silence) = (short_periods(rule), if lists_runs { length } else { 0 });
        let depth = short.clone().next_back().map_or(0, |longest| depth(rule, longest, root, lists_runs));
        Self {
            root,
            start,
            end: LASTING,
            lists_runs,
            first_long: short.end,
            short_silence: silence.max(start + depth),
            long_silence: silence,
            is_noisy: false,
        }
    }

    #[inline(always)]
    pub fn lasts(&self) -> bool {
        self.end == LASTING
    }

    #[inline(always)]
    pub fn root(&self) -> usize {
        self.root
    }

    /// Notes that the letter after the first `length` breaks it.
    #[inline]
    pub fn stop(&mut self, length: usize) {
        self.end = length;
    }

    /// Whether a cut to `length` concerns it.
    #[inline(always)]
    pub fn reaches(&self, length: usize) -> bool {
        length <= self.end
    }

    /// Notes a cut to a `length` that it `reaches`.
    pub fn cut(&mut self, length: usize) {
        if self.root != 0 && length >= self.start + self.root {
            self.end = LASTING;
        } else {
            *self = Self::default();
        }
    }

    /// Notes that the first `gone` letters are discarded. Those that stay hold a root.
    pub fn discard(&mut self, gone: usize) {
        if !self.lasts() {
            *self = Self::default();
        }
        for length in [&mut self.start, &mut self.short_silence, &mut self.long_silence] {
            *length = length.saturating_sub(gone);
        }
    }

    /// Notes that a run begins to count at `length`.
    #[inline(always)]
    pub fn hear(&mut self, period: usize, length: usize) {
        if period >= self.root {
            return;
        }
        if period < self.first_long {
            self.short_silence = self.short_silence.max(length);
        } else {
            self.long_silence = self.long_silence.max(length);
            self.is_noisy |= length.saturating_sub(self.start) / 2 >= self.root;
        }
    }

    /// Whether long runs recur in it. It then keeps the levels awake, and may hide stretches inside it.
    #[inline(always)]
    pub fn is_noisy(&self) -> bool {
        self.is_noisy
    }

    /// Notes the runs that were reported since the last call, none of them after `length`.
    #[inline(never)]
    pub fn hear_all(&mut self, findings: &mut Findings, length: usize) {
        let (root, mut short) = (self.root, 0);
        // Long periods are reported last.
        for (period, end) in findings.unheard().rev().filter(|&(period, _)| period < root) {
            short += usize::from(period < self.first_long);
            if short > CROWD {
                return self.hear(period, length);
            }
            self.hear(period, end);
        }
    }

    /// The length from which the short periods may sleep.
    #[inline(always)]
    pub fn short_bedtime(&self) -> usize {
        self.short_silence + self.root
    }

    /// The length from which a level may sleep.
    #[inline(always)]
    pub fn bedtime(&self, band: &Band) -> usize {
        let silence = if self.lists_runs && band.shortest > self.root {
            self.start.saturating_add(band.longest)
        } else {
            self.start.saturating_add(band.max_span).max(self.long_silence)
        };
        silence.saturating_add(self.root)
    }

    /// Those of the short `periods` that can have a report after `length`.
    #[inline]
    pub fn awake_among(&self, rule: &Rule, periods: Range<usize>, length: usize) -> Range<usize> {
        let is_deep = self.lasts()
            && periods.contains(&self.root)
            && length >= self.start + depth(rule, periods.end - 1, self.root, self.lists_runs) + self.root;
        periods.start..if is_deep { self.root } else { periods.end }
    }

    /// Has `examine` report on some periods from the length `from`, until their `bedtime` if they stay
    /// silent so long, and else to the horizon. Says whether they then sleep.
    #[inline(always)]
    pub fn examine_while_awake(
        &mut self,
        bedtime: impl Fn(&Self) -> usize,
        mut from: usize,
        findings: &mut Findings,
        mut examine: impl FnMut(&Self, usize, &mut Findings),
    ) -> bool {
        let mut until = if self.lasts() { bedtime(self) } else { usize::MAX };
        loop {
            if from < until {
                findings.up_to(
                    until,
                    #[inline(always)]
                    |findings| examine(self, from, findings),
                );
                from = until;
            }
            if !self.lasts() {
                return false;
            }
            self.hear_all(findings, from.min(findings.horizon));
            if from >= findings.horizon || bedtime(self) <= from {
                return from < findings.horizon;
            }
            until = usize::MAX;
        }
    }
}

/// From this far into the stretch, the reports of periods up to `longest` can only repeat.
fn depth(rule: &Rule, longest: usize, root: usize, lists_runs: bool) -> usize {
    if lists_runs && root < longest { rule.span(root).max(longest) } else { rule.span(longest) }
}
