//! What the parts of the engine read: the text and the rule, with the comparisons that they all make.

use super::findings::Findings;
use super::work::tally;
use crate::base::rule::Rule;
use crate::base::simd::Haystack;

pub struct View<'a> {
    pub text: Haystack<'a>,
    pub rule: &'a Rule,
    /// Whether a period counts only if it is the repetition's smallest.
    pub lists_runs: bool,
    /// Whether the caller has ever rolled back.
    pub rolls_back: bool,
}

impl View<'_> {
    /// How many letters before `end` repeat those `period` earlier, up to `most`.
    pub fn matched_before(&self, end: usize, period: usize, most: usize) -> usize {
        let matched = self.text.match_backwards(end, period, most);
        tally(matched);
        matched
    }

    /// How many more letters must match after `checkpoint` for `period` to reach its `need`; `None` if it had
    /// reached that before the checkpoint.
    #[inline]
    pub fn missing_at(&self, checkpoint: usize, period: usize, need: usize) -> Option<usize> {
        need.checked_sub(self.matched_before(checkpoint, period, need.saturating_add(1)))
    }

    /// Where the letters from `start` stop repeating those `period` earlier; at most `end`.
    pub fn matched_until(&self, start: usize, end: usize, period: usize) -> usize {
        let until = self.text.match_forwards(start, end, period);
        tally(until - start);
        until
    }

    /// `matched_until` for letters that may just have been stored one by one. Often one letter
    /// settles it, where a vector load would stall.
    pub fn follow(&self, start: usize, end: usize, period: usize) -> usize {
        if start == end || !self.text.repeats(start, period) {
            start
        } else if start + 1 == end {
            end
        } else {
            self.matched_until(start, end, period)
        }
    }

    /// Reports a repetition, unless runs are wanted and this one has a smaller period.
    pub fn report(&self, findings: &mut Findings, end: usize, period: usize, span: usize) {
        if !self.lists_runs || self.is_primitive(end, period) {
            findings.report(end, period, span);
        }
    }
}
