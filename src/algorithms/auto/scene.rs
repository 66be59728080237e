use super::work::tally;
use crate::base::rule::Rule;
use crate::base::simd::{Lane, Padded, Simd, match_backwards, match_forwards};

/// What the levels look at: the text and the rule, on one code path.
#[derive(Clone, Copy)]
pub struct Scene<'a, S, T> {
    pub simd: S,
    pub text: Padded<'a, T>,
    pub rule: &'a Rule,
    /// Whether the caller has ever rolled back.
    pub rolls_back: bool,
}

impl<S: Simd, T: Lane> Scene<'_, S, T> {
    /// How many letters before `end` repeat those `period` earlier, in the text from `origin`.
    #[inline(always)]
    pub fn matched_before(&self, origin: usize, end: usize, period: usize) -> usize {
        let matched = match_backwards(self.simd, self.text, origin, end, period);
        tally(matched);
        matched
    }

    /// Where the letters from `start` stop repeating those `period` earlier; at most `end`.
    #[inline(always)]
    pub fn matched_until(&self, start: usize, end: usize, period: usize) -> usize {
        // Often one letter settles it, and a vector load of a letter just stored would stall.
        if start == end || self.text.at(start) != self.text.at(start - period) {
            return start;
        }
        let until =
            if start + 1 == end { end } else { match_forwards(self.simd, self.text, start, end, period) };
        tally(until - start);
        until
    }
}
