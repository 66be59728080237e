//! Divides the periods that the rule allows into short ones, which have counters, and bands of long ones.

use std::ops::{Range, RangeInclusive};

use crate::base::rule::Rule;
use crate::base::simd::{LANES, MAX_GOAL, Needle};

/// The periods that have counters: the rule's first ones, for as long as their needs fit.
pub fn short_periods(rule: &Rule) -> Range<usize> {
    let shortest = rule.min_period();
    let mut longest = rule.max_period().min(LANES);
    if shortest > longest || rule.need(shortest) > MAX_GOAL {
        return shortest..shortest;
    }
    while rule.need(longest) > MAX_GOAL {
        longest -= 1;
    }
    shortest..longest + 1
}

/// A range of periods that are searched together.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub shortest: usize,
    pub longest: usize,
    /// Whether every period has the same span, the rule's minimum length.
    pub flat: bool,
    /// The least length at which a repetition can end.
    pub min_span: usize,
    pub max_span: usize,
    /// A repetition that ends at most `reach` letters after a checkpoint repeats the `needle`
    /// letters before the checkpoint, since `needle + reach` is the band's least need.
    pub needle: Needle,
    pub reach: usize,
    /// Each further 64 periods need at least this many more letters, and so do parts of 64 in proportion.
    pub growth: usize,
}

impl Band {
    pub fn new(rule: &Rule, shortest: usize, longest: usize) -> Self {
        // Needs fall while spans are flat, and never after.
        let last_flat = rule.last_flat_period();
        let need_near = |period: usize| rule.need(period.clamp(shortest, longest));
        let least_need = need_near(last_flat).min(need_near(last_flat.saturating_add(1)));
        let reach = reach(least_need);
        Self {
            shortest,
            longest,
            flat: longest <= last_flat,
            min_span: rule.span(shortest),
            max_span: rule.span(longest),
            needle: Needle::new(least_need - reach),
            reach,
            growth: if shortest > last_flat { rule.need_growth(64) } else { 0 },
        }
    }

    /// The band of the lowest level, which starts where the counters stop.
    pub fn first(rule: &Rule) -> Option<Self> {
        Self::of_level(rule, short_periods(rule).end)
    }

    pub fn next(&self, rule: &Rule) -> Option<Self> {
        Self::of_level(rule, self.longest.checked_add(1)?)
    }

    /// A level's needs are within a factor of two, and only fall or only rise.
    fn of_level(rule: &Rule, shortest: usize) -> Option<Self> {
        // No stored text reaches half the address space, so nothing below can overflow.
        if shortest > rule.max_period() || rule.span(shortest) > usize::MAX / 2 {
            return None;
        }
        let last_flat = rule.last_flat_period();
        let longest = if shortest <= last_flat {
            last_flat.min(shortest + (rule.need(shortest) - 1) / 2)
        } else {
            shortest.max(2 * (shortest - 1))
        };
        Some(Self::new(rule, shortest, longest.min(rule.max_period())))
    }

    pub fn periods(&self) -> RangeInclusive<usize> {
        self.shortest..=self.longest
    }

    /// The letters from one checkpoint to the next. A window is a checkpoint and the `reach` after it.
    ///
    /// Windows overlap by a letter, which look-ahead needs. After a rollback they overlap by a quarter, which
    /// backtracking must cross between two searches.
    pub fn stride(&self, rolls_back: bool) -> usize {
        if rolls_back { self.reach - self.reach / 4 } else { self.reach }.max(1)
    }

    /// The end of the window for `length`. The levels share this grid, so that one visit serves several.
    pub fn window_end(&self, length: usize, rolls_back: bool) -> usize {
        let stride = self.stride(rolls_back);
        length - length % stride + (stride - 1)
    }

    pub fn least_need(&self) -> usize {
        self.needle.length() + self.reach
    }

    /// The most groups of needle occurrences that one search can find. Occurrences at most half a
    /// needle apart are one group.
    pub fn max_groups(&self) -> usize {
        (self.longest - self.shortest) / (self.needle.length() / 2 + 1) + 1
    }
}

/// A longer reach makes searches rarer, and a longer needle makes candidates rarer. Seven eighths
/// measures best, as long as the needle has a letter for each probe.
fn reach(need: usize) -> usize {
    let reach = need - (need / 8).max(need.div_ceil(2).min(8));
    // With four significant bits, each level's reach is twice the one below, so they share a grid.
    let spare_bits = (reach | 1).ilog2().saturating_sub(3);
    reach >> spare_bits << spare_bits
}
