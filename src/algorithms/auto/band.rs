//! How the periods that the counters leave are divided among the levels.

use super::short;
use crate::base::rule::Rule;

/// A range of periods whose needs are within a factor of two, and only fall or only rise.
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
    pub needle: usize,
    pub reach: usize,
}

impl Band {
    pub fn first(rule: &Rule) -> Option<Self> {
        Self::from_period(rule, rule.min_period())
    }

    pub fn next(&self, rule: &Rule) -> Option<Self> {
        Self::from_period(rule, self.longest.checked_add(1)?)
    }

    fn from_period(rule: &Rule, mut shortest: usize) -> Option<Self> {
        while short::goal(rule, shortest).is_some() {
            shortest += 1;
        }
        let min_span = rule.span(shortest);
        // No stored text reaches half the address space, so nothing below can overflow.
        if shortest > rule.max_period() || min_span > usize::MAX / 2 {
            return None;
        }
        let last_flat = rule.last_flat_period();
        let flat = shortest <= last_flat;
        let longest = if flat {
            last_flat.min(shortest + (rule.need(shortest) - 1) / 2)
        } else {
            shortest.max(2 * (shortest - 1))
        };
        let longest = longest.min(rule.max_period());
        let least_need = rule.need(if flat { longest } else { shortest });
        let needle = least_need.div_ceil(4);
        Some(Self {
            shortest,
            longest,
            flat,
            min_span,
            max_span: rule.span(longest),
            needle,
            reach: least_need - needle,
        })
    }

    /// The most groups of needle occurrences that one sweep can find. Occurrences at most half a
    /// needle apart are one group.
    pub fn max_groups(&self) -> usize {
        (self.longest - self.shortest) / (self.needle / 2 + 1) + 1
    }
}
