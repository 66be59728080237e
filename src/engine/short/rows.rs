//! Finds the repetitions with short periods in a block of letters. A row is a series of letters that each
//! equal the one a period before, and a long enough row is a repetition. This keeps no state.

use std::ops::Range;

use crate::base::simd::{LANES, Rows, Width};
use crate::engine::bulk::{BlockSearch, MIN_BLOCK, MIN_NEED};
use crate::engine::shared::{Band, Findings, NEVER, View, largest_divisors, tally};

/// With wide letters, the sampler also tries needs as small as this, if that spares enough rows.
const MIN_WIDE_NEED: usize = 6;
const MIN_ROWS_SAVED: usize = 8;

/// Whether `report_block` beats the counters, which cost the same however few the periods are.
pub fn is_worth_rows(periods: usize, letters: usize) -> bool {
    letters >= MIN_BLOCK || periods <= 16 && letters >= 32 + 10 * periods
}

/// Reports the repetitions of `periods` that end after `from`.
pub fn report_block(
    view: &View,
    block_search: &mut BlockSearch,
    periods: Range<usize>,
    from: usize,
    findings: &mut Findings,
) {
    let first_with = |need: usize| {
        periods.clone().rfind(|&period| view.rule.need(period) < need).map_or(periods.start, |last| last + 1)
    };
    let mut next = first_with(MIN_NEED);
    let end = periods.end.min(LANES / 2 + 1);
    // A row costs in proportion to the letters' width, and a probe of digests does not.
    let mut rows_end = next;
    if view.text.width() > Width::Two && next <= end && block_search.takes_small_needs() {
        let shortest = first_with(MIN_WIDE_NEED);
        if shortest + MIN_ROWS_SAVED <= next
            && block_search.sample(view, &Band::new(view.rule, shortest, end - 1), from, findings)
        {
            rows_end = shortest;
            next = end;
        }
    }
    report_rows(view, periods.start..rows_end, (from, NEVER), findings);
    while next < periods.end {
        // A band is the distances that one vector holds.
        let mut end = periods.end.min(next.next_multiple_of(LANES / 2) + 1);
        if !block_search.scan(view, &Band::new(view.rule, next, end - 1), from, findings) {
            if let Some(period) = block_search.first_at_breaks().filter(|&period| period > next) {
                end = end.min(period);
            }
            report_rows(view, next..end, (from, NEVER), findings);
        }
        next = end;
    }
}

/// The same, up to `to`, at a fixed cost for each period and letter.
pub fn report_rows(view: &View, periods: Range<usize>, (from, to): (usize, usize), findings: &mut Findings) {
    let mut rows = Rows::new();
    for period in periods {
        let need = view.rule.need(period);
        let to = findings.horizon.min(to);
        // A longer need is found by the start of its row.
        let rest = need.saturating_sub(Rows::MAX_LENGTH);
        tally((to - from) / 8);
        let ends = (from.saturating_sub(rest), to.saturating_sub(rest));
        rows.find(&view.text, ends, period, need - rest, &mut |ends| {
            report_batch(view, ends, (period, rest), findings)
        });
    }
}

/// Reports the rows at `ends` that go on for the `rest` of the period's need.
fn report_batch(
    view: &View,
    mut ends: &mut [usize],
    (period, rest): (usize, usize),
    findings: &mut Findings,
) {
    if rest > 0 {
        ends = keep(ends, |end| view.matched_until(end, end + rest, period) == end + rest);
        ends.iter_mut().for_each(|end| *end += rest);
    }
    if view.lists_runs {
        for divisor in largest_divisors(period) {
            ends = view.text.drop_repeating(ends, period - divisor, divisor);
        }
    }
    findings.report_all(ends, period, view.rule.span(period));
}

/// Drops the ends that are not `wanted`, without a branch.
fn keep(ends: &mut [usize], wanted: impl Fn(usize) -> bool) -> &mut [usize] {
    let mut kept = 0;
    for index in 0..ends.len() {
        let end = ends[index];
        ends[kept] = end;
        kept += usize::from(wanted(end));
    }
    &mut ends[..kept]
}
