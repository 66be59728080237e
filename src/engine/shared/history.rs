//! How far back the caller may roll back, and so which old letters can be discarded.

use super::MAX_BLOCK;
use crate::base::error::Error;
use crate::base::rule::{Rule, saturate};

/// A discard has a fixed cost, which this many letters repay. More would only make a guard larger.
const LEAST_SLACK: usize = 512;

#[derive(Clone, Copy)]
pub struct History {
    depth: u64,
    /// The greatest length that a rollback has started from.
    peak: u64,
    longest_span: usize,
}

impl History {
    pub fn new(rule: &Rule, depth: u64) -> Self {
        Self { depth, peak: 0, longest_span: rule.span(rule.max_period()) }
    }

    pub fn clear(&mut self) {
        self.peak = 0;
    }

    /// Allows or refuses a rollback from `length` to `target`, which is no greater.
    #[inline]
    pub fn roll_back(&mut self, length: u64, target: u64) -> Result<(), Error> {
        self.peak = self.peak.max(length);
        if self.peak - target > self.depth { Err(Error::History) } else { Ok(()) }
    }

    pub fn has_rolled_back(&self) -> bool {
        self.peak != 0
    }

    #[inline]
    pub fn depth(&self) -> u64 {
        self.depth
    }

    /// The shortest that a text of `length` letters can become.
    #[inline]
    pub fn deepest(&self, length: u64) -> u64 {
        self.peak.max(length).saturating_sub(self.depth)
    }

    /// The letters to keep: any repetition after the deepest rollback lies within them.
    fn kept(&self) -> usize {
        saturate(self.depth).saturating_add(self.longest_span)
    }

    /// The most letters to store, for a push of `count`. Waiting this long makes discarding cheap for each
    /// letter and for each push.
    pub fn max_stored(&self, count: usize) -> usize {
        let slack = (8 * count.min(MAX_BLOCK / 4)).max(LEAST_SLACK);
        self.kept().saturating_mul(2).saturating_add(slack)
    }

    /// The oldest position that is sure to be stored, whenever the last discard happened. It covers
    /// any repetition that ends from `readable_end` on.
    pub fn oldest(&self, length: u64, readable_end: u64) -> u64 {
        if self.max_stored(MAX_BLOCK) == usize::MAX {
            return 0;
        }
        self.deepest(length).min(readable_end).saturating_sub(self.longest_span as u64)
    }
}
