//! Picks, from the open runs, the root of the loop that the engine should follow. A poor pick costs only time.

use std::ops::RangeInclusive;

use crate::base::rule::Match;
use crate::engine::MAX_BLOCK;

/// A shorter run is not worth following.
const LEAST_RUN: u64 = 256;

/// Runs within a root are found once and then replayed, for which a block must hold that root twice.
const LONGEST_REPLAYED: u64 = MAX_BLOCK as u64 / 2;

/// The best root that `open` offers, up to the longest that would be as good.
#[inline]
pub fn best_roots(open: &[Match]) -> Option<RangeInclusive<usize>> {
    let long = || open.iter().filter(|run| run.length >= LEAST_RUN.max(run.period * 5 / 2));
    let has_loop = long().any(|run| run.period <= LONGEST_REPLAYED && run.length >= 8 * run.period);
    let longest = if has_loop { LONGEST_REPLAYED as usize } else { usize::MAX };
    let root = long().map(|run| run.period as usize).filter(|&root| root <= longest).max()?;
    Some(root..=longest)
}
