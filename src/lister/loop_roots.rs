//! Picks, from the open runs, the root of the loop that the engine should follow. A poor pick costs only time.

use std::ops::RangeInclusive;

use crate::base::rule::Match;
use crate::engine::MAX_BLOCK;

/// A shorter run is not worth following.
const LEAST_RUN: u64 = 256;

/// Runs within a root are found once and then replayed, for which a block must hold that root twice.
const LONGEST_REPLAYED: u64 = MAX_BLOCK as u64 / 2;

/// The best root that `open` offers, up to the longest that would be as good.
pub fn best_roots(open: impl Iterator<Item = Match>) -> Option<RangeInclusive<usize>> {
    let (mut longest, mut longest_replayed, mut has_loop) = (0, 0, false);
    for run in open.filter(|run| run.length >= LEAST_RUN.max(run.period * 5 / 2)) {
        longest = longest.max(run.period as usize);
        if run.period <= LONGEST_REPLAYED {
            longest_replayed = longest_replayed.max(run.period as usize);
            has_loop |= run.length >= 8 * run.period;
        }
    }
    match longest {
        0 => None,
        _ if has_loop => Some(longest_replayed..=LONGEST_REPLAYED as usize),
        _ => Some(longest..=usize::MAX),
    }
}
