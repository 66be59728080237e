//! The owner of the periodic suffix. It decides when that is worth using, in a block or for a forecast.
//!
//! Work that may be in vain is paid for in advance. The *credit* is how far the text's length has moved since
//! a forecast was last in vain, and a forecast has at most that many letters.

use std::ops::RangeInclusive;

use super::finder::SuffixFinder;
use crate::engine::periods::Periods;
use crate::engine::shared::{Findings, FollowedSuffix, PeriodicSuffix, View};

/// Sleep and forecasts have a fixed cost, which fewer letters than this do not repay.
const LEAST_LETTERS: usize = 128;

/// The most letters in a forecast. More would need the sampler's memory.
const MOST_LETTERS: usize = 1000;

/// A suggested root is compared over this many letters, for each that has come since the last suggestion. With
/// fewer, a long root would take longer to be found; with more, a suggestion that fails would cost more.
const COMPARED_A_LETTER: usize = 32;

#[derive(Default)]
pub struct Loops {
    /// It never includes the letters of a forecast that still stands.
    pub suffix: PeriodicSuffix,
    finder: SuffixFinder,
    /// The lengths at which a forecast was last in vain, and at which a root was last suggested.
    failed_at: usize,
    suggested_at: usize,
}

impl Loops {
    /// Takes the first of these `roots` for a text of `length` letters, unless the suffix has one of them.
    pub fn suggest(&mut self, view: &View, length: usize, roots: RangeInclusive<usize>) {
        if !(roots.contains(&self.suffix.root()) && self.suffix.catch_up(view, length)) {
            let most = length.abs_diff(self.suggested_at).saturating_mul(COMPARED_A_LETTER);
            self.suggested_at = length;
            self.suffix = PeriodicSuffix::measure(view, *roots.start(), length, most);
        }
    }

    /// Follows the suffix up to `length`, over letters that were examined without it, or looks for another.
    pub fn catch_up(&mut self, view: &View, length: usize) {
        if !self.suffix.catch_up(view, length)
            && let Some(found) = self.finder.behind(view, length)
        {
            self.suffix = found;
        }
    }

    /// Reports the repetitions that end after `from`. It splits the block where stretches begin and end.
    pub fn examine(&mut self, view: &View, periods: &mut Periods, mut from: usize, findings: &mut Findings) {
        let has_credit = self.credit(from).max(self.credit(findings.horizon)) >= LEAST_LETTERS;
        while from < findings.horizon {
            let mut to = findings.horizon;
            let mut followed = FollowedSuffix::NONE;
            if has_credit && let Some(suffix) = self.suffix.follow(view, from, to) {
                followed = suffix;
                to = self.suffix.end();
            } else if has_credit
                && let Some(found) = self.finder.ahead(view, from, to, periods.may_be_padded(view))
            {
                to = from.max(found.repeats_from());
                self.suffix = found;
            }
            if from < to {
                findings.up_to(to, |findings| periods.examine(view, &followed, from, findings));
            }
            from = to;
        }
    }

    /// How many letters to forecast after the first `length`, if a forecast is due. A loop is trusted to go on for
    /// as long as it has so far.
    pub fn forecast_letters(&self, length: usize) -> Option<usize> {
        let repeated = self.suffix.reaches(length).then(|| length - self.suffix.repeats_from())?;
        Some(repeated.min(self.credit(length)).min(MOST_LETTERS)).filter(|&letters| letters >= LEAST_LETTERS)
    }

    /// Notes that a forecast was in vain from `length` on.
    pub fn note_failure(&mut self, length: usize) {
        self.failed_at = length;
    }

    fn credit(&self, length: usize) -> usize {
        length.abs_diff(self.failed_at)
    }
}
