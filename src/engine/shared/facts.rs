//! What is true of the stored letters, worked out slowly and from nothing else. Builds with debug
//! assertions check each cache against it.

use std::ops::RangeInclusive;

use super::{Seeks, Store};
use crate::base::rule::Rule;

pub struct Facts {
    pub letters: Vec<u64>,
    pub rule: Rule,
    /// For each period, how many of the last letters each equal the one that period before.
    pub matched: Vec<usize>,
    /// The periods that count, and lack no match or exactly one, in rising order.
    pub complete: Vec<usize>,
    pub imminent: Vec<usize>,
}

impl Facts {
    pub fn new(store: &Store) -> Self {
        let mut letters = vec![0; store.text.stored()];
        store.text.read(store.text.discarded(), 0, &mut letters).expect("the letters are stored");
        Self::of(letters, store.rule, store.seeks == Seeks::Runs)
    }

    /// If `lists_runs`, a period counts only where it is the smallest.
    pub fn of(letters: Vec<u64>, rule: Rule, lists_runs: bool) -> Self {
        let matched = matches_at_end(&letters, rule.max_period());
        let mut complete = Vec::new();
        let mut imminent = Vec::new();
        // The length of the longest suffix that has a smaller period.
        let mut longest = 0;
        for (period, &count) in matched.iter().enumerate().skip(1) {
            let length = period + count;
            let span = rule.span(period);
            if span > letters.len() + 1 {
                break;
            }
            if length + 1 >= span && period >= rule.min_period() {
                let is_smallest = length > longest || !is_power(&matched, period);
                if is_smallest || !lists_runs {
                    if length >= span { &mut complete } else { &mut imminent }.push(period);
                }
            }
            longest = longest.max(length);
        }
        Self { letters, rule, matched, complete, imminent }
    }

    pub fn length(&self) -> usize {
        self.letters.len()
    }

    /// `matched` as it was at the length `end`, for the periods up to `longest`. A count is exact up to `most`.
    pub fn matched_at(&self, end: usize, longest: usize, most: usize) -> Vec<usize> {
        let start = end.saturating_sub(longest).saturating_sub(most);
        matches_at_end(&self.letters[start..end], longest)
    }

    /// Whether each of the letters `start..end` equals the one `period` before.
    pub fn repeats(&self, start: usize, end: usize, period: usize) -> bool {
        start >= end || self.letters[start..end] == self.letters[start - period..end - period]
    }

    /// Whether the `period` letters before `end` are no power of a shorter word.
    pub fn is_primitive(&self, end: usize, period: usize) -> bool {
        let has_root = |root| period.is_multiple_of(root) && self.repeats(end - period + root, end, root);
        !(1..=period / 2).any(has_root)
    }

    /// The letter that would continue `period`.
    pub fn next_letter(&self, period: usize) -> u64 {
        self.letters[self.length() - period]
    }

    /// The periods that would be reported if `letter` came next.
    pub fn completed_by(&self, letter: u64) -> impl Iterator<Item = usize> {
        self.imminent.iter().copied().filter(move |&period| self.next_letter(period) == letter)
    }

    /// Whether one of `periods` was reported at the last letter.
    pub fn has_report(&self, periods: RangeInclusive<usize>) -> bool {
        let is_new = |period: usize| self.matched[period] == self.rule.need(period);
        self.complete.iter().any(|&period| periods.contains(&period) && is_new(period))
    }
}

/// Whether the last `period` letters are a power of a shorter word.
fn is_power(matched: &[usize], period: usize) -> bool {
    (1..=period / 2).any(|divisor| divisor + matched[divisor] >= period && period.is_multiple_of(divisor))
}

/// The Z-algorithm, from the end. Counting each period afresh would be quadratic in a loop.
fn matches_at_end(letters: &[u64], longest: usize) -> Vec<usize> {
    let length = letters.len();
    let mut matched = vec![0; longest.min(length) + 1];
    // The period whose match goes furthest back, and how far.
    let mut best = 0;
    let mut reach = 0;
    for period in 1..matched.len() {
        let mut count = if period < reach { matched[period - best].min(reach - period) } else { 0 };
        while period + count < length && letters[length - 1 - count] == letters[length - 1 - count - period] {
            count += 1;
        }
        matched[period] = count;
        if period + count > reach {
            best = period;
            reach = period + count;
        }
    }
    matched
}
