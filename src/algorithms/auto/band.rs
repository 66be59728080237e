//! How the periods that the counters leave are divided among the levels.

use super::short;
use crate::base::rule::Rule;
use crate::base::simd::Needle;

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
    pub needle: Needle,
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
        let reach = reach(least_need);
        let needle = Needle::new(least_need - reach);
        Some(Self { shortest, longest, flat, min_span, max_span: rule.span(longest), needle, reach })
    }

    /// The most groups of needle occurrences that one sweep can find. Occurrences at most half a
    /// needle apart are one group.
    pub fn max_groups(&self) -> usize {
        (self.longest - self.shortest) / (self.needle.length() / 2 + 1) + 1
    }
}

/// A longer reach makes surveys rarer, and a longer needle makes candidates rarer. Seven eighths
/// measures best, as long as the needle has a letter for each probe.
fn reach(need: usize) -> usize {
    let reach = need - (need / 8).max(need.div_ceil(2).min(8));
    // With four significant bits, each level's reach is twice the one below, so they share a grid.
    let spare_bits = (reach | 1).ilog2().saturating_sub(3);
    reach >> spare_bits << spare_bits
}
