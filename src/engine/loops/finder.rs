//! Looks now and then for a periodic suffix with a root of up to 2,048 letters. Missing one costs only
//! time.

use crate::base::simd::{NARROW_DISTANCES, Narrow};
use crate::engine::shared::{PeriodicSuffix, View, tally};

/// A rule with no longer period is as cheap awake.
const CHEAP_PERIODS: usize = 16;

/// The fewest letters that must repeat. With fewer, ordinary text would often pass for a loop.
const MIN_NEEDLE: usize = 24;

/// The longest root that a sweep looks for. Each doubling costs all text a little, and a lister has its runs.
const FARTHEST: usize = 2048;

/// A look gives up after two false survivors, and one more for each stretch of this many distances.
const DISTANCES_A_SURVIVOR: usize = 256;

/// The letters from one look to the next. Closer looks find shorter loops, and cost all text more.
const SPACING: usize = 512;

/// How many letters must repeat in a block, which sleep splits into parts. Short parts are slow.
const MIN_IN_BULK: usize = 384;

/// The same where the search at breaks may be used, which is cheaper than sleep in shorter stretches.
const MIN_IF_PADDED: usize = 2048;

#[derive(Clone, Copy, Default)]
pub struct SuffixFinder {
    /// The length at the last look.
    last: usize,
    looks: usize,
}

impl SuffixFinder {
    /// A stretch that reaches the text's `length`.
    pub fn behind(&mut self, view: &View, length: usize) -> Option<PeriodicSuffix> {
        if length.abs_diff(self.last) < SPACING {
            return None;
        }
        self.look_along(view, (length, length), (SPACING, MIN_NEEDLE))
    }

    /// The first stretch that it sees going on after `from`, up to `to`.
    pub fn ahead(
        &mut self,
        view: &View,
        from: usize,
        to: usize,
        may_be_padded: bool,
    ) -> Option<PeriodicSuffix> {
        if to - from < SPACING {
            return self.behind(view, to);
        }
        // Nothing sleeps before the shortest span.
        let span = view.rule.span(view.rule.min_period()).min(FARTHEST);
        let least = if may_be_padded { MIN_IF_PADDED } else { MIN_IN_BULK };
        self.look_along(view, (from + SPACING / 2, to), (SPACING + span, least + span))
    }

    /// Looks every `spacing` letters from `first` to `to`, for at least `least` letters that repeat.
    fn look_along(
        &mut self,
        view: &View,
        (first, to): (usize, usize),
        (spacing, least): (usize, usize),
    ) -> Option<PeriodicSuffix> {
        self.last = to;
        if view.rule.max_period() <= CHEAP_PERIODS {
            return None;
        }
        let mut at = first;
        while at <= to {
            if let Some(root) = self.root_at(view, at) {
                // Going back no further keeps a second look, after a rollback, cheap.
                let most = (root + spacing).saturating_mul(4).saturating_add(at - first);
                let suffix = PeriodicSuffix::measure(view, root, at, most);
                let behind = at - suffix.repeats_from();
                let end = at + least.max(root + root / 2).saturating_sub(behind);
                if behind >= root && end <= to && view.follow(at, end, root) == end {
                    self.last = at;
                    return Some(suffix);
                }
            }
            at += spacing;
        }
        None
    }

    /// A period that the letters before `end` may have.
    fn root_at(&mut self, view: &View, end: usize) -> Option<usize> {
        self.looks = self.looks.wrapping_add(1);
        // Looks that sweep twice as far are half as frequent.
        let doublings = self.looks.trailing_zeros().min((FARTHEST / NARROW_DISTANCES).ilog2());
        shortest_root(view, end, view.rule.max_period().min(NARROW_DISTANCES << doublings))
    }
}

/// The shortest period, up to `farthest`, at which a square and a needle end at `end`.
fn shortest_root(view: &View, end: usize, farthest: usize) -> Option<usize> {
    let mut survivors = 0;
    for nearest in (1..=farthest).step_by(NARROW_DISTANCES) {
        let needle = nearest.max(MIN_NEEDLE);
        if needle + nearest + NARROW_DISTANCES > end {
            break;
        }
        tally(0);
        let mut narrow = Narrow { end, needle, growth: 0, nearest, farthest: nearest + NARROW_DISTANCES - 1 };
        let mut bits = narrow.next(&view.text, 0).bits;
        while bits != 0 {
            let root = nearest + bits.leading_zeros() as usize;
            if root > farthest || survivors > 1 + nearest / DISTANCES_A_SURVIVOR {
                return None;
            }
            if view.matched_before(end, root, root.max(needle)) == root.max(needle) {
                return Some(root);
            }
            survivors += 1;
            bits &= !(1 << bits.ilog2());
        }
    }
    None
}
